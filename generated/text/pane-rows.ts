// <<file: text/pane-rows.ts>> from appendices/text/pane-rows.lit.md. Generated: do not edit.
import type { Emulator } from "../emulator/emulator.js";
import type { Row } from "../emulator/grid.js";
import type { Area } from "../emulator/panes.js";
import { append, NO_SPANS, type StyledText, trim } from "../emulator/style.js";
import type { PaintedLine, PaintedLines } from "./painted-lines.js";
import type { Origin } from "./shown-items.js";

// <<What a look finds in a pane>>
export interface PaintedRow {
  readonly content: StyledText;
  /** Without the spaces at its end. */
  readonly text: string;
  /** Text runs up to its right edge. */
  readonly isFull: boolean;
  line?: PaintedLine;
}

export interface LineOfRows {
  readonly rows: readonly PaintedRow[];
  readonly content: StyledText;
  readonly text: string;
  readonly last: Origin;
  /** The line that was in its place. */
  readonly before: PaintedLine | undefined;
  /** The pane is continued, and this is its old last line or below that. */
  readonly continues: boolean;
  readonly isLast: boolean;
  readonly atCursor: boolean;
  readonly hasIndicator: boolean;
  readonly blanksAbove: number;
}

export interface PaneChange {
  readonly lines: readonly LineOfRows[];
  readonly above: PaintedLine | undefined;
  readonly continues: boolean;
  readonly inCopyMode: boolean;
  /** The pane is full, and nothing in it joins on to what was there before. */
  readonly isCutOff: boolean;
  /** How many rows read otherwise than before. */
  readonly changed: number;
}

const NOTHING = { text: "", spans: NO_SPANS };
const EMPTY: PaintedRow = { content: NOTHING, text: "", isFull: false };

/** Characters that may have scrolled off a line that is still held together. */
const LONGEST_HEAD = 65536;

export class PaneRows {
  known: PaintedRow[] = [];
  /** The line that last left at the top; its start, if the rest is still in view. */
  private above: PaintedLine | undefined;
  private head: StyledText | undefined;
  private blanksAbove = 0;
  /** Since the last look, a scroll of several rows took more than we had seen. */
  private jumped = false;

  constructor(
    private readonly emulator: Emulator,
    private readonly area: Area,
    private readonly lines: PaintedLines,
  ) {}

  // <<Find a pane's lines by their place>>
  isChanged(changes: readonly (Origin | undefined)[]): boolean {
    for (let y = this.area.top; y < this.area.bottom; y++) if (changes[y]) return true;
    return false;
  }

  get holdsCursor(): boolean {
    const { area, emulator: { grid: { x, y } } } = this;
    return x >= area.left && x <= area.right && y >= area.top && y < area.bottom;
  }

  get isCursorRowInverse(): boolean {
    const { grid } = this.emulator;
    return grid.row(grid.y).style(this.area.left).inverse === true;
  }

  lineAtCursor(): PaintedLine | undefined {
    return this.known[this.emulator.grid.y - this.area.top]?.line;
  }

  /** It is empty, and not because its lines have scrolled off. */
  get isWiped(): boolean {
    return !this.above && !this.lastLine();
  }

  lastLine(): PaintedLine | undefined {
    return this.known.findLast(({ line }) => line)?.line;
  }

  /** Between two events: a row that has not changed since the last look is in view. */
  noteInView(changes: readonly (Origin | undefined)[]): void {
    for (const [y, { line }] of this.known.entries()) {
      if (line && !changes[this.area.top + y]) line.wasInView = true;
    }
  }

  assign({ rows }: LineOfRows, line: PaintedLine): void {
    for (const row of rows) row.line = line;
  }

  // <<Let a row leave the top of a pane>>
  /** The rows from `top` to `bottom` move up. Row `y` goes, as one of `count`. */
  scroll(top: number, bottom: number, y: number, count: number): void {
    const { area, known } = this;
    const [from, to] = [Math.max(top, area.top), Math.min(bottom + 1, area.bottom)];
    if (from >= to || known.length === 0) return;
    const [row = EMPTY] = known.splice(from - area.top, 1);
    known.splice(to - 1 - area.top, 0, EMPTY);
    if (from === area.top) this.leave(row, y < bottom && this.runsOn(row, y));
    else if (row.line) this.lines.keep(row.line);
    this.jumped ||= count > 1 && (this.blanksAbove > 1 || count >= to - from);
  }

  private leave(row: PaintedRow, runsOn: boolean): void {
    this.blanksAbove = row.line ? 0 : this.blanksAbove + 1;
    if (row.line) this.lines.keep((this.above = row.line));
    const { text, spans } = this.head ?? NOTHING;
    this.head = undefined;
    if (!runsOn || text.length > LONGEST_HEAD) return;
    const head = { text, spans: [...spans] };
    append(head, row.content);
    this.head = head;
  }

  // <<Read the rows of a pane>>
  private read(row: Row): PaintedRow {
    const { left, right } = this.area;
    const content = row.read(left, right, this.lines.tracker.styles);
    const trimmed = { text: content.text, spans: NO_SPANS };
    trim(trimmed);
    const edge = row.width(right - 1) === 0 ? right - 2 : right - 1;
    const code = row.code(edge);
    const { background, inverse } = row.style(edge);
    const isPadding = content.text.endsWith("  ") &&
      (!this.isWholeWidth || background !== undefined || inverse === true);
    const isFrame = (code >= 0x2500 && code < 0x2580) || (code === 0x3e && inverse === true);
    const isFull = code !== 0 && !isPadding && !isFrame;
    return { content, text: trimmed.text, isFull, line: undefined };
  }

