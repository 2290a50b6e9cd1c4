// <<file: text/outlet.ts>> from appendices/text/index.lit.md. Generated: do not edit.
import type { Emulator } from "../emulator/emulator.js";
import type { Origin, Shown } from "./shown-items.js";

const MOST_CHARACTERS = 2 ** 18;

export class Outlet {
  private waiting: { item: Shown; isHidden: boolean }[] = [];
  private size = 0;
  private hiddenBy: Origin | undefined;

  constructor(
    private readonly emulator: Emulator, private readonly give: (item: Shown) => void,
  ) {}

  readonly emit = (item: Shown): void => {
    const isHidden = item.last.time === this.hiddenBy?.time;
    if (!isHidden && this.waiting.length === 0) return this.give(item);
    this.waiting.push({ item, isHidden });
    const { columns, rows } = this.emulator;
    this.size += "text" in item ? 64 + item.text.length : columns * rows;
    if (this.size > MOST_CHARACTERS) this.release();
  };

  /** `flush` gives out the ordinary screen, which this output is about to hide. */
  hide(by: Origin, flush: () => void): void {
    this.hiddenBy = by;
    flush();
    this.hiddenBy = undefined;
  }

  // <<Let the waiting items go>>
  afterEvent(now: Origin): void {
    const { isAlternate, grid, rows } = this.emulator;
    if (this.waiting.length === 0 || isAlternate) return;
    const screen = Array.from({ length: rows }, (_, y) => grid.row(y).read().text).join("");
    for (const one of this.waiting) {
      const { item, isHidden } = one;
      const isBack = isHidden && item.kind === "line" && screen.includes(item.text);
      if (isBack) one.item = { ...item, inView: now };
    }
    this.release();
  }

  release(): void {
    this.size = 0;
    for (const { item } of this.waiting.splice(0)) this.give(item);
  }
}
