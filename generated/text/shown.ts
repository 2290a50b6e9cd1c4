// <<file: text/shown.ts>> from appendices/text/index.lit.md. Generated: do not edit.
import { Emulator } from "../emulator/emulator.js";
import { coverOf } from "../format/cover.js";
import type { Event } from "../format/events.js";
import { OrdinaryScreen } from "./ordinary-screen.js";
import { RowTracker } from "./row-tracker.js";
import type { Shown } from "./shown-items.js";

export type * from "./shown-items.js";

export interface ShownOptions {
  /** Give a span for every style, not only for concealed text. */
  readonly styles?: boolean;
}

export class ShownText {
  private readonly emulator: Emulator;
  private readonly tracker: RowTracker;
  private readonly screen: OrdinaryScreen;

  constructor(emit: (item: Shown) => void, { styles = false }: ShownOptions = {}) {
    this.emulator = new Emulator({
      scrollback: 0,
      onNote: (message) => this.tracker.note(message),
      onResize: (columns, rows) => this.screen.resizing(columns, rows),
    });
    this.tracker = new RowTracker(this.emulator, styles, emit);
    this.screen = new OrdinaryScreen(this.emulator, this.tracker);
  }

  // <<Show the model an event>>
  see(event: Event, entry = 0): void {
    const { type, session, offset, time } = event;
    const cover = coverOf(event);
    if (type === "begin" || cover !== this.tracker.cover) this.finish();
    this.tracker.cover = cover;
    if (type === "output" || type === "resize" || type === "begin") {
      this.tracker.now = { session, offset, time, entry };
      this.tracker.own = type === "output" && event.own === true;
    }
    this.screen.erasures.see(event);
    if (type === "end") this.finish();
    else this.emulator.see(event);
  }

  finish(): void {
    this.emulator.finish();
    this.screen.fullScreen.end();
    this.tracker.flush();
  }
}
