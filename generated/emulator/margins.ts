// <<file: emulator/margins.ts>> from appendices/emulator/margins.lit.md. Generated: do not edit.
import { around, type XtermCore } from "./internals.js";
import type { Budget } from "./limits.js";

export class Margins {
  /** Told before the cells of a row move. */
  onShift: (y: number, from: number) => void = () => {};
  private isAllowed = false;
  /** `right` is the first column outside. */
  private columns: { left: number; right: number } | undefined;

  constructor(private readonly core: XtermCore, private readonly budget: Budget) {
    const { _inputHandler: actions, _inputHandler: { _parser: parser } } = core;
    // <<Follow the setting of margins>>
    for (const final of "hl") {
      parser.registerCsiHandler({ prefix: "?", final }, ({ params, length }) =>
        params.subarray(0, length).includes(69) && this.clear(final === "h"));
    }
    parser.registerEscHandler({ final: "c" }, () => this.clear(false));
    parser.registerCsiHandler({ intermediates: "!", final: "p" }, () => this.clear(false));
    parser.registerCsiHandler({ final: "s" }, ({ params, length }) => {
      if (!this.isAllowed) return false;
      const { cols } = core._bufferService;
      const left = (params[0] || 1) - 1;
      const right = Math.min((length > 1 && params[1]) || cols, cols);
      if (left + 1 >= right) return true;
      this.columns = right - left < cols ? { left, right } : undefined;
      core.buffer.x = core.buffer.y = 0;
      return true;
    });
    // <<Take over scrolling between margins>>
    const [UP, DOWN] = [1, -1];
    const MOVES = { S: UP, T: DOWN, M: UP, L: DOWN };
    for (const [final, direction] of Object.entries(MOVES)) {
      parser.registerCsiHandler({ final }, ({ params }) => {
        const { y, scrollTop } = core.buffer;
        return this.move("ST".includes(final) ? scrollTop : y, direction * (params[0] || 1));
      });
    }
    parser.registerEscHandler({ final: "M" }, () =>
      core.buffer.y === core.buffer.scrollTop && this.move(core.buffer.y, DOWN));
    around(actions, "lineFeed", (feed) => () => {
      const { y, scrollTop, scrollBottom } = core.buffer;
      return (y === scrollBottom && this.move(scrollTop, UP)) || feed();
    });
  }

  clear(isAllowed = this.isAllowed): false {
    [this.isAllowed, this.columns] = [isAllowed, undefined];
    return false;
  }

  // <<Move the cells between the margins>>
  /** Moves the rows from `top` on up by `count`. Returns whether margins are set. */
  private move(top: number, count: number): boolean {
    if (!this.columns) return false;
    const { left, right } = this.columns;
    const { buffer, buffer: { lines, ybase, scrollTop, scrollBottom: bottom } } = this.core;
    if (top < scrollTop || top > bottom) return true;
    if (this.budget.skips((bottom + 1 - top) * (right - left))) return true;
    const blank = buffer.getNullCell();
    for (let y = top; y <= bottom; y++) this.onShift(y, left);
    for (let step = 0; step <= bottom - top; step++) {
      const y = count > 0 ? top + step : bottom - step;
      const line = lines.get(ybase + y);
      const source = y + count;
      if (source < top || source > bottom) line.replaceCells(left, right, blank);
      else line.copyCellsFrom(lines.get(ybase + source), left, left, right - left, false);
    }
    return true;
  }
}
