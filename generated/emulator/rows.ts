// <<file: emulator/rows.ts>> from appendices/emulator/styles.lit.md. Generated: do not edit.
import { CONTENT, type Row } from "./internals.js";
import { type Colour, conceals, RGB } from "./style.js";
import type { Span, Style, StyledText } from "./style.js";

export const NO_SPANS: readonly Span[] = [];
export const WRITTEN = CONTENT.code | CONTENT.combined;

// <<Making a string of the units>>
const zeros = (length: number): number[] => Array.from({ length }, () => 0);
const arrays = zeros(32).map((_, size) => zeros(size));

export class Units {
  /** Room for the widest row, with every cell as full as it can be. */
  readonly units = new Uint16Array(65536);
  private readonly bytes = Buffer.from(this.units.buffer);

  stringOf(size: number): string {
    const { units } = this, array = arrays[size];
    if (!array) return this.bytes.toString("utf16le", 0, 2 * size);
    for (let at = 0; at < size; at++) array[at] = units[at] ?? 0;
    return String.fromCharCode.apply(null, array);
  }
}

const rowText = new Units();

/** Reads the cells before `end`. Without `styles`, only concealed text gets a span. */
export function readRow(row: Row, end: number, styles: boolean): StyledText {
  const { _data: data } = row, { units } = rowText;
  end = Math.min(end, row.length);
  while (end > 0 && ((data[3 * end - 3] ?? 0) & WRITTEN) === 0) end--;
  let spans: Span[] | undefined;
  let size = 0, start = 0, ink = 0, paper = 0;
  const large = WRITTEN & ~0xffff, wide = 2 << CONTENT.widthShift;
  for (let at = 0, stop = 3 * end; ; at += 3) {
    // <<Copy simple characters of the same style>>
    for (; at < stop; at += 3) {
      const content = (data[at] ?? 0) | 0;
      const change = ((data[at + 1] ?? 0) ^ ink) | ((data[at + 2] ?? 0) ^ paper);
      if ((change | (content & large)) !== 0) break;
      units[size++] = content & 0xffff || 32;
      if (content >= wide) at += 3;
    }
    // <<End a span where the style changes>>
    const nextInk = at < stop ? (data[at + 1] ?? 0) | 0 : 0;
    const nextPaper = at < stop ? (data[at + 2] ?? 0) | 0 : 0;
    if (nextInk !== ink || nextPaper !== paper) {
      if (styles ? (ink | paper) !== 0 : isConcealed(ink, paper)) {
        let style = styleOf(ink, paper);
        if (style.concealed && units.subarray(start, size).every((unit) => unit === 32)) {
          style = { ...style, concealed: false };
        }
        if (styles || style.concealed) (spans ??= []).push({ start, end: size, style });
      }
      start = size;
      ink = nextInk;
      paper = nextPaper;
    }
    if (at >= stop) break;
    // <<Add the characters of one cell>>
    const content = data[at] ?? 0;
    const code = content & WRITTEN;
    if (code <= 0xffff) units[size++] = code || 32;
    else {
      const text = row.getString(at / 3);
      for (let unit = 0; unit < text.length; unit++) units[size++] = text.charCodeAt(unit);
    }
    if (content >= wide) at += 3;
  }
  return { text: rowText.stringOf(size), spans: spans ?? NO_SPANS };
}

// <<The style of a cell>>
const INVISIBLE = 1 << 30;
const known = new Map<number, Map<number, Style>>();
let count = 0;

export function styleOf(ink: number, paper: number): Style {
  const found = known.get(ink | 0)?.get(paper | 0);
  if (found) return found;
  const bit = (word: number, index: number): boolean => ((word >>> index) & 1) === 1;
  const style = {
    foreground: colourOf(ink), background: colourOf(paper),
    inverse: bit(ink, 26), bold: bit(ink, 27), underline: bit(ink, 28), blink: bit(ink, 29),
    invisible: bit(ink, 30), strike: bit(ink, 31),
    italic: bit(paper, 26), dim: bit(paper, 27), overline: bit(paper, 30), concealed: false,
  };
  style.concealed = conceals(style);
  if (++count % 4096 === 0) known.clear();
  const ofInk = known.get(ink | 0) ?? new Map<number, Style>();
  known.set(ink | 0, ofInk.set(paper | 0, style));
  return style;
}

export function isConcealed(ink: number, paper: number): boolean {
  const may = (ink & INVISIBLE) !== 0 || (ink !== 0 && paper !== 0);
  return may && styleOf(ink, paper).concealed === true;
}

function colourOf(word: number): Colour {
  const kind = (word >> 24) & 3;
  return kind === 0 ? undefined : kind === 3 ? RGB + (word & 0xffffff) : word & 0xff;
}

// <<Joining and trimming styled text>>
type Draft = { text: string; spans: readonly Span[] };

export function append(line: Draft, more: StyledText): void {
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

export function trim(line: Draft): void {
  let size = line.text.length;
  while (size > 0 && line.text.charCodeAt(size - 1) === 32) size--;
  if (size === line.text.length) return;
  line.text = line.text.slice(0, size);
  const spans = line.spans.filter(({ start }) => start < size);
  line.spans = spans.map((span) => (span.end > size ? { ...span, end: size } : span));
}
