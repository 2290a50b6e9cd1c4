// <<file: finder/locate/panes.ts>> from appendices/finder/locate/panes.lit.md. Generated: do not edit.
import type { Context } from "../context.js";
import { agrees } from "../input/guess.js";
import { cursorLine, Snapshot } from "../snapshot.js";
import type { Located, Locator, Stop } from "./locator.js";
import type { RowLocator } from "./locators.js";
import { isShownTruly, LineMatcher } from "./matcher.js";
import type { LineQueue, WaitingLine } from "./queue.js";
import { recipientOf } from "./recipient.js";

// <<Locate a line as it stood at Enter>>
export class EnterLocator implements Locator {
  constructor(private readonly context: Context, private readonly queue: LineQueue) {}

  locate(stop: Stop): Located[] {
    const { context, queue: { lines }, context: { view } } = this;
    if (stop.at !== "key") return [];
    const index = lines.findLastIndex((l, at) => l.origin.prompt || at < lines.length - 32);
    const line = lines[index];
    if (!line?.shown || !line.origin.painted || line.place === view.place()) return [];
    const { prompt, text } = line.shown;
    const typed = agrees(line.whole ?? line.guess, text);
    const mayGoOn = typed === undefined || line.end !== "enter" || line.guess.choosing;
    if (mayGoOn && cursorLine(context, [prompt])?.text) return [];
    const recipient = recipientOf(context, line, prompt, "row");
    const isUnread = typed === undefined && (text === "" || !isShownTruly(context, line));
    if (!recipient || isUnread || line.end === "end-of-file") return [];
    const painted = new Snapshot(context, view.top, view.y - 1).after([prompt])?.text;
    const differs = painted !== undefined && painted.split("\n")[0]?.trimEnd() !== text;
    const mayChange = typed === undefined || context.profile.rewrites || differs;
    const doubt = mayChange ? "the line was last seen before Enter" : undefined;
    const place = { prompt, row: view.y, output: line.output };
    const tail = line.guess.tail.trimEnd();
    const whole = typed ?? (tail.endsWith(text) ? tail : text);
    const sighting =
      { ...place, text: whole, basis: "screen", recipient, doubt } as const;
    return [{ index, last: view.y - 1, sighting }];
  }
}

// <<Locate a line among the new rows of a pane>>
export class PaneLocator implements Locator {
  /** How often each text has stood above the cursor. */
  private seen = new Map<string, number>();
  /** The line came with its Enter, so its output begins only after the next line feed. */
  private awaitsEcho = false;

  constructor(
    private readonly context: Context,
    private readonly queue: LineQueue,
    private readonly rows: RowLocator,
  ) {}

  *locate(stop: Stop): Generator<Located> {
    const { queue, context: { view, inMultiplexer } } = this;
    const { pane } = view;
    if (!inMultiplexer || !pane) return;
    const line = queue.lines.at(-1);
    if (stop.at === "enter" && line) this.start(line);
    if (view.emulator.isCursorHidden) return;
    if (stop.at === "line-feed" && this.awaitsEcho) queue.note(0, { output: stop.output });
    this.awaitsEcho &&= stop.at !== "line-feed";
    const isDue = line?.guess.choosing
      ? stop.at === "key" && !cursorLine(this.context, [line.origin.prompt ?? ""])?.text
      : stop.at !== "enter" && stop.at !== "mark";
    if (isDue && queue.isWaiting && view.holdsCursor(pane)) yield* this.readRows(stop);
  }

  // <<Read the rows that are new>>
  private start({ origin, shown }: WaitingLine): void {
    const { view } = this.context;
    const isOnly = this.queue.lines.length === 1;
    if (!isOnly && !(origin.atShell && shown)) return;
    this.awaitsEcho = isOnly && origin.atShell && !shown;
    const top = view.firstRowOf(view.y);
    if (origin.atShell) this.seen = new Map();
    Array.from(this.newRows(top));
  }

  private *newRows(end: number): Generator<number> {
    const { view } = this.context;
    const counts = new Map<string, number>();
    for (let y = view.top; y < end && view.pay(view.columns); y++) {
      const { text } = view.row(y);
      const count = (counts.get(text) ?? 0) + 1;
      counts.set(text, count);
      if (count <= (this.seen.get(text) ?? 0)) continue;
      if (this.seen.size < 10_000) this.seen.set(text, count);
      yield y;
    }
  }

  private *readRows({ output }: Stop): Generator<Located> {
    const { context, context: { view } } = this;
    for (const last of this.newRows(view.y)) {
      if (this.queue.lines.length === 0) return;
      const top = view.firstRowOf(last);
      const matcher = new LineMatcher(context, new Snapshot(context, top, last));
      for (const located of this.rows.inspect(matcher, output)) yield this.placed(located);
    }
  }

  private placed(located: Located): Located {
    const { sighting } = located;
    const { origin, output } = this.queue.lines[located.index] ?? {};
    const isLive = sighting && origin?.prompt && output;
    return isLive ? { ...located, sighting: { ...sighting, output } } : located;
  }
}
