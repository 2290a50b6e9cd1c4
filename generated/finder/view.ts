// <<file: finder/view.ts>> from appendices/finder/screen.lit.md. Generated: do not edit.
import type { IBufferLine, IMarker } from "@xterm/headless";
import { Emulator } from "../emulator/emulator.js";
import { areAlike, LONGEST_PROMPT } from "./prompts.js";

export interface Row {
  readonly text: string;
  /** The text without a right-hand prompt or a suggestion. */
  readonly bare: string;
  /** The text runs on into the next row. */
  readonly full: boolean;
}

const SCROLLBACK = 200;
const MOST_CREDIT = 1 << 27;

export class View {
  readonly emulator = new Emulator({ scrollback: SCROLLBACK });
  private pin: { marker: IMarker | undefined; below: number } | undefined;
  private right = { text: "", end: 0 };

  // <<Where the cursor is>>
  get y(): number {
    const { ybase, y } = this.emulator.core.buffer;
    return ybase + y;
  }

  get isAlternate(): boolean {
    return this.emulator.core.buffer === this.emulator.core.buffers.alt;
  }

  get columns(): number {
    return this.emulator.terminal.cols;
  }

  get isAtEmptyRow(): boolean {
    const { x, lines } = this.emulator.core.buffer;
    return x === 0 && lines.get(this.y).getTrimmedLength() === 0;
  }

  /** The text to the left of the cursor, with the row that it wrapped from. */
  before(): string {
    const buffer = this.emulator.terminal.buffer.active;
    const line = buffer.getLine(this.y);
    const above = line?.isWrapped && !this.pane ? this.row(this.y - 1).text : "";
    const left = line?.translateToString(false, this.pane?.from, buffer.cursorX) ?? "";
    return (above.replace(/^\S? +$/, "") + left).slice(-LONGEST_PROMPT);
  }

  // <<Keep the floor>>
  get floor(): number {
    const { marker, below = 0 } = this.pin ?? {};
    return marker && !marker.isDisposed && !this.isAlternate ? marker.line + below : 0;
  }

  get hasFloor(): boolean {
    return this.pin?.marker?.isDisposed === false;
  }

  /** Puts the floor at row `y`, or under it. Without a row there is none. */
  setFloor(y?: number, below: 0 | 1 = 0): void {
    this.pin?.marker?.dispose();
    this.pin = undefined;
    if (y === undefined) return;
    this.pin = { marker: this.emulator.terminal.registerMarker(y - this.y), below };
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
  row(y: number, maySuggest = false): Row {
    const { pane, columns, emulator: { terminal, core: { buffer: { lines } } } } = this;
    if (y < 0 || y >= lines.length) return { text: "", bare: "", full: false };
    const line = terminal.buffer.active.getLine(y);
    const text = line?.translateToString(true, pane?.from, pane?.to) ?? "";
    if (pane) return { text, bare: text, full: !!lines.get(y).getString(pane.to - 1).trim() };
    const end = lines.get(y).getTrimmedLength();
    const next = y + 1 < lines.length ? lines.get(y + 1) : undefined;
    const wraps = next?.isWrapped || (end === columns - 1 && next?.getWidth(0) === 2);
    const mayHaveRight = !wraps && (end >= columns - 2 || end === this.right.end);
    let bare = mayHaveRight ? this.withoutRight(text, end, y) : text;
    if (maySuggest && line) bare = withoutSuggestion(bare, line);
    return { text, bare, full: bare === text && end > 0 && (wraps || end >= columns) };
  }

  isFull(y: number): boolean {
    return this.pay(this.columns) && this.row(y).full;
  }

  // <<Follow a pane of a multiplexer>>
  pane: { from: number; to: number } | undefined;
  private firstUnswept: unknown;
  private sweptRows: string[] = [];

  findPane(): void {
    const { lines, x } = this.emulator.core.buffer;
    const rows = [this.y, this.y > 0 ? this.y - 1 : Math.min(1, lines.length - 1)];
    const isBorder = (at: number): boolean =>
      rows.every((y) => /[│├┤┼]/.test(lines.get(y).getString(at)));
    let [from, to] = [x, x];
    while (from > 0 && !isBorder(from - 1)) from--;
    while (to < this.columns && !isBorder(to)) to++;
    this.pane = to - from < this.columns && to > from ? { from, to } : undefined;
  }

  /** How many rows, from the top, have been looked at. */
  get swept(): number {
    if (this.pane) return this.sweptInPane();
    const { lines } = this.emulator.core.buffer;
    for (let y = 0; y < lines.length; y++) if (lines.get(y) === this.firstUnswept) return y;
    return 0;
  }

  set swept(y: number) {
    const { lines } = this.emulator.core.buffer;
    this.firstUnswept = lines.get(Math.min(y, lines.length - 1));
    this.sweptRows = this.pane ? this.rowsAbove(y) : [];
  }

  private rowsAbove(end: number): string[] {
    const rows: string[] = [];
    for (let y = 0; y < end && this.pay(this.columns); y++) {
      rows.push(this.row(y).text.trimEnd());
    }
    return rows;
  }

  private sweptInPane(): number {
    const old = this.sweptRows;
    const now = this.rowsAbove(old.length);
    const top = old.findLastIndex((row, y) => /^─{2}/.test(row) && row === now[y]) + 1;
    for (let end = old.length; end > top; end--) {
      const distance = old.length - end;
      let y = top;
      while (y < end && now[y] === old[y + distance]) y++;
      if (y === end || !this.pay(this.columns * (y - top))) return end;
    }
    return top;
  }

  // <<Take off a right-hand prompt>>
  /** Called at an empty prompt, where the gap is widest. */
  noteRightPrompt(): void {
    this.row(this.y);
  }

  private withoutRight(text: string, end: number, y: number): string {
    const line = this.emulator.terminal.buffer.active.getLine(y);
    const isGap = (x: number): boolean =>
      line?.getCell(x)?.getChars() === "" && line.getCell(x)?.getWidth() === 1;
    for (let x = text.includes("  ") ? end - 2 : 0; x > 0; x--) {
      if (!isGap(x) || !isGap(x - 1)) continue;
      this.right = { text: line?.translateToString(true, x).trim() ?? "", end };
      return line?.translateToString(false, 0, x) ?? "";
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
const GREYS = [8, 240, 0x555555];

function withoutSuggestion(text: string, line: IBufferLine): string {
  let [length, kept] = [0, 0];
  for (let x = 0; x < line.length && length < text.length; x++) {
    const cell = line.getCell(x);
    if (!cell || cell.getWidth() === 0) continue;
    const characters = cell.getChars() || " ";
    length += characters.length;
    if (characters !== " " && !GREYS.includes(cell.getFgColor())) kept = length;
  }
  return /\S/.test(text.slice(kept)) ? text.slice(0, kept) : text;
}
