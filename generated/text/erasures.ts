// <<file: text/erasures.ts>> from appendices/text/erased.lit.md. Generated: do not edit.
import type { Emulator } from "../emulator/emulator.js";
import type { Row } from "../emulator/grid.js";
import { append, NO_SPANS, trim } from "../emulator/style.js";
import type { Version } from "./history.js";
import type { RowState, RowTracker } from "./row-tracker.js";
import { type EditorTurn, GLIMPSE } from "./typing.js";

/** Cells around an erasure that are saved with it, and characters that may wait. */
const REACH = 4096;
const MOST_HELD = 2 ** 20;

export class Erasures {
  private held = 0;
  private latest: RowState | undefined;
  private editor: EditorTurn | undefined;
  /** The editor has ended its turn, but not yet left its line. */
  private isLeaving = false;
  /** Lines that were typed, and that no turn has taken yet. */
  private linesAhead = 0;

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
    const version = this.read(top, bottom);
    const editing = this.isEditing(state, from);
    for (let row = top; row <= bottom; row++) {
      const other = tracker.state(row);
      other.history?.judge(version.text, version);
      if (version.stood || row === y) tracker.restart(other);
      if (!editing) [other.from, other.to, other.ended] = [0, 0, false];
    }
    // <<Note what the keys say about this version>>
    const { typing } = tracker;
    if (editing && state.editable) {
      const { prompt } = tracker.state(top);
      const isPager = emulator.applicationKeys || version.text.startsWith("--More--");
      if (prompt !== undefined && version.text.length > prompt.length) version.prompt = prompt;
      version.mayRedraw = prompt === undefined || isPager || typing.corrects;
    } else if (editing || typing.erasedAhead(version.text, from)) version.prompt = "";
    if (version.text !== "") history.pending = version;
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

  private read(top: number, bottom: number): Version {
    const { tracker, tracker: { now: by, styles } } = this;
    const line = { text: "", spans: NO_SPANS };
    const { first, since, editor } = tracker.state(top);
    let [last, stood] = [first, false];
    for (let y = top; y <= bottom; y++) {
      const state = tracker.state(y);
      append(line, tracker.row(y).read(0, state.extent, styles));
      const changed = state.trimmed ?? state.last;
      if (changed.offset >= last.offset) last = changed;
      stood ||= state.extent > 0 && tracker.hasStood(state);
    }
    trim(line);
    const seen = stood || tracker.state(bottom).ended || by.time - last.time >= GLIMPSE;
    const { text, spans } = line;
    return {
      text, spans, first, last, by, seen, since, stood, editor,
      reason: "overwritten", prompt: undefined, mayRedraw: false,
    };
  }

  // <<Follow the keys>>
  pressed(): void {
    const { tracker, emulator: { grid: { x, y } } } = this;
    const state = tracker.state(y);
    if (this.editor) [this.editor.isUsed, this.linesAhead] = [true, 0];
    this.linesAhead += tracker.typing.keys.split(/[\r\n]/).length - 1;
    state.prompt ??= tracker.row(y).read(0, x).text.trimEnd();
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

  feeding(): void {
    if (this.isLeaving) this.endTurn();
    if (this.tracker.typing.submits()) this.submit();
  }

  private submit(): void {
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
    const { corrects, keys, recorded } = this.tracker.typing;
    if (state.editable) return later || bracketedPaste || corrects || keys.length > 1;
    if (recorded) return false;
    return later && !state.ended && (bracketedPaste || (from > 0 && state === this.latest));
  }

  // <<Follow a line editor's turn>>
  editorSwitches(on: boolean): void {
    const { tracker, emulator: { grid, bracketedPaste } } = this;
    if (on === bracketedPaste) return;
    if (!on) this.linesAhead = Math.max(0, this.linesAhead - 1);
    const isUsed = this.linesAhead > 0 || !tracker.typing.recorded;
    this.editor = on ? { isUsed } : undefined;
    this.isLeaving = !on;
    if (!on && grid.row(grid.y).isBlank()) this.endTurn();
    const prompt = on && grid.x > 0 ? tracker.known(grid.y) : undefined;
    for (let y = Math.max(0, grid.y - 2); prompt && y <= grid.y; y++) {
      const state = tracker.known(y);
      if (state?.last === prompt.last) state.editor = this.editor;
    }
  }

  private endTurn(): void {
    this.isLeaving = false;
    for (let y = 0; y <= this.emulator.grid.y; y++) {
      const state = this.tracker.known(y);
      if (state) state.editor = undefined;
    }
  }
}

// <<Tell binary data from text>>
function isBinary(row: Row): boolean {
  for (let x = row.end - 1; x >= 0; x--) if (row.code(x) >> 8 === 0xdc) return true;
  return false;
}
