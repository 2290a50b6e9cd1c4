// <<file: emulator/style.ts>> from appendices/emulator/styles.lit.md. Generated: do not edit.
export interface StyledText {
  readonly text: string;
  /** In order, without overlap. What they leave out is plain. */
  readonly spans: readonly Span[];
}

export interface Span {
  readonly start: number;
  readonly end: number;
  readonly style: Style;
}

/** The whole text, cut where its style changes. */
export function pieces({ text, spans }: StyledText): { text: string; style: Style }[] {
  const all = [];
  let at = 0;
  for (const { start, end, style } of spans) {
    if (start > at) all.push({ text: text.slice(at, start), style: PLAIN });
    all.push({ text: text.slice(start, end), style });
    at = end;
  }
  if (at < text.length) all.push({ text: text.slice(at), style: PLAIN });
  return all;
}

// <<Joining and trimming styled text>>
export const NO_SPANS: readonly Span[] = [];
type GrowingText = { text: string; spans: readonly Span[] };

export function append(line: GrowingText, more: StyledText): void {
  if (more.spans.length > 0) {
    const spans = line.spans === NO_SPANS ? [] : (line.spans as Span[]);
    const shift = line.text.length;
    for (const { start, end, style } of more.spans) {
      const last = spans.at(-1);
      const joins = last?.end === start + shift && last.style === style;
      if (joins) spans.pop();
      spans.push({ start: joins ? last.start : start + shift, end: end + shift, style });
    }
    line.spans = spans;
  }
  line.text += more.text;
}

export function trim(line: GrowingText): void {
  let size = line.text.length;
  while (size > 0 && line.text.charCodeAt(size - 1) === 32) size--;
  if (size === line.text.length) return;
  line.text = line.text.slice(0, size);
  const spans = line.spans.filter(({ start }) => start < size);
  line.spans = spans.map((span) => (span.end > size ? { ...span, end: size } : span));
}

// <<What a style is>>
/** An index into the palette of 256, or `RGB` plus 0xRRGGBB; undefined is the default. */
export type Colour = number | undefined;
export const RGB = 0x1000000;

export const FLAGS = [
  "bold", "dim", "italic", "underline", "blink", "inverse", "invisible", "strike",
  "overline",
] as const;
export type Flag = (typeof FLAGS)[number];

export interface Style extends Readonly<Partial<Record<Flag, boolean>>> {
  readonly foreground?: Colour;
  readonly background?: Colour;
  readonly concealed?: boolean;
}

export const PLAIN: Style = {};

export function conceals({ invisible, foreground, background }: Style): boolean {
  if (invisible) return true;
  if (foreground === undefined || background === undefined) return false;
  const [one, other] = [rgbOf(foreground), rgbOf(background)];
  const apart = (by: number): number => ((one >> by) & 255) - ((other >> by) & 255);
  return [0, 8, 16].every((shift) => Math.abs(apart(shift)) <= 4);
}

// <<The colours of the palette>>
const NAMED = [
  0x000000, 0xcd0000, 0x00cd00, 0xcdcd00, 0x0000ee, 0xcd00cd, 0x00cdcd, 0xe5e5e5,
  0x7f7f7f, 0xff0000, 0x00ff00, 0xffff00, 0x5c5cff, 0xff00ff, 0x00ffff, 0xffffff,
];

export function rgbOf(colour: number): number {
  if (colour >= RGB) return colour - RGB;
  if (colour >= 232) return (8 + 10 * (colour - 232)) * 0x010101;
  const level = (unit: number): number => {
    const step = Math.floor((colour - 16) / unit) % 6;
    return step && 55 + 40 * step;
  };
  return NAMED[colour] ?? (level(36) << 16) | (level(6) << 8) | level(1);
}

export function cssColour(colour: number): string {
  return `#${rgbOf(colour).toString(16).padStart(6, "0")}`;
}

// <<Styles in a page>>
export interface Theme {
  readonly foreground: string;
  readonly background: string;
}

export const DARK: Theme = { foreground: "#e5e5e5", background: "#000000" };

export function coloursOf(style: Style, theme: Theme): Theme {
  if (style.concealed) return theme;
  const { foreground: ink, background: paper } = style;
  const foreground = ink === undefined ? theme.foreground : cssColour(ink);
  const background = paper === undefined ? theme.background : cssColour(paper);
  return style.inverse
    ? { foreground: background, background: foreground }
    : { foreground, background };
}

export const FAINT = 0.7;

export function cssOf(style: Style, theme: Theme): string {
  const { foreground, background } = coloursOf(style, theme);
  const alpha = style.dim ? Math.round(255 * FAINT).toString(16) : "";
  return [
    foreground + alpha !== theme.foreground && `color:${foreground}${alpha}`,
    background !== theme.background && `background:${background}`,
    fontCssOf(style),
  ].filter(Boolean).join(";");
}

export function fontCssOf(style: Style): string {
  const lines = [
    style.underline && "underline",
    style.strike && "line-through",
    style.overline && "overline",
  ].filter(Boolean);
  return [
    style.bold && "font-weight:bold",
    style.italic && "font-style:italic",
    lines.length > 0 && `text-decoration:${lines.join(" ")}`,
  ].filter(Boolean).join(";");
}

/** For HTML and XML, in content and quoted attributes. `text` must be harmless already. */
export function escapeHtml(text: string): string {
  return text.replace(/[&<>"'\ufffe\uffff]/g, (character) => ENTITIES[character] ?? "");
}

const ENTITIES: Readonly<Record<string, string>> = {
  "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;", "'": "&#39;",
  "\ufffe": "&lt;U+FFFE&gt;", "\uffff": "&lt;U+FFFF&gt;",
};
