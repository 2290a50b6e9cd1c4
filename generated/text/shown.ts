// <<file: text/shown.ts>> from appendices/text/index.lit.md. Generated: do not edit.
import type { Event } from "../format/events.js";
import { Emulator } from "../emulator/emulator.js";
import { Erasures } from "./erasures.js";
import { Flood } from "./flood.js";
import { FullScreen } from "./full-screen.js";
import { type Actions, around, type Params } from "../emulator/internals.js";
import { Ledger } from "./ledger.js";
import type { Shown } from "./shown-items.js";
import { store, wrap } from "../emulator/shortcut.js";
import { widthOf } from "../emulator/widths.js";

export type * from "./shown-items.js";

export interface ShownOptions {
  /** Give a span for every style, not only for concealed text. */
  readonly styles?: boolean;
  /** Characters in each piece of an overlong line, after its first. */
  readonly laterPieces?: number;
}

export class ShownText {
  private readonly emulator: Emulator;
  private readonly ledger: Ledger;
  private readonly erasures: Erasures;
  private readonly fullScreen: FullScreen;
  private readonly flood: Flood;
  /** The cursor was put at a given row, and nothing has been printed since. */
  private addressed = false;

  // <<Connect the model's parts>>
  constructor(emit: (item: Shown) => void, options: ShownOptions = {}) {
    const { styles = false, laterPieces } = options;
    this.emulator = new Emulator({
      scrollback: 0,
      onNote: (message, first) =>
        this.ledger.note({ kind: "note", first, last: first, message }),
      onResize: (columns, rows) => this.beforeResize(columns, rows),
      divert: styles ? undefined : (codes, length) => this.flood.take(codes, length),
    });
    this.ledger = new Ledger(this.emulator, styles, emit, laterPieces);
    this.erasures = new Erasures(this.emulator, this.ledger);
    this.fullScreen = new FullScreen(this.emulator, this.ledger);
    this.flood = new Flood(this.emulator, this.ledger, () =>
      !(this.fullScreen.active || this.addressed || this.ledger.own) &&
      !this.erasures.typing.entered);
    this.watch();
  }

  // <<Show the model an event>>
  see(event: Event): void {
    const { type, session, offset, time } = event;
    const own = type === "output" && event.own === true;
    if (type !== "output" || own) this.flood.release();
    if (type === "begin") this.finish();
    if (type === "output" || type === "resize" || type === "begin") {
      this.ledger.now = { session, offset, time };
      this.ledger.own = own;
    }
    this.erasures.see(event);
    if (type === "end") this.finish();
    else this.emulator.see(event);
  }

  finish(): void {
    this.flood.release();
    this.emulator.finish();
    this.fullScreen.end();
    this.ledger.flush();
  }