  private get isWholeWidth(): boolean {
    return this.area.right - this.area.left === this.emulator.columns;
  }

  /** Whether the screen's row `y` goes on in the next. */
  private runsOn(row: PaintedRow, y: number): boolean {
    return row.isFull && (!this.isWholeWidth || this.emulator.grid.row(y + 1).wrapped);
  }

  // <<Compare a pane with the last look>>
  compare(
    changes: readonly (Origin | undefined)[], isRepainted: boolean, afterEnter: boolean,
  ): PaneChange {
    const { area: { top, bottom, right }, emulator: { grid } } = this;
    let old = this.known;
    const now: PaintedRow[] = [];
    for (let y = top; y < bottom; y++) {
      now.push((changes[y] ? undefined : old[y - top]) ?? this.read(grid.row(y)));
    }
    const inCopyMode = /\[\d+\/\d+\]$/.test(now[0]?.text.slice(-24) ?? "") &&
      grid.row(top).style(right - 1).background !== undefined;
    const shift = isRepainted || inCopyMode ? undefined : shiftOf(old, now, afterEnter);
    for (const [y, row] of old.slice(0, shift ?? 0).entries()) {
      this.leave(row, row.isFull && row.line === old[y + 1]?.line);
    }
    old = old.slice(shift);
    const changed = now.filter(({ text }, y) => text !== (old[y]?.text ?? "")).length;
    if (shift === undefined && (now[0]?.text !== old[0]?.text || endOf(now) === 0)) {
      [this.above, this.head, this.blanksAbove] = [undefined, undefined, 0];
    }
    this.known = now;
    const continues = shift !== undefined;
    const start = shift === 0 ? this.firstOpenRow(old) : 0;
    const lines = this.join(start, old, changes, continues, inCopyMode);
    const isFull = now[0]?.text !== "" && endOf(now) >= now.length - 1;
    const isCutOff = isFull && (this.jumped || (!continues && changed >= now.length - 1));
    this.jumped = false;
    const above = start > 0 ? now[start - 1]?.line : this.head ? undefined : this.above;
    return { lines, above, continues, isCutOff, inCopyMode, changed };
  }

  private firstOpenRow(old: readonly PaintedRow[]): number {
    const { known } = this;
    const last = old[endOf(old) - 1]?.line;
    let y = 0;
    while (y < old.length && known[y] === old[y] && old[y]?.line !== last) y++;
    while (y > 0 && (!old[y - 1]?.line || old[y - 1]?.isFull)) y--;
    return y;
  }

  // <<Join a pane's rows into lines>>
  private join(
    start: number, old: readonly PaintedRow[], changes: readonly (Origin | undefined)[],
    isContinued: boolean, inCopyMode: boolean,
  ): LineOfRows[] {
    const { known, area: { top } } = this;
    const cursor = this.holdsCursor ? this.emulator.grid.y - top : -1;
    const [oldEnd, newEnd] = [endOf(old), endOf(known)];
    const lines: LineOfRows[] = [];
    let blanksAbove = start === 0 ? this.blanksAbove : 0;
    for (let y = start, end = y + 1; y < newEnd; y = end++) {
      const hasIndicator = inCopyMode && y === 0;
      const runsOn = (): boolean => this.runsOn(known[end - 1] ?? EMPTY, top + end - 1);
      while (end < newEnd && !hasIndicator && known[end]?.text && runsOn()) end++;
      const rows = known.slice(y, end);
      // <<Put the line's text together, and find its time>>
      const head = y === 0 ? this.head : undefined;
      const content = { text: "", spans: NO_SPANS };
      if (head) append(content, head);
      for (const row of rows) append(content, row.content);
      trim(content);
      let last: Origin | undefined;
      for (let row = top + y; row < top + end; row++) {
        const change = changes[row];
        if (change && change.offset >= (last?.offset ?? 0)) last = change;
      }
      last ??= this.lines.tracker.now;
      if (content.text === "") blanksAbove++;
      else {
        lines.push({
          rows, content, text: content.text, last, blanksAbove, hasIndicator,
          before: head ? this.above : old[y]?.line,
          continues: isContinued && end >= oldEnd,
          isLast: end === newEnd, atCursor: cursor >= y && cursor < end,
        });
        blanksAbove = 0;
      }
    }
    return lines;
  }
}

// <<Find how far a pane has moved up>>
function endOf(rows: readonly PaintedRow[]): number {
  return rows.findLastIndex(({ text }) => text !== "") + 1;
}

function shiftOf(
  old: readonly PaintedRow[], now: readonly PaintedRow[], afterEnter: boolean,
): number | undefined {
  const last = endOf(old) - 1;
  if (last < 0) return 0;
  const lastText = old[last]?.text ?? "";
  const inPlace = old.filter(({ text }, y) => text !== "" && text === now[y]?.text).length;
  let smallest: number | undefined;
  for (let shift = 0; shift <= last; shift++) {
    let [y, moved] = [shift, 0];
    for (; y < last && old[y]?.text === now[y - shift]?.text; y++) {
      if (old[y]?.text !== "") moved++;
    }
    if (y < last) continue;
    const text = now[last - shift]?.text ?? "";
    if (lastText === "~" ? text === lastText : text.startsWith(lastText)) return shift;
    if (moved === 0 || moved < inPlace) continue;
    if (!afterEnter) return shift;
    smallest ??= shift;
  }
  return now.some(({ text }) => text === lastText) ? undefined : smallest;
}
