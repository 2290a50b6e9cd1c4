// <<file: text/shown.ts>> from appendices/text/index.lit.md. Generated: do not edit.
import { Emulator } from "../emulator/emulator.js";
import { coverOf } from "../format/cover.js";
import type { Event } from "../format/events.js";
import { OrdinaryScreen } from "./ordinary-screen.js";
import { Outlet } from "./outlet.js";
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
      onNote: (message) => this.screen.note(message),
      onResize: (columns, rows) => this.screen.resizing(columns, rows),
    });
    this.tracker = new RowTracker(this.emulator, styles, new Outlet(this.emulator, emit));
    this.screen = new OrdinaryScreen(this.emulator, this.tracker);
  }

  // <<Show the model an event>>
  see(event: Event, entry = 0): void {
    const { tracker, screen } = this;
    const { type, session, offset, time } = event;
    const cover = coverOf(event);
    if (time !== tracker.now.time) tracker.outlet.afterEvent(tracker.now);
    if (type === "begin" || type === "end" || cover !== tracker.cover) this.finish();
    tracker.cover = cover;
    if (type === "begin") screen.reset();
    if (type === "details") tracker.typing.recorded = true;
    if (type === "input" && tracker.typing.press(event)) screen.pressed();
    if (type === "output" || type === "resize" || type === "begin") {
      const now = { session, offset, time, entry };
      screen.fullScreen?.beforeOutput(now);
      tracker.now = now;
      tracker.own = type === "output" && event.own === true;
    }
    this.emulator.see(event);
  }

  finish(): void {
    this.emulator.finish();
    this.screen.fullScreen?.flush();
    this.tracker.flush();
    this.tracker.outlet.release();
  }
}