  // <<Watch the emulator's actions>>
  private watch(): void {
    const { ledger, erasures, fullScreen, emulator: { core } } = this;
    const { _inputHandler: actions, _bufferService: size } = core;
    type Name = Exclude<keyof Actions, "print">;
    const before = (name: Name, work: (count: number, params: Params) => void): void =>
      around(actions, name, (act) => (params?: Params, selective?: boolean) => {
        if (!fullScreen.active) work(params?.params[0] || 1, params as Params);
        return act(params as Params, selective);
      });
    // <<Follow printing, a row at a time>>
    around(actions, "print", (print) => (codes, start, end) => {
      while (start < end && !fullScreen.active) {
        // <<Go on after storing characters in cells that were never written>>
        const { x, y } = core.buffer;
        const row = ledger.row(y);
        if (wrap(core, row, codes[start] ?? 0)) continue;
        const count = x < (row.mark?.extent ?? 0) ? 0 : store(core, row, codes, start, end);
        if (count > 0) {
          erasures.wrote(ledger.wrote(ledger.markOf(row), x, core.buffer.x));
          start += count;
          continue;
        }
        const { buffer, coreService: { decPrivateModes: { wraparound }, modes } } = core;
        const { cols } = size;
        const wraps = wraparound && buffer.x + widthOf(codes[start] ?? 0) > cols;
        const from = wraps ? 0 : Math.min(buffer.x, cols - 1);
        let to = (wraps ? 0 : buffer.x) + (widthOf(codes[start] ?? 0) || 1);
        let stop = start + 1;
        for (; stop < end; stop++) {
          const next = to + (widthOf(codes[stop] ?? 0) || 1);
          if (next > cols && wraparound) break;
          to = next;
        }
        // <<Print one piece>>
        if (modes.insertMode) to = cols;
        if (wraps) {
          if (buffer.y !== buffer.scrollBottom) erase(Math.min(buffer.y + 1, size.rows - 1), 0, to);
        } else if (ledger.holdsFresh(buffer.y, from, to)) {
          if (this.addressed || !erasures.repeats(codes, start, stop)) erase(buffer.y, from, to);
        }
        print(codes, start, stop);
        const mark = ledger.wrote(ledger.mark(buffer.y), Math.min(from, buffer.x - 1), buffer.x);
        if (modes.insertMode) mark.extent = cols;
        erasures.wrote(mark);
        start = stop;
      }
      this.addressed = false;
      if (start < end) print(codes, start, end);
    });
    // <<Follow line feeds and scrolling>>
    // Only a display would listen to these.
    size._onScroll.fire = actions._onLineFeed.fire = () => {};
    around(size, "scroll", (scroll) => (blank, wrapped) => {
      const { scrollTop } = core.buffer;
      if (!fullScreen.scrolls(erasures.typing)) {
        if (scrollTop > 0) ledger.commitAbove(scrollTop);
        ledger.retire(scrollTop);
      }
      scroll(blank, wrapped);
    });
    around(actions, "lineFeed", (feed) => () => {
      if (fullScreen.active) return feed();
      const { y, scrollBottom } = core.buffer;
      ledger.mark(y).ended = true;
      if (erasures.typing.submits()) erasures.submit();
      if (y >= scrollBottom) return feed();
      const below = ledger.row(y + 1);
      const joined = below.isWrapped && below.mark?.edited;
      feed();
      if (joined) below.isWrapped = true;
      return true;
    });
    // <<Follow erasing within a row>>
    const erase = (y: number, from: number, to: number): void => {
      if (!ledger.holdsFresh(y, from, to)) return;
      if (!(this.addressed && fullScreen.repaints())) erasures.erase(y, from);
    };
    before("eraseChars", (count) => erase(core.buffer.y, column(), column() + count));
    before("deleteChars", () => erase(core.buffer.y, column(), size.cols));
    before("insertChars", () => shift(core.buffer.y, column()));
    const column = (): number => Math.min(core.buffer.x, size.cols - 1);
    const shift = (y: number, from: number): void => {
      erase(y, from, size.cols);
      ledger.mark(y).extent = size.cols;
    };
    around(actions, "eraseInLine", (act) => (params, selective) => {
      if (fullScreen.active) return act(params, selective);
      const { x, y } = core.buffer;
      const [part, row] = [params.params[0], ledger.row(y)];
      const forced = part === 0 && row.isWrapped && erasures.forcedWrap(y);
      erase(y, part === 0 ? x : 0, part === 1 ? x + 1 : size.cols);
      act(params, selective);
      row.isWrapped ||= forced;
      return true;
    });
    // <<Follow erasing of the screen>>
    around(actions, "cursorPosition", (act) => (params) => (this.addressed = act(params)));
    around(actions, "eraseInDisplay", (act) => (params, selective) => {
      const { x, y } = core.buffer;
      const part = params.params[0];
      if (part === 2 || (part === 0 && x + y === 0 && (this.addressed || fullScreen.active))) {
        fullScreen.clears(erasures.typing);
      } else if (!fullScreen.active && (part === 0 || part === 1)) {
        const [top, bottom] = part === 0 ? [y + 1, size.rows] : [0, y];
        const forced = part === 0 && ledger.row(y).isWrapped && erasures.forcedWrap(y);
        erase(y, part === 0 ? x : 0, part === 0 ? size.cols : x + 1);
        for (let other = top; other < bottom; other++) erase(other, 0, size.cols);
        act(params, selective);
        ledger.row(y).isWrapped ||= forced;
        return true;
      }
      return act(params, selective);
    });
    around(actions, "fullReset", (act) => () => (fullScreen.end(), ledger.clear(), act()));
    around(actions, "screenAlignmentPattern", (act) => () => {
      fullScreen.clears(erasures.typing);
      act();
      for (let y = 0; y < size.rows && !fullScreen.active; y++) {
        ledger.wrote(ledger.mark(y), 0, size.cols);
      }
      return true;
    });
    // <<Follow the moving of rows and columns>>
    const region = (from: number, count: number, work: (y: number) => void): void => {
      const { scrollTop, scrollBottom } = core.buffer;
      if (from < scrollTop) return;
      for (let y = from; y < from + count && y <= scrollBottom; y++) work(y);
    };
    const pushDown = (from: number, count: number): void => {
      const first = Math.max(from, core.buffer.scrollBottom + 1 - count);
      region(first, count, (y) => ledger.owes(y) && ledger.commitAbove(y + 1));
    };
    before("scrollUp", (count) => region(core.buffer.scrollTop, count, (y) => {
      if (y === core.buffer.scrollTop) ledger.commitAbove(y);
      ledger.retire(y);
    }));
    around(actions, "scrollUp", (act) => (params) => {
      if (fullScreen.active) fullScreen.scrollsBy(params.params[0] || 1, erasures.typing);
      return act(params);
    });
    before("deleteLines", (count) => region(core.buffer.y, count, (y) => {
      erase(y, 0, size.cols);
      ledger.discard(y);
    }));
    before("insertLines", (count) => pushDown(core.buffer.y, count));
    before("scrollDown", (count) => pushDown(core.buffer.scrollTop, count));
    before("reverseIndex", () => core.buffer.y === core.buffer.scrollTop && pushDown(0, 1));
    const SIDEWAYS = ["scrollLeft", "scrollRight", "insertColumns", "deleteColumns"] as const;
    for (const name of SIDEWAYS) {
      before(name, () => region(core.buffer.scrollTop, size.rows, (y) => shift(y, 0)));
    }
  }

