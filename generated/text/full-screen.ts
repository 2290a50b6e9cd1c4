// <<file: text/full-screen.ts>> from appendices/text/full-screen.lit.md. Generated: do not edit.
import type { Emulator } from "../emulator/emulator.js";
import { trim } from "../emulator/style.js";
import type { RowCopy, RowTracker } from "./row-tracker.js";
import type { Origin } from "./shown-items.js";
import type { Typing } from "./typing.js";

export class FullScreen {
  active = false;
  private alternate = false;
  /** When the ordinary screen was cleared, if it has not scrolled since. */
  private cleared: Origin | undefined;
  private first: Origin;
  /** The screen as it was before it was last wiped. */
  private kept: RowCopy[] = [];
  private keptColumns = 0;

  constructor(
    private readonly emulator: Emulator,
    private readonly tracker: RowTracker,
    private readonly typing: Typing,
  ) {
    this.first = tracker.now;
  }

  // <<Follow the changes of mode>>
  switching(isScreen: boolean, on: boolean): void {
    if (!on && isScreen === this.alternate) this.end(true);
    if (!on || !isScreen || this.alternate) return;
    this.end();
    this.tracker.flush();
    [this.active, this.alternate, this.first] = [true, true, this.tracker.now];
  }

  // <<Tell a program that paints the ordinary screen>>
  clears(): void {
    if (this.alternate) return this.wipes();
    this.end();
    this.tracker.clear();
    this.cleared = this.tracker.now;
    if (this.emulator.isCursorHidden) this.repaints();
  }

  repaints(): boolean {
    if (!this.cleared || !this.emulator.applicationKeys) return false;
    this.first = this.cleared;
    return (this.active = true);
  }

  scrolls(count: number, byCursor: boolean): boolean {
    const { grid, rows } = this.emulator;
    const isWhole = grid.scrollTop === 0 && grid.scrollBottom === rows - 1;
    if (byCursor && (!this.active || (isWhole && !this.alternate))) this.end();
    if (this.active) this.scrollsBy(count);
    return this.active;
  }

  // <<Keep what a shell loses from such a screen>>
  /** Text has been given out from its screen; and since it was last wiped. */
  private spilled = false;
  private spilledAnew = false;

  private showsOutput(): boolean {
    const { typing } = this;
    if (!this.emulator.applicationKeys) return true;
    if (typing.commandOffset <= this.first.offset) return false;
    if (this.spilled || this.pushedOwed) return true;
    return typing.commands || !typing.answers(this.tracker.now.time);
  }

  private copy(y: number): RowCopy {
    const row = this.emulator.grid.row(y);
    return { text: row.read(0, Infinity, this.tracker.styles), wrapped: row.wrapped };
  }

  private spill(row: RowCopy, place = this.tracker.now): void {
    this.spillPushed();
    this.spilled ||= row.text.text !== "";
    if (this.spilled) this.tracker.scrolled(row, place);
  }

  private scrollsBy(count: number): void {
    const { grid, grid: { scrollTop, scrollBottom } } = this.emulator;
    const isWipe = count > 1 && scrollTop + count > scrollBottom;
    if (scrollTop > (isWipe ? 2 : 1)) return;
    const isOutput = this.showsOutput();
    const isFirst = !this.spilled && !this.owed && !this.pushedOwed;
    if (count + scrollTop === 1 && isFirst) return this.push(this.copy(0), isOutput);
    if (!isOutput) return;
    this.spillWiped();
    let end = Math.min(scrollTop + count, scrollBottom + 1);
    while (isWipe && end > 0 && grid.row(end - 1).end === 0) end--;
    for (let y = isWipe ? 0 : scrollTop; y < end; y++) this.spill(this.copy(y));
    this.spilledAnew = this.spilled;
  }

  private pushedOff: RowCopy | undefined;
  private pushedAt: Origin | undefined;
  private pushedOwed = false;

  private push(row: RowCopy, isOutput: boolean): void {
    this.pushedOff = row;
    this.pushedAt = this.tracker.now;
    this.spilledAnew = this.pushedOwed = isOutput && row.text.text !== "";
  }

  private spillPushed(): void {
    if (!this.pushedOwed) return;
    this.pushedOwed = false;
    this.spill(this.pushedOff as RowCopy, this.pushedAt);
  }

  private wipedOffset = -1;
  /** The kept rows were wiped on command. */
  private owed = false;

  private wipes(): void {
    const isTold = this.typing.commandOffset > Math.max(this.first.offset, this.wipedOffset);
    const counts = this.spilledAnew || (isTold && this.showsOutput());
    if (!this.keep()) return;
    [this.owed, this.spilledAnew] = [counts, false];
    this.wipedOffset = this.tracker.now.offset;
  }

  private spillWiped(): void {
    if (!this.owed) return;
    for (const row of this.kept) this.spill(row);
    [this.owed, this.kept] = [false, []];
  }

  // <<Keep the last screen>>
  /** Returns whether the screen held anything. */
  keep(): boolean {
    if (!this.active) return false;
    const { grid } = this.emulator;
    let end = this.emulator.rows;
    while (end > 0 && grid.row(end - 1).end === 0) end--;
    if (end === 0) return false;
    this.spillWiped();
    this.keptColumns = this.emulator.columns;
    this.kept = Array.from({ length: end }, (_, y) => this.copy(y));
    return true;
  }

  // <<Give out the last screen>>
  end(leaves = false): void {
    const { tracker, first, emulator } = this;
    this.cleared = undefined;
    if (!this.active) return;
    const isPushed =
      this.keep() && leaves && this.alternate && this.pushedAt === tracker.now;
    const columns = this.kept.length > 0 ? this.keptColumns : emulator.columns;
    const kept = [...this.kept];
    if (isPushed && !this.spilled && kept.length < emulator.rows) {
      kept.unshift(this.pushedOff as RowCopy);
    } else this.spillPushed();
    const rows = kept.map((row) => {
      const read = { ...row.text, last: tracker.now, repeated: false };
      return trim(read), read;
    });
    while (rows.at(-1)?.text === "") rows.pop();
    tracker.close();
    if (rows.length > 0 || this.alternate) {
      tracker.emit({ kind: "screen", first, last: tracker.now, cover: tracker.cover, columns, rows });
    }
    for (let y = 0; y < rows.length && !this.alternate; y++) {
      const extent = emulator.columns;
      Object.assign(tracker.state(y), { owed: false, from: 0, to: 0, extent });
    }
    this.active = this.alternate = this.spilled = this.spilledAnew = this.owed = false;
    [this.kept, this.pushedAt, this.pushedOwed] = [[], undefined, false];
  }
}
