// <<file: emulator/grid.ts>> from appendices/emulator/grid.lit.md. Generated: do not edit.
import { CONTENT, type XtermBuffer, type XtermRow } from "./internals.js";
import { type Colour, conceals, NO_SPANS, PLAIN, RGB } from "./style.js";
import type { Span, Style, StyledText } from "./style.js";

export class Grid {
  constructor(private readonly buffer: () => XtermBuffer) {}

  /** The cursor. `x` equals the width when the next character will wrap. */
  get x(): number { return this.buffer().x; }
  get y(): number { return this.buffer().y; }
  /** The first and the last of the rows that scroll. */
  get scrollTop(): number { return this.buffer().scrollTop; }
  get scrollBottom(): number { return this.buffer().scrollBottom; }
  get rowsAbove(): number { return this.buffer().ybase; }

  row(y: number): Row {
    const { lines, ybase } = this.buffer();
    const line = lines.get(ybase + y);
    return (line.view ??= new Row(line)) as Row;
  }

  moveCursor(x: number, y: number): void {
    Object.assign(this.buffer(), { x, y });
  }
}

// <<A row of cells>>
const WRITTEN = CONTENT.code | CONTENT.combined;

export class Row {
  /** For the emulator's user. */
  state: unknown = undefined;

  constructor(private readonly line: XtermRow) {}

  /** It continues the row above. */
  get wrapped(): boolean { return this.line.isWrapped; }
  set wrapped(wrapped: boolean) { this.line.isWrapped = wrapped; }
  /** The column after the last cell that holds anything. */
  get end(): number { return this.line.getTrimmedLength(); }

  // <<The cells of a row>>
  /** A character and its accents; none if the cell was never written, or was erased. */
  characters(x: number): string { return this.line.getString(x); }
  /** The same as a number: 0 for none, and above U+10FFFF if there are accents. */
  code(x: number): number { return (this.line._data[3 * x] ?? 0) & WRITTEN; }
  /** 2 for a wide character, and 0 for the cell after it. */
  width(x: number): number { return this.line.getWidth(x); }

  isBlank(from = 0, to = this.line.length): boolean {
    if (from > 0 && from < to && this.width(from - 1) === 2) return false;
    for (let x = from; x < to; x++) if ((this.code(x) | 32) !== 32) return false;
    return true;
  }

  style(x: number): Style {
    const { _data: data } = this.line;
    return styleOf(data[3 * x + 1] ?? 0, data[3 * x + 2] ?? 0);
  }

  /** Without `styles`, only concealed text gets a span. */
  read(from = 0, to = this.line.length, styles = false): StyledText {
    return readCells(this.line, from, Math.min(to, this.line.length), styles);
  }

  clear(): void { this.line.fill(EMPTY_CELL); }
  cutTo(columns: number): void { this.line.resize(columns, EMPTY_CELL); }
}

const EMPTY_CELL = { content: 1 << CONTENT.widthShift, fg: 0, bg: 0 };

// <<Reading a row as styled text>>
/** Room for the widest row, with every cell as full as it can be. */
const units = new Uint16Array(65536);
const unitBytes = Buffer.from(units.buffer);

function readCells(line: XtermRow, from: number, to: number, styles: boolean): StyledText {
  const { _data: data } = line;
  while (to > from && ((data[3 * to - 3] ?? 0) & WRITTEN) === 0) to--;
  let spans: Span[] | undefined;
  let size = 0, start = 0, ink = 0, paper = 0;
  for (let x = from; ; x++) {
    // <<End a span where the style changes>>
    const nextInk = x < to ? (data[3 * x + 1] ?? 0) | 0 : 0;
    const nextPaper = x < to ? (data[3 * x + 2] ?? 0) | 0 : 0;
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
    if (x >= to) break;
    // <<Add the characters of one cell>>
    const content = data[3 * x] ?? 0;
    const code = content & WRITTEN;
    if (code <= 0xffff) units[size++] = code || 32;
    else {
      const text = line.getString(x);
      for (let unit = 0; unit < text.length; unit++) units[size++] = text.charCodeAt(unit);
    }
    if (content >> CONTENT.widthShift === 2) x++;
  }
  return { text: stringOf(size), spans: spans ?? NO_SPANS };
}

/** For a few characters, a call into Node's buffers costs more than it saves. */
function stringOf(size: number): string {
  if (size > 8) return unitBytes.toString("utf16le", 0, 2 * size);
  let text = "";
  for (let at = 0; at < size; at++) text += String.fromCharCode(units[at] ?? 0);
  return text;
}

// <<The style of a cell>>
const INVISIBLE = 1 << 30;
const known = new Map<number, Map<number, Style>>();
let count = 0;

function styleOf(ink: number, paper: number): Style {
  if ((ink | paper) === 0) return PLAIN;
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

function isConcealed(ink: number, paper: number): boolean {
  const may = (ink & INVISIBLE) !== 0 || (ink !== 0 && paper !== 0);
  return may && styleOf(ink, paper).concealed === true;
}

function colourOf(word: number): Colour {
  const kind = (word >> 24) & 3;
  return kind === 0 ? undefined : kind === 3 ? RGB + (word & 0xffffff) : word & 0xff;
}
