// <<file: text/row-tracker.ts>> from appendices/text/rows.lit.md. Generated: do not edit.
import type { Emulator } from "../emulator/emulator.js";
import type { Row } from "../emulator/grid.js";
import { append, NO_SPANS, type StyledText, trim } from "../emulator/style.js";
import type { Cover, Nanoseconds } from "../format/events.js";
import { History } from "./history.js";
import type { Outlet } from "./outlet.js";
import type { Origin, ShownLine } from "./shown-items.js";
import { type EditorTurn, STANDING_TIME, Typing } from "./typing.js";

type OpenLine = { -readonly [Key in keyof ShownLine]: ShownLine[Key] };

/** Characters after which a line is given out in pieces. */
const LONGEST_LINE = 2 ** 18;

// <<What is known of a row>>
export class RowState {
  last: Origin;
  /** A part of it was erased after that, by this output. */
  trimmed: Origin | undefined = undefined;
  /** It has lost nothing since this time, when so many keys had been pressed. */
  since: Nanoseconds = 0;
  presses = 0;
  /** Nothing is written beyond this column. */
  extent = 0;
  /** The fresh columns. */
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
  /** What stood left of the cursor at the first key; the line editor that wrote the row. */
  prompt: string | undefined = undefined;
  editor: EditorTurn | undefined = undefined;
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
  typing = new Typing();
  private open: OpenLine | undefined;
  private histories: History[] = [];

  constructor(
    private readonly emulator: Emulator,
    readonly styles: boolean,
    readonly outlet: Outlet,
    readonly emit = outlet.emit,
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
    const addsToText = from > 0 && state.extent > 0 && state.owed;
    if (state.from >= state.to && !addsToText) this.restart(state);
    state.ended &&= state.from < state.to;
    state.from = state.from < state.to ? Math.min(state.from, from) : from;
    state.to = Math.max(state.to, to);
    state.extent = Math.max(state.extent, to);
    state.last = this.now;
    state.trimmed = undefined;
    state.owed = true;
    return state;
  }

  trimmed(state: RowState): void {
    if (!state.owed) this.restart(state);
    state.trimmed = this.now;
    state.owed = true;
  }

  owes(y: number): boolean {
    const state = this.known(y);
    if (state === undefined) return false;
    if (state.history?.empty === false) return true;
    return state.owed && !this.row(y).isBlank(0, state.extent);
  }

  historyAt(y: number): History {
    return (this.state(y).history ??= new History());
  }

  /** Moves what is saved of the rows below `top` to that row, which a resize will keep. */
  gatherHistories(top: number): void {
    for (let y = top + 1; y < this.emulator.rows; y++) {
      const { history } = this.known(y) ?? {};
      if (history) this.historyAt(top).kept.push(...history.settle("").kept.splice(0));
    }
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

  // <<Telling whether a row has stood>>
  restart(state: RowState): void {
    state.since = this.now.time;
    state.presses = this.typing.presses;
  }

  hasStood({ since, presses }: RowState): boolean {
    return this.typing.presses > presses || this.now.time - since >= STANDING_TIME;
  }

  holdsUnsaved(y: number, from: number, to: number): boolean {
    const state = this.known(y);
    if (state === undefined || from >= state.extent) return false;
    return (from < state.to && to > state.from) || (state.owed && this.hasStood(state));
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
    history.drain(this);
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

  /** What a full-screen program leaves on the screen is not given out again. */
  forgetScreen(): void {
    for (let y = 0; y < this.emulator.rows; y++) {
      const row = this.row(y);
      const { end: extent } = row;
      row.state = undefined;
      if (extent > 0) Object.assign(this.state(y), { owed: false, extent });
    }
  }

  // <<Joining rows into lines>>
  private commit(row: Row, state: RowState): void {
    if (!state.owed && !state.history) return row.wrapped ? undefined : this.close();
    const read = row.read(0, state.extent, this.styles);
    if (!row.wrapped) this.close();
    if (state.history) this.histories.push(state.history);
    if (state.owed && read.text !== state.given) this.add(read, state);
    else if (state.history) state.history.settle(read.text);
    state.given = read.text;
    state.owed = state.editable = false;
    state.from = state.to = 0;
    state.history = undefined;
  }

  private add(read: StyledText, state: RowState): void {
    const { first, own, typed } = state;
    const last = state.trimmed ?? state.last;
    if (this.open && (this.open.text.length >= LONGEST_LINE || this.histories.length > 999)) {
      this.open.continues = true;
      this.close();
    }
    const line = (this.open ??= {
      kind: "line", text: "", spans: NO_SPANS, cover: this.cover,
      first, last, own, typed, fullScreen: false, continues: false,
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
    if (open && !open.continues) trim(open);
    for (const history of histories) {
      if (open) open.last = history.firstDrawn(open) ?? open.last;
      history.settle(open?.text ?? "").drain(this);
    }
    if (!open) return;
    this.emit(open);
  }
}
