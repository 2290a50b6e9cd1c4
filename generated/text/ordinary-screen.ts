// <<file: text/ordinary-screen.ts>> from appendices/text/ordinary.lit.md. Generated: do not edit.
import type { Emulator } from "../emulator/emulator.js";
import { ActionReporter, type Observer, type WatchedMode } from "../emulator/observer.js";
import { EditTracker } from "./editing.js";
import { Erasures } from "./erasures.js";
import { FullScreen, type ProgramKind } from "./full-screen.js";
import { isFigure } from "./history.js";
import { PaintedLines } from "./painted-lines.js";
import type { RowTracker } from "./row-tracker.js";
import { Typing } from "./typing.js";

export class OrdinaryScreen implements Observer {
  // <<The state of the ordinary screen>>
  fullScreen: FullScreen | undefined;
  private editing: EditTracker;
  private erasures: Erasures;
  private readonly reporter: ActionReporter;
  /** The screen was cleared, and has not scrolled since. */
  private wasCleared = false;
  private isRedraw = false;
  private painted: PaintedLines;

  constructor(private readonly emulator: Emulator, private readonly tracker: RowTracker) {
    this.reporter = new ActionReporter(emulator, this);
    this.editing = new EditTracker(emulator, tracker);
    this.erasures = new Erasures(emulator, tracker, this.editing);
    this.painted = new PaintedLines(tracker);
  }

  // <<Follow writing and erasing>>
  writing(y: number, from: number, to: number): void {
    const { tracker, reporter } = this;
    if (!tracker.holdsUnsaved(y, from, to)) return;
    if (reporter.cursorWasPlaced && this.repaints()) return;
    this.isRedraw = reporter.repeats();
    const state = tracker.state(y);
    if (this.isRedraw || tracker.row(y).isBlank(from, state.extent)) return;
    const isAlike = state.history?.counts ? areFigures : wasUnderline;
    if (!tracker.hasStood(state) && reporter.repeats(isAlike)) tracker.restart(state);
    else this.erasures.erase(y, from);
  }

  wrote(y: number, from: number, to: number): void {
    const { tracker } = this;
    this.editing.wrote(this.isRedraw ? tracker.state(y) : tracker.wrote(y, from, to));
    this.isRedraw = false;
  }

  erasing(y: number, from: number, to: number): void {
    const { tracker } = this;
    const state = tracker.known(y);
    if (!state || tracker.row(y).isBlank(from, Math.min(to, state.extent))) return;
    if (tracker.holdsUnsaved(y, from, to)) {
      const isPainting = this.reporter.cursorWasPlaced && this.repaints();
      if (isPainting) return this.fullScreen?.erasing(y);
      this.erasures.erase(y, from);
    }
    if (from > 0 || to < state.extent) tracker.trimmed(state);
  }

  shifting(y: number, from: number): void {
    const { tracker, emulator: { columns } } = this;
    this.erasing(y, from, columns);
    if (this.fullScreen) return;
    tracker.trimmed(tracker.state(y));
    tracker.state(y).extent = columns;
  }

  // <<Follow the ends of lines>>
  feeding(): void {
    this.tracker.state(this.emulator.grid.y).ended = true;
    this.editing.feeding();
  }

  staysWrapped(y: number, by: "feed" | "erasure"): boolean {
    if (by === "erasure") return this.editing.forcedWrap(y);
    return this.tracker.known(y)?.edited === true;
  }

  // <<Follow the rows that leave the screen>>
  scrolling(count: number, byCursor: boolean): void {
    if (byCursor) this.wasCleared = false;
    const { scrollTop, scrollBottom } = this.emulator.grid;
    this.tracker.commitAbove(scrollTop);
    for (let y = scrollTop; y < scrollTop + count && y <= scrollBottom; y++) {
      this.tracker.retire(y);
    }
  }

  dropping(y: number): void {
    if (this.tracker.owes(y)) this.tracker.commitAbove(y + 1);
  }

  deleting(y: number): void {
    this.erasing(y, 0, this.emulator.columns);
    if (this.fullScreen) this.fullScreen.deleting(this.emulator.grid.y);
    else this.tracker.discard(y);
  }

