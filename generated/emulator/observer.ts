// <<file: emulator/observer.ts>> from appendices/emulator/observer.lit.md. Generated: do not edit.
import type { Emulator } from "./emulator.js";
import { around, coreOf } from "./internals.js";
import type { XtermActions, XtermCore, XtermParams } from "./internals.js";
import { widthOf } from "./widths.js";

// <<What an observer is told>>
export interface Observer {
  /** Characters will be printed into these cells; and, afterwards, they were. */
  writing(y: number, from: number, to: number): void;
  wrote(y: number, from: number, to: number): void;
  erasing(y: number, from: number, to: number): void;
  /** The rest of the row will move, and may lose cells on the way. */
  shifting(y: number, from: number): void;
  /** A line feed will take the cursor out of its row. */
  feeding(): void;
  /** A feed into row `y`, or erasing it, parts it from the row above, unless this holds. */
  staysWrapped(y: number, by: "feed" | "erasure"): boolean;
  /** The first `count` of the rows that scroll will leave at the top. */
  scrolling(count: number, byCursor: boolean): void;
  /** The row will be pushed off the bottom; or taken out from among the others. */
  dropping(y: number): void;
  deleting(y: number): void;
  /** The whole screen will be cleared; or the terminal reset, which clears it too. */
  clearing(): void;
  resetting(): void;
  switching(mode: WatchedMode, on: boolean): void;
}

const MODES = {
  1: "application keys", 25: "visible cursor", 2004: "bracketed paste",
  47: "alternate screen", 1047: "alternate screen", 1049: "alternate screen",
} as const;
export type WatchedMode = (typeof MODES)[keyof typeof MODES];

export class ActionReporter {
  /** The cursor was sent to a given row, and nothing has been printed since. */
  cursorWasPlaced = false;
  private readonly core: XtermCore;
  /** The characters that `writing` announces. */
  private codes: Uint32Array = new Uint32Array(0);
  private start = 0;
  private end = 0;

