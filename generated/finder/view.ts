// <<file: finder/view.ts>> from appendices/finder/view.lit.md. Generated: do not edit.
import { Emulator } from "../emulator/emulator.js";
import type { Row } from "../emulator/grid.js";
import { layoutOf, type Pane, type PaneLayout } from "../emulator/panes.js";
import { RGB } from "../emulator/style.js";
import { areAlike, LONGEST_PROMPT } from "./prompts.js";

export interface RowText {
  readonly text: string;
  /** The text without a right-hand prompt or a suggestion. */
  readonly bare: string;
  /** The text runs on into the next row. */
  readonly full: boolean;
}

type RowMarker = { readonly line: number; readonly isDisposed: boolean; dispose(): void };

const NO_ROW: RowText = { text: "", bare: "", full: false };
const MOST_CREDIT = 1 << 27;

export class View {
  private made: Emulator | undefined;

  get emulator(): Emulator {
    return (this.made ??= new Emulator({ scrollback: 200 }));
  }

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

  markerAt(y: number): RowMarker | undefined {
    return this.emulator.terminal.registerMarker(y - this.y);
  }

  /** The text to the left of the cursor, with the row that it wrapped from. */
  before(): string {
    const row = this.cells();
    const wraps = this.pane ? this.row(this.y - 1).full : row?.wrapped;
    const above = wraps ? this.row(this.y - 1).text : "";
    return (above.replace(/^\S? +$/, "") + this.beforeInRow()).slice(-LONGEST_PROMPT);
  }

  beforeInRow(): string {
    const row = this.cells();
    return row ? padded(row, this.left, Math.min(this.x, this.columns)) : "";
  }

  /** Something that changes when the cursor moves on, even if the screen scrolls under it. */
  place(): string {
    if (!this.pay(2 * this.columns)) return "";
    return `${this.pane?.id} ${this.y} ${this.row(this.y - 1).text}\n${this.before()}`;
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
    if (!row || (pane && (y < pane.top || y >= pane.bottom))) return NO_ROW;
    if (pane) return this.rowInPane(row, y, pane, maySuggest);
    const [{ text }, { end }] = [row.read(), row];
    const isShort = end === columns - 1 && this.startsWide(y + 1);
    const wraps = this.cells(y + 1)?.wrapped || isShort;
    const mayHaveRight = !wraps && (end >= columns - 2 || end === this.right.end);
    let bare = mayHaveRight ? this.withoutRight(text, row) : text;
    if (maySuggest) bare = withoutSuggestion(bare, row, 0);
    return { text, bare, full: bare === text && end > 0 && (wraps || end >= columns) };
  }

  isFull(y: number): boolean {
    return this.pay(this.columns) && this.row(y).full;
  }

  /** Where the line that holds row `y` begins, going no higher than `highest`. */
  firstRowOf(y: number, highest = this.top): number {
    while (y > highest && this.isFull(y - 1)) y--;
    return y;
  }

  startsWide(y: number): boolean {
    return this.cells(y)?.width(this.left) === 2;
  }

  // <<Follow a pane of a multiplexer>>
  pane: Pane | undefined;
  private layout: PaneLayout | undefined;

  get left(): number { return this.pane?.left ?? 0; }
  get top(): number { return this.pane?.top ?? 0; }

  followPane(inMultiplexer: boolean): void {
    if (!inMultiplexer) this.pane = this.layout = undefined;
    else if (this.pay(4 * (this.columns + this.rows))) {
      this.layout = layoutOf(this.emulator, this.layout);
      const pane = this.layout.panes.find((each) => this.holdsCursor(each));
      if (pane) this.pane = this.narrowed(pane);
    }
  }

  holdsCursor({ left, top, right, bottom }: Pane): boolean {
    return this.x >= left && this.x <= right && this.y >= top && this.y < bottom;
  }

  /** tmux draws `$` over the last cell when its cursor stands there. */
  showsCopyMode(): boolean {
    const corner = this.cells(this.top)?.style((this.pane?.right ?? 2) - 2);
    const { text } = this.row(this.top);
    return corner?.background !== undefined && /\[\d+\/\d+[\]$]$/.test(text);
  }