  clearing(): void {
    this.tracker.clear();
    this.wasCleared = true;
    if (this.emulator.isCursorHidden && this.repaints()) this.fullScreen?.clearing();
  }

  resetting(): void {
    this.tracker.clear();
    this.wasCleared = false;
  }

  // <<Tell when a full-screen program begins>>
  switching(mode: WatchedMode, on: boolean): void {
    if (mode === "bracketed paste") this.editing.editorSwitches(on);
    if (mode === "application keys" && !on) this.wasCleared = false;
    if (mode === "alternate screen" && on) this.handOver("alternate");
  }

  private repaints(): boolean {
    if (!this.wasCleared || !this.emulator.applicationKeys) return false;
    this.handOver("painter").adopt();
    return true;
  }

  private isPaging(): boolean {
    const { grid, rows, applicationKeys, bracketedPaste } = this.emulator;
    if (!applicationKeys || bracketedPaste || grid.y !== rows - 1) return false;
    const row = grid.row(grid.y);
    return row.style(0).inverse === true || (grid.x === 1 && row.characters(0) === ":");
  }

  private handOver(kind: ProgramKind): FullScreen {
    const { emulator, tracker, reporter, painted } = this;
    if (kind === "alternate") tracker.outlet.hide(tracker.now, () => tracker.flush());
    else tracker.flush();
    this.wasCleared = false;
    this.fullScreen = new FullScreen(emulator, painted, reporter, kind, () => {
      [this.fullScreen, reporter.observer] = [undefined, this];
    });
    return (reporter.observer = this.fullScreen);
  }

  // <<Pass on what concerns either screen>>
  pressed(): void {
    if (!this.fullScreen && this.isPaging()) this.handOver("pager").adopt();
    if (this.fullScreen) this.fullScreen.pressed(this.tracker.typing.keys);
    else this.editing.pressed();
  }

  note(message: string): void {
    const { now, cover, emit } = this.tracker;
    const note = { kind: "note", first: now, last: now, cover, message } as const;
    if (this.fullScreen) emit(note);
    else this.tracker.historyAt(this.emulator.grid.y).kept.push(note);
  }

  /** Forgets the session before. */
  reset(): void {
    this.fullScreen?.end();
    this.wasCleared = false;
    this.tracker.typing = new Typing();
    this.painted = new PaintedLines(this.tracker);
    this.editing = new EditTracker(this.emulator, this.tracker);
    this.erasures = new Erasures(this.emulator, this.tracker, this.editing);
  }

  // <<Save what a resize would cut off>>
  resizing(columns: number, rows: number): void {
    const { tracker, emulator: { ordinary: grid, rows: height, bracketedPaste } } = this;
    const [top, bottom] = tracker.lineAround(grid.y, height);
    this.fullScreen?.resizing();
    if (this.fullScreen) return tracker.unwrap(0, height, columns);
    let endangered = bottom - top >= rows;
    for (let y = top; y < height; y++) {
      const below = y > grid.y && rows < height;
      endangered ||= tracker.owes(y) && (below || grid.row(y).end > columns || y > bottom);
    }
    tracker.commitAbove(top);
    let safe = tracker.typing.active && bracketedPaste && bottom - top < rows;
    for (let y = top; y < height; y++) safe &&= !tracker.owes(y) || tracker.state(y).editable;
    if (endangered && safe) {
      this.editing.redraws(grid.y);
      for (let y = top; y < height; y++) this.erasing(y, 0, this.emulator.columns);
      tracker.gatherHistories(top);
    } else if (endangered) {
      tracker.clear(top);
      for (let y = top; y < height; y++) grid.row(y).clear();
      tracker.unwrap(top, bottom + 1, columns);
      grid.moveCursor(0, top);
    }
    tracker.unwrap(0, top, columns);
    tracker.unwrap(bottom + 1, height, columns);
  }
}

// <<Changes that overwrite nothing of note>>
type Likeness = (old: number, code: number) => boolean;
const wasEmpty: Likeness = (old, code) => old === 0 && code < 0x300;
const wasUnderline: Likeness = (old, code) => old === 0x5f || wasEmpty(old, code);
const areFigures: Likeness = (old, code) =>
  (isFigure(old) && isFigure(code)) || wasEmpty(old, code);