  // <<Save what a resize would cut off>>
  private beforeResize(columns: number, rows: number): void {
    this.flood.release();
    const { ledger, emulator: { core, terminal } } = this;
    const grid = core.buffers.normal;
    const [top, bottom] = ledger.lineAround(grid.y, terminal.rows);
    const tooLong = (y: number): boolean => ledger.row(y).getTrimmedLength() > columns;
    this.fullScreen.keep();
    if (this.fullScreen.active) return ledger.unwrap(0, terminal.rows, columns);
    let endangered = bottom - top >= rows;
    for (let y = top; y < terminal.rows; y++) {
      const below = y > grid.y && rows < terminal.rows;
      endangered ||= ledger.owes(y) && (below || tooLong(y) || y > bottom);
    }
    ledger.commitAbove(top);
    const editing = this.erasures.typing.active && terminal.modes.bracketedPasteMode;
    let safe = editing && bottom - top < rows;
    for (let y = top; y < terminal.rows; y++) {
      safe &&= !ledger.owes(y) || ledger.mark(y).editable;
    }
    if (endangered && safe) this.erasures.redraws(grid.y);
    else if (endangered) {
      ledger.clear(top);
      for (let y = top; y < terminal.rows; y++) ledger.row(y).fill(grid.getNullCell());
      ledger.unwrap(top, bottom + 1, columns);
      [grid.x, grid.y] = [0, top];
    }
    ledger.unwrap(0, top, columns);
    ledger.unwrap(bottom + 1, terminal.rows, columns);
  }
}
