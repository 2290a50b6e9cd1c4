// <<file: screen/views.ts>> from appendices/screen/index.lit.md. Generated: do not edit.
import { harmless } from "../format/text.js";
import type { Cell, Remark, Screen } from "./screen.js";
import {
  coloursOf, conceals, cssOf, DARK, escapeHtml, FAINT, FLAGS,
} from "../emulator/style.js";
import { fontCssOf, RGB, type Style } from "../emulator/style.js";
import { widthOf } from "../emulator/widths.js";

interface CellRun {
  text: string;
  width: number;
  readonly x: number;
  readonly fit: FontFit;
  readonly style: Style;
}

// <<How a character fits its cells>>
type FontFit = "trusted" | "letters" | "symbol";

function fitOf(text: string): FontFit {
  if (/^[ -\u052f\u2500-\u259f]/.test(text)) return "trusted";
  return /^\p{L}/u.test(text) ? "letters" : "symbol";
}

// <<Cutting a row into runs>>
function runsOf(cells: readonly Cell[]): CellRun[] {
  const runs: CellRun[] = [];
  let [x, end] = [0, cells.length];
  const isBlank = (cell?: Cell): boolean => cell?.text === " " && !sgrOf(cell.style);
  while (isBlank(cells[end - 1])) end--;
  for (const { style, ...cell } of cells.slice(0, end)) {
    const text = harmless(cell.text);
    const width = text === cell.text ? cell.width : widthOfText(text);
    const [last, fit] = [runs.at(-1), fitOf(text)];
    if (last?.style === style && last.fit === fit && fit !== "symbol") {
      last.text += text;
      last.width += width;
    } else {
      runs.push({ text, width, x, fit, style });
    }
    x += width;
  }
  return runs;
}

const widthOfText = (text: string): number =>
  [...text].reduce((sum, character) => sum + widthOf(character.codePointAt(0) ?? 0), 0);

// <<A screen as text>>
export function asText(screen: Screen, remark: Remark): string {
  remarkOnConcealed(screen, remark, "shown like the rest");
  const lines = screen.rows.map((cells) => {
    const end = cells.findLastIndex(({ text }) => text !== " ") + 1;
    return `${harmless(cells.slice(0, end).map(({ text }) => text).join(""))}\n`;
  });
  return lines.join("");
}

function remarkOnConcealed({ rows }: Screen, remark: Remark, fate: string): void {
  const found = rows.flatMap((cells, y) =>
    cells.some(({ text, style }) => style.concealed && text !== " ") ? [y + 1] : [],
  );
  if (found.length > 0) remark(`concealed text in row ${found.join(", ")} is ${fate}`);
}

// <<A screen with ANSI colours>>
export function asAnsi(screen: Screen, remark: Remark): string {
  remarkOnConcealed(screen, remark, "concealed here too");
  const lines = screen.rows.map((cells) => {
    let [line, current] = ["", ""];
    for (const { text, style } of runsOf(cells)) {
      const sgr = sgrOf(style);
      if (sgr !== current) line += (current && "\x1b[0m") + (sgr && `\x1b[${sgr}m`);
      [line, current] = [line + text, sgr];
    }
    return `${line}${current && "\x1b[0m"}\n`;
  });
  return lines.join("");
}

const SGR = {
  bold: 1, dim: 2, italic: 3, underline: 4, blink: 5, inverse: 7, invisible: 8, strike: 9,
  overline: 53,
};

function sgrOf(style: Style): string {
  const colour = (value: number | undefined, base: number): (number | string)[] => {
    if (value === undefined) return [];
    if (value < 16) return [value < 8 ? base + value : base + 60 + (value - 8)];
    if (value < RGB) return [base + 8, 5, value];
    return [base + 8, 2, (value >> 16) & 255, (value >> 8) & 255, value & 255];
  };
  const flags = FLAGS.filter((flag) => style[flag]).map((flag) => SGR[flag]);
  const colours = [...colour(style.foreground, 30), ...colour(style.background, 40)];
  return [...flags, ...colours].join(";");
}

// <<Text that a page would hide>>
const ORANGE = "#ff9f1c";
const FRAMES = {
  concealed: "text in a dashed frame was concealed",
  lost: "text in a dotted frame would be invisible in the default colours used here",
};

function frameOf({ style, text }: CellRun): keyof typeof FRAMES | undefined {
  if (!/[^ ]/.test(text)) return undefined;
  if (style.concealed) return "concealed";
  const [black, white] = [0, 7];
  const { foreground = white, background = black } = style;
  return conceals({ foreground, background }) ? "lost" : undefined;
}

const looksOf = (run: CellRun): Style => ({ ...run.style, concealed: !!frameOf(run) });

function captions({ notes }: Screen, rows: CellRun[][]): string[] {
  const frames = new Set(rows.flatMap((runs) => runs.flatMap((run) => frameOf(run) ?? [])));
  const all = [...[...frames].map((frame) => FRAMES[frame]), ...notes];
  return all.map((note) => `Note: ${escapeHtml(harmless(note))}.`);
}

