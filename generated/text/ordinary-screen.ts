// <<file: text/ordinary-screen.ts>> from appendices/text/index.lit.md. Generated: do not edit.
import type { Emulator } from "../emulator/emulator.js";
import { ActionReporter, type Observer } from "../emulator/observer.js";
import { Erasures } from "./erasures.js";
import { FullScreen } from "./full-screen.js";
import { isFigure } from "./history.js";
import type { RowTracker } from "./row-tracker.js";

const areFigures = (old: number, code: number): boolean => isFigure(old) && isFigure(code);

export class OrdinaryScreen implements Observer {
  readonly erasures: Erasures;
  readonly fullScreen: FullScreen;
  private readonly reporter: ActionReporter;

  constructor(private readonly emulator: Emulator, private readonly tracker: RowTracker) {
    this.reporter = new ActionReporter(emulator, this);
    this.erasures = new Erasures(emulator, tracker);
    this.fullScreen = new FullScreen(emulator, tracker, this.erasures.typing);
  }

  // <<Follow writing and erasing>>
  writing(y: number, from: number, to: number): void {
    const { tracker, reporter } = this;
    if (this.fullScreen.active || !tracker.holdsFresh(y, from, to)) return;
    const isAlike = tracker.state(y).history?.counts ? areFigures : undefined;
    if (reporter.cursorWasPlaced || !reporter.repeats(isAlike)) this.erasing(y, from, to);
  }

  wrote(y: number, from: number, to: number): void {
    if (!this.fullScreen.active) this.erasures.wrote(this.tracker.wrote(y, from, to));
  }

  erasing(y: number, from: number, to: number): void {
    const { fullScreen } = this;
    if (fullScreen.active || !this.tracker.holdsFresh(y, from, to)) return;
    if (this.reporter.cursorWasPlaced && fullScreen.repaints()) return;
    this.erasures.erase(y, from);
  }

  shifting(y: number, from: number): void {
    if (this.fullScreen.active) return;
    this.erasing(y, from, this.emulator.columns);
    this.tracker.state(y).extent = this.emulator.columns;
  }

  // <<Follow the ends of lines>>
  feeding(): void {
    if (this.fullScreen.active) return;
    this.tracker.state(this.emulator.grid.y).ended = true;
    if (this.erasures.typing.submits()) this.erasures.submit();
  }

  staysWrapped(y: number, by: "feed" | "erasure"): boolean {
    if (this.fullScreen.active) return false;
    if (by === "erasure") return this.erasures.forcedWrap(y);
    return this.tracker.known(y)?.edited === true;
  }

  // <<Follow the rows that leave the screen>>
  scrolling(count: number, byCursor: boolean): void {
    if (this.fullScreen.scrolls(count, byCursor)) return;
    const { scrollTop, scrollBottom } = this.emulator.grid;
    this.tracker.commitAbove(scrollTop);
    for (let y = scrollTop; y < scrollTop + count && y <= scrollBottom; y++) {
      this.tracker.retire(y);
    }
  }

  dropping(y: number): void {
    if (!this.fullScreen.active && this.tracker.owes(y)) this.tracker.commitAbove(y + 1);
  }

  deleting(y: number): void {
    if (this.fullScreen.active) return;
    this.erasing(y, 0, this.emulator.columns);
    this.tracker.discard(y);
  }

  clearing(): void {
    this.fullScreen.clears();
  }

  resetting(): void {
    this.fullScreen.end();
    this.tracker.clear();
  }

  switching(mode: "alternate screen" | "application keys", on: boolean): void {
    this.fullScreen.switching(mode === "alternate screen", on);
  }

  // <<Save what a resize would cut off>>
  resizing(columns: number, rows: number): void {
    const { tracker, emulator: { ordinary: grid, rows: height, bracketedPaste } } = this;
    const [top, bottom] = tracker.lineAround(grid.y, height);
    this.fullScreen.keep();
    if (this.fullScreen.active) return tracker.unwrap(0, height, columns);
    let endangered = bottom - top >= rows;
    for (let y = top; y < height; y++) {
      const below = y > grid.y && rows < height;
      endangered ||= tracker.owes(y) && (below || grid.row(y).end > columns || y > bottom);
    }
    tracker.commitAbove(top);
    let safe = this.erasures.typing.active && bracketedPaste && bottom - top < rows;
    for (let y = top; y < height; y++) safe &&= !tracker.owes(y) || tracker.state(y).editable;
    if (endangered && safe) this.erasures.redraws(grid.y);
    else if (endangered) {
      tracker.clear(top);
      for (let y = top; y < height; y++) grid.row(y).clear();
      tracker.unwrap(top, bottom + 1, columns);
      grid.moveCursor(0, top);
    }
    tracker.unwrap(0, top, columns);
    tracker.unwrap(bottom + 1, height, columns);
  }
}
