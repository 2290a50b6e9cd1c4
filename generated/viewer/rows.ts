// <<file: viewer/rows.ts>> from appendices/viewer/reels.lit.md. Generated: do not edit.
import type { Row } from "../emulator/grid.js";
import { FLAGS, PLAIN, RGB, type Style } from "../emulator/style.js";
import { widthOf } from "../emulator/widths.js";
import { harmless } from "../format/text.js";

export class RowSpeller {
  readonly widths: Record<number, number> = {};
  private readonly last = new WeakMap<Row, { cells: unknown[]; text: string }>();

  // <<Spell a row, unless it is as it was>>
  spell(row: Row, columns: number): string {
    const known = this.last.get(row) ?? { cells: [], text: "" };
    const { cells } = known;
    let isSame = cells.length === 2 * columns;
    for (let x = 0; x < columns; x++) {
      const [code, style] = [row.code(x), row.style(x)];
      if (code <= 0x10ffff && cells[2 * x] === code && cells[2 * x + 1] === style) continue;
      cells[2 * x] = code;
      cells[2 * x + 1] = style;
      isSame = false;
    }
    if (isSame) return known.text;
    cells.length = 2 * columns;
    known.text = this.spellCells(row, columns);
    this.last.set(row, known);
    return known.text;
  }

  private spellCells(row: Row, columns: number): string {
    let [text, style, end] = ["", PLAIN, 0];
    for (let x = 0, width; x < columns; x += width) {
      const fits = x + row.width(x) <= columns;
      width = (fits && row.width(x)) || 1;
      const cell = (fits && row.characters(x)) || " ";
      if (row.style(x) !== style) text += sequenceFor((style = row.style(x)));
      text += cell.length === 1 && cell <= "~" ? cell : this.printable(cell, width);
      if (cell !== " " || style !== PLAIN) end = text.length;
    }
    return text.slice(0, end);
  }

  // <<Spell a character outside ASCII>>
  private printable(cell: string, width: number): string {
    const [base = "", ...joined] = [...cell];
    if (harmless(base) !== base) return "\ufffd".padEnd(width);
    const accents = joined.filter((one) => harmless(one) === one);
    const isBare = widthOf(base.codePointAt(0) ?? 0) === 0;
    if (isBare) accents.unshift(base);
    for (const accent of accents) this.widths[accent.codePointAt(0) ?? 0] = 0;
    if (width === 2) this.widths[base.codePointAt(0) ?? 0] = 2;
    return (isBare ? "\u25cc" : base) + accents.join("");
  }
}

// <<The sequence for a style>>
const CODES = {
  bold: 1, dim: 2, italic: 3, underline: 4, blink: 5, inverse: 7, invisible: 8, strike: 9,
  overline: 53,
};

function sequenceFor(style: Style): string {
  const colour = (value: number | undefined, base: number): number[] => {
    if (value === undefined) return [];
    if (value < RGB) return [base, 5, value];
    return [base, 2, (value >> 16) & 255, (value >> 8) & 255, value & 255];
  };
  const flags = FLAGS.filter((flag) => style[flag]).map((flag) => CODES[flag]);
  const colours = [...colour(style.foreground, 38), ...colour(style.background, 48)];
  return `\x1b[${[0, ...(style.concealed ? [8] : []), ...flags, ...colours].join(";")}m`;
}