  showsKeyBar(): boolean {
    return this.isAlternate && /^ 1\p{L}.* 2\p{L}.*10\p{L}/u.test(this.row(this.y + 1).text);
  }

  private narrowed(pane: Pane): Pane {
    const first = Math.max(pane.top, this.y - 2);
    const rows = [0, 1, 2].map((down) => this.cells(first + down));
    const isBorder = (x: number): boolean =>
      rows.every((row) => row?.characters(x) === "│") ||
      rows.every((row) => row?.style(x).inverse && /^[ |]$/.test(row.characters(x)));
    let [left, right] = [this.x, this.x];
    while (left > pane.left && !isBorder(left - 1)) left--;
    while (right < pane.right && !isBorder(right)) right++;
    return right > left ? { ...pane, left, right } : pane;
  }

  private rowInPane(row: Row, y: number, pane: Pane, maySuggest: boolean): RowText {
    const { left, right, bottom } = pane;
    const end = endOf(row, left, right);
    const text = row.read(left, end).text;
    const mayHaveRight = end === this.right.end || text.includes("   ");
    let bare = mayHaveRight ? this.withoutKnownRight(text, end === this.right.end) : text;
    if (maySuggest) bare = withoutSuggestion(bare, row, left);
    const next = y + 1 < bottom ? this.cells(y + 1) : undefined;
    const lacksBlank = end === right - 1 && next !== undefined &&
      (endOf(next, left, right) > left || this.y === y + 1);
    const full = bare === text && (end === right || lacksBlank);
    return full &&
      lacksBlank ? { text: `${text} `, bare: `${text} `, full } : { text, bare, full };
  }

  // <<Take off a right-hand prompt>>
  private right = { text: "", end: 0 };

  /** Called at an empty prompt, where the gap is widest. */
  noteRightPrompt(): void {
    const row = this.cells();
    const [to, isPainted] = [this.pane?.right ?? this.columns, this.isAlternate];
    const rest = row && isPainted ? row.read(this.x, to).text.trimEnd() : "";
    const end = row ? endOf(row, this.x, to) : 0;
    if (rest.startsWith("  ") && end >= to - 2) this.right = { text: rest.trim(), end };
    else this.row(this.y);
  }

  private withoutRight(text: string, row: Row): string {
    const { end } = row;
    const isGap = (x: number): boolean => row.code(x) === 0 && row.width(x) === 1;
    for (let x = text.includes("  ") ? end - 2 : 0; x > 0; x--) {
      if (!isGap(x) || !isGap(x - 1)) continue;
      this.right = { text: row.read(x).text.trim(), end };
      return padded(row, 0, x);
    }
    return end === this.right.end ? this.withoutKnownRight(text) : text;
  }

  private withoutKnownRight(text: string, isInPlace = true): string {
    const { text: right } = this.right;
    if (right === "") return text;
    if (areAlike(text.slice(-right.length), right)) return text.slice(0, -right.length);
    let same = 0;
    while (same < right.length && text.at(-1 - same) === right.at(-1 - same)) same++;
    return same > 1 && isInPlace ? text.slice(0, -same) : text;
  }

  mayEndInRightPrompt(text: string): boolean {
    return this.right.text !== "" && text.at(-1) === this.right.text.at(-1);
  }
}

// <<Take off a suggestion>>
/** Bright black, and 0x555555 among 256 colours or as it is. */
const GREYS = [8, 240, RGB + 0x555555];

function withoutSuggestion(text: string, row: Row, left: number): string {
  let [length, kept] = [0, 0];
  for (let x = left; length < text.length; x += row.width(x) || 1) {
    const characters = row.characters(x) || " ";
    length += characters.length;
    if (characters !== " " && !GREYS.includes(row.style(x).foreground ?? 0)) kept = length;
  }
  return /\S/.test(text.slice(kept)) ? text.slice(0, kept) : text;
}

function endOf(row: Row, from: number, to: number): number {
  while (to > from && row.width(to - 1) === 1 && row.characters(to - 1).trim() === "") to--;
  return to;
}

function padded(row: Row, from: number, to: number): string {
  let end = to;
  while (end > from && row.code(end - 1) === 0 && row.width(end - 1) === 1) end--;
  return row.read(from, end).text + " ".repeat(Math.max(0, to - end));
}
