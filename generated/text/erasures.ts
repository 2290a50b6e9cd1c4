// <<file: text/erasures.ts>> from appendices/text/erased.lit.md. Generated: do not edit.
import { type Event, SECOND } from "../format/events.js";
import type { Emulator } from "../emulator/emulator.js";
import type { Row } from "../emulator/grid.js";
import { append, NO_SPANS, trim } from "../emulator/style.js";
import { History } from "./history.js";
import type { RowState, RowTracker } from "./row-tracker.js";
import type { ErasedText } from "./shown-items.js";
import { Typing } from "./typing.js";

/** How long text must stand to count as seen. */
const GLIMPSE = SECOND / 10;
/** Cells around an erasure that are saved with it, and characters that may wait. */
const REACH = 4096;
const MOST_HELD = 2 ** 20;

export class Erasures {
  readonly typing = new Typing();
  private held = 0;
  private latest: RowState | undefined;

  constructor(private readonly emulator: Emulator, private readonly tracker: RowTracker) {}

  // <<Save a version of the line>>
  erase(y: number, from: number): void {
    const { tracker, emulator } = this;
    const reach = Math.ceil(REACH / emulator.columns);
    let [top, bottom] = tracker.lineAround(y, reach);
    const cost = 16 * (bottom - top) * emulator.columns;
    if (cost > 0 && (isBinary(tracker.row(y)) || !emulator.budget.afford(cost))) {
      top = bottom = y;
    }
    const editing = this.isEditing(tracker.state(y), from);
    if (editing && !tracker.state(top).history?.pending) return;
    const version = this.read(top, bottom, Infinity);
    for (let row = top; row <= bottom; row++) {
      const state = tracker.state(row);
      state.history?.judge(version.text);
      if (!editing) [state.from, state.to, state.ended] = [0, 0, false];
    }
    if (editing || this.typing.erasedAhead(version.text, from)) return;
    (tracker.state(top).history ??= new History()).pending = version;
    // <<Give out the versions if too many wait>>
    this.held += 64 + version.text.length + 16 * version.spans.length;
    if (this.held < MOST_HELD) return;
    this.held = 0;
    for (let row = 0; row < emulator.rows; row++) {
      const history = tracker.known(row)?.history;
      if (!history?.kept.length) continue;
      tracker.commitAbove(Math.min(row, top));
      tracker.close();
      history.drain(tracker.emit);
    }
  }

  private read(top: number, bottom: number, end: number): ErasedText {
    const { tracker, tracker: { now: by } } = this;
    const line = { text: "", spans: NO_SPANS };
    let { last } = tracker.state(top);
    for (let y = top; y <= bottom; y++) {
      const state = tracker.state(y);
      append(line, tracker.row(y).read(0, Math.min(state.extent, end), tracker.styles));
      if (state.last.offset > last.offset) last = state.last;
    }
    trim(line);
    const seen = tracker.state(bottom).ended || by.time - last.time >= GLIMPSE;
    const { text, spans } = line;
    const [{ first }, { cover }] = [tracker.state(top), tracker];
    const reason = "overwritten";
    return { kind: "erased", text, spans, first, last, cover, by, seen, reason };
  }

  // <<Follow the keys>>
  see(event: Event): void {
    if (event.type === "begin") this.typing.reset();
    if (event.type === "details") this.typing.recorded = true;
    if (event.type !== "input" || !this.typing.press(event)) return;
    if (this.emulator.isAlternate) return;
    const { x, y } = this.emulator.grid;
    const state = this.tracker.state(y);
    if (!state.typed && !state.editable && x > 0 && state.owed) {
      (state.history ??= new History()).prompt = { ...this.read(y, y, x), seen: true };
    }
    state.typed = true;
    this.redraws(y);
  }

  /** Makes the line that holds row `y` editable. */
  redraws(y: number): void {
    const [top, bottom] = this.tracker.lineAround(y, 100);
    for (let row = top; row <= bottom; row++) this.tracker.state(row).editable = true;
    this.typing.nudge(this.tracker.now.time);
  }

  wrote(state: RowState): void {
    state.editable = state.edited = this.typing.answers(this.tracker.now.time);
    this.latest = state;
  }

  submit(): void {
    const { tracker, emulator: { grid, columns, rows, budget } } = this;
    let [full, submitted] = [false, true];
    for (let y = 0; y < rows; y++) {
      const row = tracker.row(y);
      const state = tracker.known(y);
      const editable = state?.editable === true;
      if (full && editable) row.wrapped = true;
      full = editable && (state?.typed === true || row.wrapped);
      full &&= row.characters(columns - 1) !== "" && budget.afford(4 * columns);
      full &&= !row.read().text.includes("   ");
      submitted &&= y <= grid.y || row.wrapped;
      if (state && submitted) state.editable = false;
    }
  }

  /** Whether row `y` holds only the space that made the row above it wrap. */
  forcedWrap(y: number): boolean {
    const { tracker, typing, emulator: { columns } } = this;
    if (y === 0 || tracker.known(y)?.extent !== 1) return false;
    const edge = tracker.row(y - 1).characters(columns - 1);
    return tracker.row(y).characters(0) === " " && (edge !== " " || typing.active);
  }

  // <<Tell the user's editing>>
  private isEditing(state: RowState, from: number): boolean {
    const { bracketedPaste } = this.emulator;
    const later = state.last !== this.tracker.now;
    if (state.editable) return later || bracketedPaste || this.typing.corrects;
    if (this.typing.recorded) return false;
    return later && !state.ended && (bracketedPaste || (from > 0 && state === this.latest));
  }
}

// <<Tell binary data from text>>
function isBinary(row: Row): boolean {
  for (let x = row.end - 1; x >= 0; x--) if (row.code(x) >> 8 === 0xdc) return true;
  return false;
}
