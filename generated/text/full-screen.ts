// <<file: text/full-screen.ts>> from appendices/text/ledger.lit.md. Generated: do not edit.
import type { Place } from "../format/events.js";
import type { Emulator } from "../emulator/emulator.js";
import { around, type Row } from "../emulator/internals.js";
import type { Ledger } from "./ledger.js";
import { readRow, trim } from "../emulator/rows.js";
import type { Typing } from "./typing.js";

export class FullScreen {
  active = false;
  private alternate = false;
  /** When the ordinary screen was cleared, if it has not scrolled since. */
  private cleared: Place | undefined;
  private first: Place;
  /** The screen as it was before it was last wiped. */
  private readonly kept: Row[] = [];
  private keptRows = 0;
  private keptColumns = 0;

  constructor(private readonly emulator: Emulator, private readonly ledger: Ledger) {
    this.first = ledger.now;
    // <<Follow the changes of mode>>
    const { core } = emulator;
    const ALTERNATE = [47, 1047, 1049];
    around(core._inputHandler, "setModePrivate", (act) => (params) => {
      const modes = params.params.subarray(0, params.length);
      if (!this.alternate && modes.some((mode) => ALTERNATE.includes(mode))) {
        this.end();
        ledger.flush();
        [this.active, this.alternate, this.first] = [true, true, ledger.now];
      }
      return act(params);
    });
    around(core._inputHandler, "resetModePrivate", (act) => (params) => {
      const modes = params.params.subarray(0, params.length);
      const ending = this.alternate ? ALTERNATE : [1];
      if (modes.some((mode) => ending.includes(mode))) this.end(true);
      return act(params);
    });
  }

  // <<Tell a program that paints the ordinary screen>>
  clears(typing: Typing): void {
    if (this.alternate) return this.wipes(typing);
    this.end();
    this.ledger.clear();
    this.cleared = this.ledger.now;
    if (this.emulator.core.coreService.isCursorHidden) this.repaints();
  }

  repaints(): boolean {
    const { applicationCursorKeys } = this.emulator.core.coreService.decPrivateModes;
    if (!this.cleared || !applicationCursorKeys) return false;
    this.first = this.cleared;
    return (this.active = true);
  }

  scrolls(typing: Typing): boolean {
    if (!this.active) return (this.cleared = undefined), false;
    const { core: { buffer }, terminal: { rows } } = this.emulator;
    const isWhole = buffer.scrollTop === 0 && buffer.scrollBottom === rows - 1;
    if (isWhole && !this.alternate) return this.end(), false;
    this.scrollsBy(1, typing);
    return true;
  }

  // <<Keep what a shell loses from such a screen>>
  /** Text has been given out from its screen; and since it was last wiped. */
  private spilled = false;
  private spilledAnew = false;

  private showsOutput(typing: Typing): boolean {
    if (!this.emulator.core.coreService.decPrivateModes.applicationCursorKeys) return true;
    if (typing.commandOffset <= this.first.offset) return false;
    if (this.spilled || this.pushedOwed) return true;
    return typing.commands || !typing.answers(this.ledger.now.time);
  }

  private spill(row: Row, place = this.ledger.now): void {
    this.spillPushed();
    this.spilled ||= row.getTrimmedLength() > 0;
    if (this.spilled) this.ledger.scrolled(row, place);
  }

  scrollsBy(count: number, typing: Typing): void {
    const { lines, ybase, scrollTop, scrollBottom } = this.emulator.core.buffer;
    const isWipe = count > 1 && scrollTop + count > scrollBottom;
    if (scrollTop > (isWipe ? 2 : 1)) return;
    const isOutput = this.showsOutput(typing);
    const isFirst = !this.spilled && !this.owed && !this.pushedOwed;
    if (count + scrollTop === 1 && isFirst) return this.push(lines.get(ybase), isOutput);
    if (!isOutput) return;
    this.spillWiped();
    let end = Math.min(scrollTop + count, scrollBottom + 1);
    while (isWipe && end > 0 && lines.get(ybase + end - 1).getTrimmedLength() === 0) end--;
    for (let y = isWipe ? 0 : scrollTop; y < end; y++) this.spill(lines.get(ybase + y));
    this.spilledAnew = this.spilled;
  }

  private pushedOff: Row | undefined;
  private pushedAt: Place | undefined;
  private pushedOwed = false;

  private push(row: Row, isOutput: boolean): void {
    (this.pushedOff ??= row.clone()).copyFrom(row);
    this.pushedAt = this.ledger.now;
    this.spilledAnew = this.pushedOwed = isOutput && row.getTrimmedLength() > 0;
  }

  private spillPushed(): void {
    if (!this.pushedOwed) return;
    this.pushedOwed = false;
    this.spill(this.pushedOff as Row, this.pushedAt);
  }

  private wipedOffset = -1;
  /** The kept rows were wiped on command. */
  private owed = false;

  private wipes(typing: Typing): void {
    const isTold = typing.commandOffset > Math.max(this.first.offset, this.wipedOffset);
    const counts = this.spilledAnew || (isTold && this.showsOutput(typing));
    if (!this.keep()) return;
    [this.owed, this.spilledAnew, this.wipedOffset] = [counts, false, this.ledger.now.offset];
  }

  private spillWiped(): void {
    if (!this.owed) return;
    for (const row of this.kept.slice(0, this.keptRows)) this.spill(row);
    [this.owed, this.keptRows] = [false, 0];
  }

  // <<Keep the last screen>>
  /** Returns whether the screen held anything. */
  keep(): boolean {
    if (!this.active) return false;
    const { lines, ybase } = this.emulator.core.buffer;
    let end = this.emulator.terminal.rows;
    while (end > 0 && lines.get(ybase + end - 1).getTrimmedLength() === 0) end--;
    if (end === 0) return false;
    this.spillWiped();
    [this.keptRows, this.keptColumns] = [end, this.emulator.terminal.cols];
    for (let y = 0; y < end; y++) {
      (this.kept[y] ??= lines.get(ybase + y).clone()).copyFrom(lines.get(ybase + y));
    }
    return true;
  }

  // <<Give out the last screen>>
  end(leaves = false): void {
    const { ledger, first, emulator: { terminal } } = this;
    this.cleared = undefined;
    if (!this.active) return;
    const isPushed = this.keep() && leaves && this.alternate && this.pushedAt === ledger.now;
    const columns = this.keptRows > 0 ? this.keptColumns : terminal.cols;
    const kept = this.kept.slice(0, this.keptRows);
    if (isPushed && !this.spilled && kept.length < terminal.rows) {
      kept.unshift(this.pushedOff as Row);
    } else this.spillPushed();
    const rows = kept.map((row) => {
      const read = { ...readRow(row, columns, ledger.styles) };
      return trim(read), read;
    });
    while (rows.at(-1)?.text === "") rows.pop();
    ledger.close();
    if (rows.length > 0 || this.alternate) {
      ledger.emit({ kind: "screen", first, last: ledger.now, columns, rows });
    }
    for (let y = 0; y < rows.length && !this.alternate; y++) {
      Object.assign(ledger.mark(y), { owed: false, from: 0, to: 0, extent: terminal.cols });
    }
    this.active = this.alternate = this.spilled = this.spilledAnew = this.owed = false;
    [this.keptRows, this.pushedAt, this.pushedOwed] = [0, undefined, false];
  }
}
