// <<file: text/editing.ts>> from appendices/text/editing.lit.md. Generated: do not edit.
import type { Emulator } from "../emulator/emulator.js";
import type { Version } from "./history.js";
import type { RowState, RowTracker } from "./row-tracker.js";
import type { EditorTurn } from "./typing.js";

export class EditTracker {
  /** The row that was last written. */
  private latest: RowState | undefined;
  private editor: EditorTurn | undefined;
  /** The editor has ended its turn, but not yet left its line. */
  private isLeaving = false;
  /** Lines that were typed, and that no turn has taken yet. */
  private linesAhead = 0;

  constructor(private readonly emulator: Emulator, private readonly tracker: RowTracker) {}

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

  /** Whether row `y` has held only the space that made the row above it wrap. */
  forcedWrap(y: number): boolean {
    const { tracker, tracker: { typing }, emulator: { columns } } = this;
    if (y === 0 || tracker.known(y)?.extent !== 1) return false;
    const edge = tracker.row(y - 1).characters(columns - 1);
    return tracker.row(y).isBlank(0, 1) && (edge !== " " || typing.active);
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

  /** Notes the keys' part in erasing row `y` of the line that begins in row `top`. */
  explain(version: Version, top: number, y: number, from: number): boolean {
    const { tracker, tracker: { typing } } = this;
    const state = tracker.state(y);
    const isEditing = this.isEditing(state, from);
    if (isEditing && state.editable) {
      const { prompt } = tracker.state(top);
      const isPager = this.emulator.applicationKeys || version.text.startsWith("--More--");
      if (version.text.length > (prompt?.length ?? Infinity)) version.prompt = prompt;
      version.mayRedraw = prompt === undefined || isPager || typing.corrects;
    } else if (isEditing || typing.erasedAhead(version.text, from)) version.prompt = "";
    return isEditing;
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
