// <<file: text/row-tracker.ts>> from appendices/text/rows.lit.md. Generated: do not edit.
import type { Emulator } from "../emulator/emulator.js";
import type { Row } from "../emulator/grid.js";
import { append, NO_SPANS, type StyledText, trim } from "../emulator/style.js";
import type { Cover } from "../format/events.js";
import { History } from "./history.js";
import type { Origin, Shown, ShownLine } from "./shown-items.js";

export type RowCopy = { text: StyledText; wrapped: boolean };
type OpenLine = { -readonly [Key in keyof ShownLine]: ShownLine[Key] };

/** Characters after which a line is given out in pieces. */
const LONGEST_LINE = 2 ** 18;

// <<What is known of a row>>
export class RowState {
  last: Origin;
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

  constructor(public first: Origin, public own: boolean) {
    this.last = first;
  }
}

export class RowTracker {
  /** The place of the latest output, and whether it is the recorder's own. */
  now: Origin = { session: 1, offset: 0, time: 0, entry: 0 };
  own = false;
  cover: Cover = "none";
  private open: OpenLine | undefined;
  private histories: History[] = [];

  constructor(
    private readonly emulator: Emulator,
    readonly styles: boolean,
    readonly emit: (item: Shown) => void,
  ) {}

  // <<Following the rows>>
  row(y: number): Row {
    return this.emulator.ordinary.row(y);
  }

  known(y: number): RowState | undefined {
    return this.row(y).state as RowState | undefined;
  }

  state(y: number): RowState {
    return (this.row(y).state ??= new RowState(this.now, this.own)) as RowState;
  }

  wrote(y: number, from: number, to: number): RowState {
    const state = this.state(y);
    if (state.extent === 0 || !state.owed) state.first = this.now;
    state.own = this.own && (state.own || state.extent === 0);
    state.ended &&= state.from < state.to;
    state.from = state.from < state.to ? Math.min(state.from, from) : from;
    state.to = Math.max(state.to, to);
    state.extent = Math.max(state.extent, to);
    state.last = this.now;
    state.owed = true;
    return state;
  }

  holdsFresh(y: number, from: number, to: number): boolean {
    const state = this.known(y);
    return state !== undefined && from < state.to && to > state.from;
  }

  owes(y: number): boolean {
    const state = this.known(y);
    if (state === undefined) return false;
    if (state.history?.empty === false) return true;
    return state.owed && /[^ ]/.test(this.row(y).read(0, state.extent).text);
  }

  note(message: string): void {
    const state = this.state(this.emulator.ordinary.y);
    const { now: first, now: last, cover } = this;
    state.history ??= new History();
    state.history.kept.push({ kind: "note", topic: "limit", first, last, cover, message });
  }

  /** The first and last row of the line that holds row `y`, within `reach` rows of it. */
  lineAround(y: number, reach: number): [top: number, bottom: number] {
    const last = Math.min(y + reach, this.emulator.rows - 1);
    let [top, bottom] = [y, y];
    while (top > Math.max(0, y - reach) && this.row(top).wrapped) top--;
    while (bottom < last && this.row(bottom + 1).wrapped) bottom++;
    return [top, bottom];
  }

  unwrap(top: number, end: number, columns: number): void {
    for (let y = top; y < end; y++) {
      this.row(y).wrapped = false;
      this.row(y).cutTo(columns);
    }
  }

  // <<Giving out rows>>
  commitAbove(end: number): void {
    for (let y = 0; y < end; y++) {
      const row = this.row(y);
      this.commit(row, (row.state ??= this.blank()) as RowState);
    }
  }

  /** A row that nothing has touched takes the place of the line before it. */
  private blank(): RowState {
    return new RowState(this.open?.last ?? this.now, false);
  }

  /** Gives out a row that is about to leave the screen. */
  retire(y: number): void {
    const row = this.row(y);
    this.commit(row, this.known(y) ?? this.blank());
    row.state = undefined;
  }

  /** Gives out the history of a row that is about to be deleted. */
  discard(y: number): void {
    const { history } = this.state(y);
    history?.settle("");
    if (history?.empty !== false) return;
    this.commitAbove(y);
    this.close();
    history.drain(this.emit);
  }

  flush(): void {
    let end = this.emulator.rows;
    while (end > 0 && !this.owes(end - 1)) end--;
    this.commitAbove(end);
    this.close();
  }

  clear(top = 0): void {
    this.flush();
    for (let y = top; y < this.emulator.rows; y++) this.row(y).state = undefined;
  }

  // <<Joining rows into lines>>
  private commit(row: Row, state: RowState): void {
    if (!state.owed && !state.history) return row.wrapped ? undefined : this.close();
    const read = row.read(0, state.extent, this.styles);
    if (!row.wrapped) this.close();
    if (state.history) this.histories.push(state.history);
    if (state.owed && read.text !== state.given) this.add(read, state, false);
    else if (state.history) state.history.settle(read.text);
    state.given = read.text;
    state.owed = state.editable = false;
    state.from = state.to = 0;
    state.history = undefined;
  }

  /** Gives out a row that is lost from a full-screen program's screen. */
  scrolled({ text, wrapped }: RowCopy, origin: Origin): void {
    if (!wrapped) this.close();
    this.add(text, new RowState(origin, false), true);
  }

  private add(read: StyledText, state: RowState, fullScreen: boolean): void {
    const { first, last, own, typed } = state;
    if (this.open && (this.open.text.length >= LONGEST_LINE || this.histories.length > 999)) {
      this.open.continues = true;
      this.close();
    }
    const line = (this.open ??= {
      kind: "line", text: "", spans: NO_SPANS, cover: this.cover,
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
    this.emit(open);
  }
}
