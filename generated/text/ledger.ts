// <<file: text/ledger.ts>> from appendices/text/ledger.lit.md. Generated: do not edit.
import type { Place } from "../format/events.js";
import type { Emulator } from "../emulator/emulator.js";
import type { Row } from "../emulator/internals.js";
import { History } from "./history.js";
import { append, NO_SPANS, readRow, trim } from "../emulator/rows.js";
import type { Shown, ShownLine } from "./shown-items.js";
import type { StyledText } from "../emulator/style.js";

export type MarkedRow = Row & { mark?: Mark };
type OpenLine = { -readonly [Key in keyof ShownLine]: ShownLine[Key] };

/** Characters after which a line is given out in pieces. */
export const LONGEST_LINE = 2 ** 18;

// <<What is known of a row>>
export class Mark {
  last: Place;
  /** Nothing is written beyond this column. */
  extent = 0;
  /** The _fresh_ columns: written, and not yet saved anywhere. */
  from = 0;
  to = 0;
  /** It has changed since it was last given out, as `given`. */
  owed = true;
  given: string | undefined = undefined;
  /** A line feed has left it; a key was pressed on it. */
  ended = false;
  typed = false;
  /** It was last written in answer to a key; the user may still change it. */
  edited = false;
  editable = false;
  history: History | undefined = undefined;

  constructor(public first: Place, public own: boolean) {
    this.last = first;
  }
}

export class Ledger {
  /** The place of the latest output, and whether it is the recorder's own. */
  now: Place = { session: 1, offset: 0, time: 0 };
  own = false;
  private open: OpenLine | undefined;
  private histories: History[] = [];
  /** The length at which the open line is cut. */
  private longest = LONGEST_LINE;

  constructor(
    private readonly emulator: Emulator,
    readonly styles: boolean,
    readonly emit: (item: Shown) => void,
    private readonly laterPieces = LONGEST_LINE,
  ) {}

  // <<Finding and marking rows>>
  row(y: number): MarkedRow {
    const { lines, ybase } = this.emulator.core.buffers.normal;
    return lines.get(ybase + y);
  }

  mark(y: number): Mark {
    return this.markOf(this.row(y));
  }

  markOf(row: MarkedRow): Mark {
    return (row.mark ??= new Mark(this.now, this.own));
  }

  wrote(mark: Mark, from: number, to: number): Mark {
    if (mark.extent === 0 || !mark.owed) mark.first = this.now;
    mark.own = this.own && (mark.own || mark.extent === 0);
    mark.ended &&= mark.from < mark.to;
    mark.from = mark.from < mark.to ? Math.min(mark.from, from) : from;
    mark.to = Math.max(mark.to, to);
    mark.extent = Math.max(mark.extent, to);
    mark.last = this.now;
    mark.owed = true;
    return mark;
  }

  holdsFresh(y: number, from: number, to: number): boolean {
    const { mark } = this.row(y);
    return mark !== undefined && from < mark.to && to > mark.from;
  }

  owes(y: number): boolean {
    const row = this.row(y);
    const { mark } = row;
    if (mark === undefined) return false;
    if (mark.history?.empty === false) return true;
    return mark.owed && mark.extent > 0 && /[^ ]/.test(readRow(row, mark.extent, false).text);
  }

  note(note: Shown): void {
    const mark = this.mark(this.emulator.core.buffers.normal.y);
    (mark.history ??= new History()).kept.push(note);
  }

  /** The first and last row of the line that holds row `y`, within `reach` rows of it. */
  lineAround(y: number, reach: number): [top: number, bottom: number] {
    const last = Math.min(y + reach, this.emulator.terminal.rows - 1);
    let [top, bottom] = [y, y];
    while (top > Math.max(0, y - reach) && this.row(top).isWrapped) top--;
    while (bottom < last && this.row(bottom + 1).isWrapped) bottom++;
    return [top, bottom];
  }

  unwrap(top: number, end: number, columns: number): void {
    for (let y = top; y < end; y++) {
      this.row(y).isWrapped = false;
      this.row(y).resize(columns, this.emulator.core.buffer.getNullCell());
    }
  }

  // <<Giving out rows>>
  commitAbove(end: number): void {
    for (let y = 0; y < end; y++) {
      const row = this.row(y);
      this.commit(row, (row.mark ??= this.blank()));
    }
  }

  /** A row that nothing has touched takes the place of the line before it. */
  private blank(): Mark {
    return new Mark(this.open?.last ?? this.now, false);
  }

  /** Gives out a row that is about to leave the screen. */
  retire(y: number): void {
    const row = this.row(y);
    this.commit(row, row.mark ?? this.blank());
    row.mark = undefined;
  }

  /** Gives out the history of a row that is about to be deleted. */
  discard(y: number): void {
    const { history } = this.mark(y);
    history?.settle("");
    if (history?.empty !== false) return;
    this.commitAbove(y);
    this.close();
    history.drain(this.emit);
  }

  flush(): void {
    let end = this.emulator.terminal.rows;
    while (end > 0 && !this.owes(end - 1)) end--;
    this.commitAbove(end);
    this.close();
  }

  clear(top = 0): void {
    this.flush();
    for (let y = top; y < this.emulator.terminal.rows; y++) this.row(y).mark = undefined;
  }

  // <<Joining rows into lines>>
  private commit(row: Row, mark: Mark): void {
    if (!mark.owed && !mark.history) return row.isWrapped ? undefined : this.close();
    const read = readRow(row, mark.extent, this.styles);
    if (!row.isWrapped) this.close();
    if (mark.history) this.histories.push(mark.history);
    if (mark.owed && read.text !== mark.given) this.add(read, mark, false);
    else if (mark.history) mark.history.settle(read.text);
    mark.given = read.text;
    mark.owed = mark.editable = false;
    mark.from = mark.to = 0;
    mark.history = undefined;
  }

  /** Gives out a row that is lost from a full-screen program's screen. */
  scrolled(row: Row, place: Place): void {
    if (!row.isWrapped) this.close();
    this.add(readRow(row, row.length, this.styles), new Mark(place, false), true);
  }

  private add(read: StyledText, mark: Mark, fullScreen: boolean): void {
    const { first, last, own, typed } = mark;
    if (this.open && (this.open.text.length >= this.longest || this.histories.length > 999)) {
      this.open.continues = true;
      this.close();
    }
    const line = (this.open ??= {
      kind: "line", text: "", spans: NO_SPANS,
      first, last, own, typed, fullScreen, continues: false,
    });
    append(line, read);
    if (last.offset > line.last.offset) line.last = last;
    line.own &&= own;
    line.typed ||= typed;
  }

  close(): void {
    const { open, histories } = this;
    this.open = undefined;
    if (histories.length > 0) this.histories = [];
    for (const history of histories) history.settle(open?.text ?? "").drain(this.emit);
    if (!open) return;
    if (!open.continues) trim(open);
    this.longest = open.continues ? this.laterPieces : LONGEST_LINE;
    this.emit(open);
  }
}
