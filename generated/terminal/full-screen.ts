// <<file: terminal/full-screen.ts>> from appendices/ledger.lit.md. Generated: do not edit.
import type { Place } from "../format/events.js";
import type { Emulator } from "./emulator.js";
import { around, type Row } from "./internals.js";
import type { Ledger } from "./ledger.js";
import { readRow, trim } from "./rows.js";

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
  /** Text has scrolled off its screen. */
  private spilled = false;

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
      if (modes.some((mode) => ending.includes(mode))) this.end();
      return act(params);
    });
  }

  // <<Tell a program that paints the ordinary screen>>
  clears(): void {
    if (this.alternate) return this.keep();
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

  scrolls(enterOffset: number): boolean {
    if (!this.active) return (this.cleared = undefined), false;
    const { buffer, coreService } = this.emulator.core;
    if (buffer.scrollTop > 0) return true;
    if (!this.alternate && buffer.scrollBottom === this.emulator.terminal.rows - 1) {
      return this.end(), false;
    }
    const { applicationCursorKeys } = coreService.decPrivateModes;
    if (enterOffset > this.first.offset || !applicationCursorKeys) {
      const row = buffer.lines.get(buffer.ybase);
      this.spilled ||= row.getTrimmedLength() > 0;
      if (this.spilled) this.ledger.scrolled(row, this.ledger.now);
    }
    return true;
  }

  // <<Keep the last screen>>
  keep(): void {
    if (!this.active) return;
    const { lines, ybase } = this.emulator.core.buffer;
    let end = this.emulator.terminal.rows;
    while (end > 0 && lines.get(ybase + end - 1).getTrimmedLength() === 0) end--;
    if (end > 0) [this.keptRows, this.keptColumns] = [end, this.emulator.terminal.cols];
    for (let y = 0; y < end; y++) {
      (this.kept[y] ??= lines.get(ybase + y).clone()).copyFrom(lines.get(ybase + y));
    }
  }

  // <<Give out the last screen>>
  end(): void {
    const { ledger, first, emulator: { terminal } } = this;
    this.cleared = undefined;
    if (!this.active) return;
    this.keep();
    const columns = this.keptRows > 0 ? this.keptColumns : terminal.cols;
    const rows = this.kept.slice(0, this.keptRows).map((row) => {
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
    this.active = this.alternate = this.spilled = false;
    this.keptRows = 0;
  }
}
