// <<file: text/full-screen.ts>> from appendices/text/full-screen.lit.md. Generated: do not edit.
import type { Emulator } from "../emulator/emulator.js";
import type { ActionReporter, Observer, WatchedMode } from "../emulator/observer.js";
import { type Area, layoutOf, type PaneLayout } from "../emulator/panes.js";
import { type Nanoseconds, SECOND } from "../format/events.js";
import type { PaintedLines } from "./painted-lines.js";
import { PaneReader } from "./pane-reader.js";
import type { PaintedRow } from "./pane-rows.js";
import type { RowTracker } from "./row-tracker.js";
import type { Origin } from "./shown-items.js";
import { STANDING_TIME } from "./typing.js";

const LOOK_AFTER = SECOND / 10;
const SEEN_STANDING = STANDING_TIME - 2 * LOOK_AFTER;

/** It uses the alternate screen; or it paints, or pages through, the ordinary one. */
export type ProgramKind = "alternate" | "painter" | "pager";

export class FullScreen implements Observer {
  // <<What is known of a full-screen program>>
  private readonly tracker: RowTracker;
  private readonly first: Origin;
  private layout: PaneLayout | undefined;
  private readers: PaneReader[] = [];
  /** For each row, its latest change since the last look; and the time of the first. */
  private changes: (Origin | undefined)[] = [];
  private changedSince: Nanoseconds | undefined;
  /** The time of the latest change, unless that was a jump, which more must follow. */
  private restsSince: Nanoseconds = 0;
  private wasCleared = false;
  private hasLooked = false;
  /** The last screen that held anything, if it has not been given out. */
  private picture: { columns: number; rows: PaintedRow[] } | undefined;
  /** Rows that have left the top since the last key or pause. */
  private pushedOff = { count: 0, row: undefined as PaintedRow | undefined };

  // <<Begin to follow a full-screen program>>
  constructor(
    private readonly emulator: Emulator,
    private readonly lines: PaintedLines,
    private readonly reporter: ActionReporter,
    private readonly kind: ProgramKind,
    private readonly onEnd: () => void,
  ) {
    this.tracker = lines.tracker;
    this.first = lines.tracker.now;
    lines.beginProgram();
    if (kind === "alternate") this.picture = { columns: emulator.columns, rows: [] };
  }

  /** Takes over a screen whose text has been given out already. */
  adopt(): void {
    this.changeAll();
    this.look();
    for (const { line } of this.readers.flatMap(({ rows }) => rows.known)) {
      if (line) line.given = true;
    }
  }

  // <<Decide when to look>>
  /** Called before the output at `next` is run. */
  beforeOutput(next: Origin): void {
    this.lookIfDue(next);
    if (!this.hasLooked || next.time === this.tracker.now.time) return;
    this.hasLooked = false;
    for (const { rows } of this.readers) rows.noteInView(this.changes);
  }

  private lookIfDue(next: Origin): void {
    if (this.changedSince === undefined) return;
    const isDue = next.time - this.changedSince >= LOOK_AFTER;
    const hasSides = this.layout?.panes.some(({ left }) => left > 0) === true;
    const isNewEntry = next.entry !== this.tracker.now.entry;
    if (isDue) this.pushedOff.count = 0;
    const isPause = next.time - this.tracker.now.time >= SECOND / 1000;
    const isDrawn = hasSides && isPause && !this.emulator.isCursorHidden;
    if (isDue || isNewEntry || isDrawn) this.tryToLook();
  }

  pressed(keys: string): void {
    this.emulator.budget.earn(8);
    this.tryToLook();
    this.pushedOff.count = 0;
    for (const reader of this.readers) reader.pressed(keys);
  }

  resizing(): void {
    this.tryToLook();
    this.keepStanding(this.tracker.now.time - SEEN_STANDING);
    this.changeAll();
  }

  // <<Note what a full-screen program changes>>
  private change(y: number): void {
    const { now } = this.tracker;
    this.changes[y] = now;
    this.changedSince ??= now.time;
    this.restsSince = now.time;
  }

  private changeAll(): void {
    for (let y = 0; y < this.emulator.rows; y++) this.change(y);
  }

  writing(y: number, from = 0): void {
    const isNewPicture = y === 0 && from === 0 && this.reporter.cursorWasPlaced &&
      this.restsSince < this.tracker.now.time;
    const { lines: { hasShell }, emulator: { isCursorHidden } } = this;
    if (isNewPicture && hasShell && !isCursorHidden) this.tryToLook();
  }

  erasing(y: number, from = 0): void {
    this.writing(y, from);
    this.change(y);
  }

