// <<file: finder/view.ts>> from appendices/finder/view.lit.md. Generated: do not edit.
import type { IMarker } from "@xterm/headless";
import { Emulator } from "../emulator/emulator.js";
import type { Row } from "../emulator/grid.js";
import { RGB } from "../emulator/style.js";
import { areAlike, LONGEST_PROMPT } from "./prompts.js";

export interface RowText {
  readonly text: string;
  /** The text without a right-hand prompt or a suggestion. */
  readonly bare: string;
  /** The text runs on into the next row. */
  readonly full: boolean;
}

const MOST_CREDIT = 1 << 27;

export class View {
  readonly emulator = new Emulator({ scrollback: 200 });

  // <<Where the cursor is>>
  get x(): number { return this.emulator.grid.x; }
  get y(): number { return this.emulator.grid.rowsAbove + this.emulator.grid.y; }
  get columns(): number { return this.emulator.columns; }
  get rows(): number { return this.emulator.rows; }
  get isAlternate(): boolean { return this.emulator.isAlternate; }

  /** The same object for as long as the row scrolls. */
  cells(y = this.y): Row | undefined {
    const { grid } = this.emulator;
    return y >= 0 &&
      y < grid.rowsAbove + this.rows ? grid.row(y - grid.rowsAbove) : undefined;
  }

  markerAt(y: number): IMarker | undefined {
    return this.emulator.terminal.registerMarker(y - this.y);
  }

  /** The text to the left of the cursor, with the row that it wrapped from. */
  before(): string {
    const row = this.cells();
    const above = row?.wrapped && !this.pane ? this.row(this.y - 1).text : "";
    const left = row ? padded(row, this.pane?.from ?? 0, Math.min(this.x, this.columns)) : "";
    return (above.replace(/^\S? +$/, "") + left).slice(-LONGEST_PROMPT);
  }

  // <<Pay for looking at the screen>>
  private credit = MOST_CREDIT;

  earn(bytes: number): void {
    this.credit = Math.min(this.credit + 128 * bytes, MOST_CREDIT);
  }

  pay(cells: number): boolean {
    const canPay = this.credit > 0;
    if (canPay) this.credit -= cells;
    return canPay;
  }

  // <<Read a row>>
  row(y: number, maySuggest = false): RowText {
    const { pane, columns } = this;
    const row = this.cells(y);
    if (!row) return { text: "", bare: "", full: false };
    const { text } = row.read(pane?.from, pane?.to);
    if (pane) return { text, bare: text, full: row.characters(pane.to - 1).trim() !== "" };
    const { end } = row;
    const wraps =
      this.cells(y + 1)?.wrapped || (end === columns - 1 && this.startsWide(y + 1));
    const mayHaveRight = !wraps && (end >= columns - 2 || end === this.right.end);
    let bare = mayHaveRight ? this.withoutRight(text, row) : text;
    if (maySuggest) bare = withoutSuggestion(bare, row);
    return { text, bare, full: bare === text && end > 0 && (wraps || end >= columns) };
  }

  isFull(y: number): boolean {
    return this.pay(this.columns) && this.row(y).full;
  }

  startsWide(y: number): boolean {
    return this.cells(y)?.width(0) === 2;
  }

  // <<Follow a pane of a multiplexer>>
  pane: { from: number; to: number } | undefined;

  findPane(): void {
    if (!this.pay(this.columns)) return;
    const rows = [this.cells(), this.cells(this.y > 0 ? this.y - 1 : 1)];
    const isBorder = (x: number): boolean =>
      rows.every((row) => /[│├┤┼]/.test(row?.characters(x) ?? ""));
    let [from, to] = [this.x, this.x];
    while (from > 0 && !isBorder(from - 1)) from--;
    while (to < this.columns && !isBorder(to)) to++;
    this.pane = to - from < this.columns && to > from ? { from, to } : undefined;
  }

  leavePane(): void {
    this.pane = undefined;
  }

  // <<Take off a right-hand prompt>>
  private right = { text: "", end: 0 };

  /** Called at an empty prompt, where the gap is widest. */
  noteRightPrompt(): void {
    this.row(this.y);
  }

  private withoutRight(text: string, row: Row): string {
    const { end } = row;
    const isGap = (x: number): boolean => row.code(x) === 0 && row.width(x) === 1;
    for (let x = text.includes("  ") ? end - 2 : 0; x > 0; x--) {
      if (!isGap(x) || !isGap(x - 1)) continue;
      this.right = { text: row.read(x).text.trim(), end };
      return padded(row, 0, x);
    }
    const { text: right, end: rightEnd } = this.right;
    if (right === "" || end !== rightEnd) return text;
    if (areAlike(text.slice(-right.length), right)) return text.slice(0, -right.length);
    let same = 0;
    while (same < right.length && text.at(-1 - same) === right.at(-1 - same)) same++;
    return same > 1 ? text.slice(0, -same) : text;
  }
}

// <<Take off a suggestion>>
/** Bright black, and 0x555555 among 256 colours or as it is. */
const GREYS = [8, 240, RGB + 0x555555];

function withoutSuggestion(text: string, row: Row): string {
  let [length, kept] = [0, 0];
  for (let x = 0; length < text.length; x += row.width(x) || 1) {
    const characters = row.characters(x) || " ";
    length += characters.length;
    if (characters !== " " && !GREYS.includes(row.style(x).foreground ?? 0)) kept = length;
  }
  return /\S/.test(text.slice(kept)) ? text.slice(0, kept) : text;
}

function padded(row: Row, from: number, to: number): string {
  let end = to;
  while (end > from && row.code(end - 1) === 0 && row.width(end - 1) === 1) end--;
  return row.read(from, end).text + " ".repeat(Math.max(0, to - end));
}