// <<A screen as a page>>
const FONTS = `"DejaVu Sans Mono",Menlo,Consolas,monospace`;

function spanOf(run: CellRun): string {
  const classes = [frameOf(run), run.fit !== "trusted" && "box"].filter(Boolean).join(" ");
  const width = run.fit !== "trusted" && `width:${run.width}ch`;
  const css = [cssOf(looksOf(run), DARK), width].filter(Boolean).join(";");
  const tag = (classes && ` class="${classes}"`) + (css && ` style="${css}"`);
  return tag ? `<span${tag}>${escapeHtml(run.text)}</span>` : escapeHtml(run.text);
}

export function asHtml(screen: Screen): string {
  const rows = screen.rows.map(runsOf);
  const { x, y, visible } = screen.cursor;
  const cursor = `pre::after{content:"";position:absolute;width:1ch;height:1.2em;
left:calc(8px + ${x}ch);top:calc(8px + ${y} * 1.2em);box-shadow:inset 0 0 0 1px}`;
  return `<!DOCTYPE html>
<html lang="en"><head><meta charset="utf-8">
<meta http-equiv="Content-Security-Policy"
 content="default-src 'none';style-src 'unsafe-inline'">
<title>Screen, ${screen.columns}x${rows.length}</title>
<style>pre{font:15px/1.2 ${FONTS};font-variant-ligatures:none;position:relative;
width:max-content;min-width:${screen.columns}ch;padding:8px;print-color-adjust:exact;
color:${DARK.foreground};background:${DARK.background};unicode-bidi:bidi-override}
span{unicode-bidi:bidi-override;outline-offset:-1px}
.box{display:inline-block;height:1.2em;vertical-align:top;text-align-last:justify}
.concealed{outline:1px dashed ${ORANGE}}.lost{outline:1px dotted ${ORANGE}}
${visible ? cursor : ""}</style></head><body><pre>
${rows.map((runs) => `${runs.map(spanOf).join("")}\n`).join("")}</pre>
${captions(screen, rows).map((caption) => `<p>${caption}</p>\n`).join("")}</body></html>
`;
}

// <<A screen as a picture>>
const [CELL, LINE, MARGIN] = [9, 18, 8];

export function asSvg(screen: Screen): string {
  const rows = screen.rows.map(runsOf);
  const notes = captions(screen, rows);
  const ends = rows.map((runs) => (runs.at(-1)?.x ?? 0) + (runs.at(-1)?.width ?? 0));
  const columns = Math.max(screen.columns, ...ends, ...notes.map((note) => note.length));
  const width = 2 * MARGIN + CELL * columns;
  const height = 2 * MARGIN + LINE * (rows.length + notes.length);
  const [boxes, texts]: [string[], string[]] = [[], []];
  // <<Draw the runs, the cursor and the notes>>
  const box = (x: number, y: number, cells: number, paint: string): number =>
    boxes.push(`<rect x="${MARGIN + CELL * x}" y="${MARGIN + LINE * y}" ` +
      `width="${CELL * cells}" height="${LINE}" ${paint}/>`);
  const write = (x: number, y: number, paint: string, text: string): number =>
    texts.push(`<text x="${MARGIN + CELL * x}" y="${MARGIN + LINE * y + 14}" ` +
      `${paint}>${text}</text>`);
  rows.forEach((runs, y) => runs.forEach((run) => {
    const looks = looksOf(run);
    const colours = coloursOf(looks, DARK);
    const [css, frame] = [fontCssOf(looks), frameOf(run)];
    const behind = (paint: string): number => box(run.x, y, run.width, paint);
    if (colours.background !== DARK.background) behind(`fill="${colours.background}"`);
    const dash = frame === "concealed" ? 3 : 1;
    if (frame) behind(`fill="none" stroke="${ORANGE}" stroke-dasharray="${dash}"`);
    let paint = `fill="${colours.foreground}" textLength="${CELL * run.width}"`;
    if (looks.dim) paint += ` fill-opacity="${FAINT}"`;
    write(run.x, y, paint + (css && ` style="${css}"`), escapeHtml(run.text));
  }));
  const { x, y, visible } = screen.cursor;
  if (visible) box(x, y, 1, `fill="none" stroke="${DARK.foreground}"`);
  notes.forEach((note, index) => write(0, rows.length + index, `fill="${ORANGE}"`, note));
  return `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}"
viewBox="0 0 ${width} ${height}" font-family='${FONTS}' font-size="15" xml:space="preserve">
<style>text{white-space:pre;unicode-bidi:bidi-override;font-variant-ligatures:none}</style>
<rect width="${width}" height="${height}" fill="${DARK.background}"/>
<g shape-rendering="crispEdges">${boxes.join("\n")}</g>
${texts.join("\n")}
</svg>
`;
}