  constructor(private readonly emulator: Emulator, public observer: Observer) {
    const core = (this.core = coreOf(emulator.terminal));
    const { _inputHandler: actions, _bufferService: size } = core;
    // <<Report an action beforehand>>
    type Report = (count: number, params: XtermParams) => void;
    const before = (name: Exclude<keyof XtermActions, "print">, report: Report): void =>
      around(actions, name, (act) => (params?: XtermParams, selective?: boolean) => {
        report(params?.params[0] || 1, params as XtermParams);
        return act(params as XtermParams, selective);
      });
    // <<Report printing, a row at a time>>
    around(actions, "print", (print) => (codes, start, end) => {
      const { buffer, coreService: { decPrivateModes: { wraparound }, modes } } = core;
      const { cols } = size;
      for (let stop; start < end; start = stop) {
        const width = widthOf(codes[start] ?? 0);
        const wraps = wraparound && buffer.x + width > cols;
        const from = wraps ? 0 : Math.min(buffer.x, cols - 1);
        let to = (wraps ? 0 : buffer.x) + (width || 1);
        for (stop = start + 1; stop < end; stop++) {
          const next = to + (widthOf(codes[stop] ?? 0) || 1);
          if (next > cols && wraparound) break;
          to = next;
        }
        this.codes = codes;
        this.start = start;
        this.end = stop;
        const y = wraps ? Math.min(buffer.y + 1, size.rows - 1) : buffer.y;
        if (wraps && buffer.x < cols) this.observer.erasing(buffer.y, buffer.x, cols);
        if (!wraps || buffer.y !== buffer.scrollBottom) {
          if (modes.insertMode) this.observer.shifting(y, from);
          else this.observer.writing(y, from, to);
        }
        print(codes, start, stop);
        this.observer.wrote(buffer.y, Math.min(from, buffer.x - 1), buffer.x);
      }
      this.cursorWasPlaced = false;
    });
    // <<Report line feeds and scrolling>>
    // Only a display would listen to these.
    size._onScroll.fire = actions._onLineFeed.fire = () => {};
    around(size, "scroll", (scroll) => (blank, wrapped) => {
      this.observer.scrolling(1, true);
      scroll(blank, wrapped);
    });
    before("scrollUp", (count) => this.observer.scrolling(count, false));
    const keepingWrap = (y: number, by: "feed" | "erasure", act: () => void): true => {
      const row = emulator.grid.row(y);
      const stays = row.wrapped && this.observer.staysWrapped(y, by);
      act();
      if (stays) row.wrapped = true;
      return true;
    };
    around(actions, "lineFeed", (feed) => () => {
      this.observer.feeding();
      const { y, scrollBottom } = core.buffer;
      return y < scrollBottom ? keepingWrap(y + 1, "feed", feed) : feed();
    });
    // <<Report erasing within a row>>
    const column = (): number => Math.min(core.buffer.x, size.cols - 1);
    const eraseInRow = (form: number, act: () => void): true => {
      const { x, y } = core.buffer;
      const erase = (): void => {
        this.observer.erasing(y, form === 0 ? x : 0, form === 1 ? x + 1 : size.cols);
        act();
      };
      if (form === 0) return keepingWrap(y, "erasure", erase);
      erase();
      return true;
    };
    around(actions, "eraseInLine", (act) => (params, selective) =>
      eraseInRow(params.params[0] ?? 0, () => act(params, selective)));
    before("eraseChars", (count) => {
      this.observer.erasing(core.buffer.y, column(), column() + count);
    });
    before("deleteChars", () => this.observer.erasing(core.buffer.y, column(), size.cols));
    before("insertChars", () => this.observer.shifting(core.buffer.y, column()));
    // <<Report erasing of the screen>>
    before("cursorPosition", () => (this.cursorWasPlaced = true));
    around(actions, "eraseInDisplay", (act) => (params, selective) => {
      const { x, y } = core.buffer;
      const form = params.params[0] ?? 0;
      const fromCorner = x + y === 0 && (this.cursorWasPlaced || emulator.isAlternate);
      const clears = form === 2 || (form === 0 && fromCorner);
      if (clears) this.observer.clearing();
      if (clears || form > 2) return act(params, selective);
      return eraseInRow(form, () => {
        const [top, end] = form === 0 ? [y + 1, size.rows] : [0, y];
        for (let other = top; other < end; other++) this.observer.erasing(other, 0, size.cols);
        act(params, selective);
      });
    });
    before("fullReset", () => this.observer.resetting());
    around(actions, "screenAlignmentPattern", (fill) => () => {
      this.observer.clearing();
      fill();
      for (let y = 0; y < size.rows; y++) this.observer.wrote(y, 0, size.cols);
      return true;
    });
    // <<Report the moving of rows and columns>>
    const eachRow = (from: number, count: number, report: (y: number) => void): void => {
      const { scrollTop, scrollBottom } = core.buffer;
      if (from < scrollTop) return;
      for (let y = from; y < from + count && y <= scrollBottom; y++) report(y);
    };
    const pushDown = (from: number, count: number): void => {
      const first = Math.max(from, core.buffer.scrollBottom + 1 - count);
      eachRow(first, count, (y) => this.observer.dropping(y));
    };
    before("deleteLines", (count) => {
      eachRow(core.buffer.y, count, (y) => this.observer.deleting(y));
    });
    before("insertLines", (count) => pushDown(core.buffer.y, count));
    before("scrollDown", (count) => pushDown(core.buffer.scrollTop, count));
    before("reverseIndex", () => core.buffer.y === core.buffer.scrollTop && pushDown(0, 1));
    emulator.margins.onShift = (y, from) => this.observer.shifting(y, from);
    const SIDEWAYS = ["scrollLeft", "scrollRight", "insertColumns", "deleteColumns"] as const;
    for (const name of SIDEWAYS) {
      before(name, () => {
        eachRow(core.buffer.scrollTop, size.rows, (y) => this.observer.shifting(y, 0));
      });
    }
    // <<Report changes of mode>>
    const reportModes = (on: boolean): Report => (_, { params, length }) => {
      for (let at = 0; at < length; at++) {
        const mode = MODES[params[at] as keyof typeof MODES] as WatchedMode | undefined;
        if (mode) this.observer.switching(mode, on);
      }
    };
    before("setModePrivate", reportModes(true));
    before("resetModePrivate", reportModes(false));
  }

  // <<Tell whether printing changes anything>>
  repeats(isAlike?: (old: number, code: number) => boolean): boolean {
    const { codes, start, end, emulator: { grid, columns } } = this;
    const { x } = grid;
    if (this.core._charsetService.charset || x + end - start > columns) return false;
    const row = grid.row(grid.y);
    for (let at = start; at < end; at++) {
      const code = codes[at] ?? 0;
      const old = row.code(x + at - start);
      if (row.width(x + at - start) !== 1) return false;
      if (code !== old && !isAlike?.(old, code)) return false;
    }
    return true;
  }
}
