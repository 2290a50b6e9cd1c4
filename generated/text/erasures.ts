// <<file: text/erasures.ts>> from appendices/text/erased.lit.md. Generated: do not edit.
import type { Emulator } from "../emulator/emulator.js";
import type { Row } from "../emulator/grid.js";
import { append, NO_SPANS, trim } from "../emulator/style.js";
import { SECOND } from "../format/events.js";
import type { Version } from "./history.js";
import type { RowState, RowTracker } from "./row-tracker.js";
import type { EditorTurn } from "./typing.js";

/** How long text must be there to count as seen. */
const GLIMPSE = SECOND / 10;
/** Cells around an erasure that are saved with it, and characters that may wait. */
const REACH = 4096;
const MOST_HELD = 2 ** 20;

export class Erasures {
  private held = 0;
  private latest: RowState | undefined;
  private editor: EditorTurn | undefined;

  constructor(private readonly emulator: Emulator, private readonly tracker: RowTracker) {}

  // <<Save a version of the line>>
  erase(y: number, from: number): void {
    const { tracker, emulator } = this;
    let [top, bottom] = tracker.lineAround(y, Math.ceil(REACH / emulator.columns));
    const cost = 16 * (bottom - top) * emulator.columns;
    if (cost > 0 && (isBinary(tracker.row(y)) || !emulator.budget.afford(cost))) {
      top = bottom = y;
    }
    const [state, history] = [tracker.state(y), tracker.historyAt(top)];
    const editing = this.isEditing(state, from);
    const version = this.read(top, bottom, Infinity);
    for (let row = top; row <= bottom; row++) {
      const other = tracker.state(row);
      other.history?.judge(version.text, version);
      if (version.stood || row === y) tracker.restart(other);
      if (!editing) [other.from, other.to, other.ended] = [0, 0, false];
    }
    if (editing || tracker.typing.erasedAhead(version.text, from)) {
      const { typed, typedFrom } = tracker.state(top);
      const isUsers = !state.editable || (typed && version.text.length > typedFrom);
      history.keepIfStood(version, isUsers ? "edited" : "redrawn");
    } else if (version.text !== "") history.pending = version;
    // <<Give out the versions if too many wait>>
    this.held += 64 + version.text.length + 16 * version.spans.length;
    if (this.held < MOST_HELD) return;
    this.held = 0;
    for (let row = 0; row < emulator.rows; row++) {
      const waiting = tracker.known(row)?.history;
      if (!waiting?.kept.length) continue;
      tracker.commitAbove(Math.min(row, top));
      tracker.close();
      waiting.drain(tracker);
    }
  }

  private read(top: number, bottom: number, end: number): Version {
    const { tracker, tracker: { now: by, styles } } = this;
    const line = { text: "", spans: NO_SPANS };
    const { first, since, editor } = tracker.state(top);
    let [last, stood] = [first, false];
    for (let y = top; y <= bottom; y++) {
      const state = tracker.state(y);
      append(line, tracker.row(y).read(0, Math.min(state.extent, end), styles));
      const changed = state.trimmed ?? state.last;
      if (changed.offset >= last.offset) last = changed;
      stood ||= state.extent > 0 && tracker.hasStood(state);
    }
    trim(line);
    const seen = stood || tracker.state(bottom).ended || by.time - last.time >= GLIMPSE;
    const { text, spans } = line;
    const reason = "overwritten";
    return { text, spans, first, last, by, seen, reason, since, stood, editor };
  }

  // <<Follow the keys>>
  pressed(): void {
    const { tracker, emulator: { grid: { x, y }, applicationKeys } } = this;
    const state = tracker.state(y);
    if (this.editor) this.editor.isUsed = true;
    if (!state.typed && !state.editable && x > 0 && state.owed) {
      const prompt = this.read(y, y, x);
      const isPager = applicationKeys || prompt.text.startsWith("--More--");
      if (!isPager && !this.editor) tracker.historyAt(y).prompt = prompt;
    }
    if (!state.typed) state.typedFrom = x;
    state.typed = true;
    this.redraws(y);
  }

  /** Makes the line that holds row `y` editable. */
  redraws(y: number): void {
    const [top, bottom] = this.tracker.lineAround(y, 100);
    for (let row = top; row <= bottom; row++) this.tracker.state(row).editable = true;
    this.tracker.typing.nudge(this.tracker.now.time);
  }

  wrote(state: RowState): void {
    state.editable = state.edited = this.tracker.typing.answers(this.tracker.now.time);
    state.editor = this.emulator.bracketedPaste ? this.editor : undefined;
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
    const { tracker, tracker: { typing }, emulator: { columns } } = this;
    if (y === 0 || tracker.known(y)?.extent !== 1) return false;
    const edge = tracker.row(y - 1).characters(columns - 1);
    return tracker.row(y).characters(0) === " " && (edge !== " " || typing.active);
  }

  // <<Tell the user's editing>>
  private isEditing(state: RowState, from: number): boolean {
    const { bracketedPaste } = this.emulator;
    const later = state.last !== this.tracker.now;
    if (state.editable) return later || bracketedPaste || this.tracker.typing.corrects;
    if (this.tracker.typing.recorded) return false;
    return later && !state.ended && (bracketedPaste || (from > 0 && state === this.latest));
  }

  // <<Follow a line editor's turn>>
  editorSwitches(on: boolean): void {
    const { tracker, emulator: { grid, bracketedPaste } } = this;
    if (on === bracketedPaste) return;
    this.editor = on ? { isUsed: !tracker.typing.recorded } : undefined;
    const prompt = tracker.known(grid.y);
    const top = on ? Math.max(0, grid.y - 2) : 0;
    for (let y = top; y <= grid.y; y++) {
      const state = tracker.known(y);
      const isPrompt = state === prompt || (grid.x > 0 && state?.last === prompt?.first);
      if (state && (!on || isPrompt)) state.editor = this.editor;
    }
  }
}

// <<Tell binary data from text>>
function isBinary(row: Row): boolean {
  for (let x = row.end - 1; x >= 0; x--) if (row.code(x) >> 8 === 0xdc) return true;
  return false;
}