  wrote(y: number): void { this.change(y); }
  feeding(): void {}
  staysWrapped(): boolean { return false; }
  dropping(y: number): void { if (y === this.emulator.grid.scrollBottom) this.changeAll(); }
  deleting(y: number): void { if (y === this.emulator.grid.y) this.changeAll(); }

  shifting(y: number): void {
    if (this.lines.hasPanes && y === this.emulator.grid.scrollTop) this.tryToLook();
    this.change(y);
  }

  clearing(): void {
    this.tryToLook();
    this.changeAll();
    this.wasCleared = true;
  }

  switching(mode: WatchedMode, on: boolean): void {
    if (mode === "visible cursor" && !on && this.lines.hasShell) this.tryToLook();
    const leaves = this.kind === "alternate"
      ? mode === "alternate screen" && !on
      : mode === "application keys" ? !on : on && this.isReplacedBy(mode);
    if (!leaves) return;
    this.end();
    this.reporter.observer.switching(mode, on);
  }

  private isReplacedBy(mode: WatchedMode): boolean {
    if (mode === "bracketed paste") return this.kind === "pager";
    return mode === "alternate screen";
  }

  resetting(): void {
    this.end();
    this.reporter.observer.resetting();
  }

  // <<Follow a full-screen program's scrolling>>
  scrolling(count: number, byCursor: boolean): void {
    const { grid: { scrollTop: top, scrollBottom: bottom }, rows } = this.emulator;
    if (this.kind === "painter" && byCursor && top === 0 && bottom === rows - 1) {
      this.end();
      return this.reporter.observer.scrolling(count, byCursor);
    }
    const { changes } = this;
    const end = Math.min(top + count, bottom + 1);
    for (let y = top; y < end; y++) if (changes[y]) this.tryToLook();
    for (let y = top; y < end; y++) {
      if (y === 0) this.pushedOff.row = this.readers[0]?.rows.known[0];
      this.pushedOff.count++;
      for (const reader of this.readers) reader.rows.scroll(top, bottom, y, count);
      for (let to = top; to < bottom; to++) changes[to] = changes[to + 1];
      changes[bottom] = undefined;
    }
    this.change(bottom);
    if (count > 1) this.restsSince = Infinity;
  }

  // <<Look at the screen>>
  private tryToLook(): void {
    if (this.changedSince === undefined) return;
    const { budget, columns, rows } = this.emulator;
    if (budget.afford((rows * (rows + columns)) / 4)) return this.look();
    budget.note("looks", "the limit on work was reached: some lines of a full-screen " +
      "program were passed over");
  }

  private keepStanding(writtenBy: Nanoseconds): void {
    for (const reader of this.readers) reader.keepStanding(writtenBy);
  }

  private look(): void {
    if (this.changedSince === undefined) return;
    const { emulator, lines, changes, wasCleared } = this;
    this.keepStanding(this.changedSince - SEEN_STANDING);
    const { panes, bars } = (this.layout = layoutOf(emulator, this.layout));
    lines.hasPanes ||= panes.length + bars.length > 1;
    lines.hasShell ||= lines.hasPanes;
    const readerOf = (area: Area, id?: string): PaneReader =>
      this.readers.find((reader) => reader.reads(id, area)) ??
        new PaneReader(emulator, area, id, lines);
    const ofPanes = panes.map((pane) => readerOf(pane, pane.id));
    this.readers = ofPanes.concat(bars.map((bar) => readerOf(bar)));
    for (const reader of this.readers) reader.look(changes, wasCleared);
    changes.length = 0;
    [this.changedSince, this.wasCleared, this.hasLooked] = [undefined, false, true];
    const rows = this.readers[0]?.rows.known ?? [];
    if (lines.hasShell || !rows.some(({ line }) => line)) return;
    this.picture = { columns: emulator.columns, rows: [...rows] };
  }

  // <<Give out what a full-screen program showed>>
  flush(): void {
    this.look();
    this.keepStanding(Infinity);
    const { picture, lines, first, pushedOff, tracker: { now: last, cover } } = this;
    this.picture = undefined;
    const isMixed = picture?.rows.some(({ line }) => line && line.last.entry > first.entry);
    if (!picture || lines.hasShell || isMixed || this.kind === "pager") return lines.flush();
    const { columns, rows: painted } = picture;
    const hasRoom = painted.at(-1)?.text === "";
    if (pushedOff.count === 1 && pushedOff.row && hasRoom) painted.unshift(pushedOff.row);
    while (painted.at(-1)?.text === "") painted.pop();
    const rows = painted.map((row) => lines.takeForScreen(row, last));
    lines.flush();
    this.tracker.emit({ kind: "screen", first, last, cover, columns, rows });
  }

  end(): void {
    this.flush();
    if (this.kind !== "alternate") this.tracker.forgetScreen();
    this.onEnd();
  }
}
