// <<file: finder/locate/panes.ts>> from appendices/finder/locate/panes.lit.md. Generated: do not edit.
import type { Context } from "../context.js";
import type { OutputPlace } from "../entry.js";
import type { TypedLine } from "../input/line.js";
import type { Located, Locator, Stop } from "./locator.js";
import type { RowLocator } from "./locators.js";
import { Matcher } from "./matcher.js";
import type { LineQueue } from "./queue.js";
import { Snapshot } from "./snapshot.js";

export class PaneLocator implements Locator {
  constructor(
    private readonly context: Context,
    private readonly queue: LineQueue,
    private readonly rows: RowLocator,
  ) {}

  locate(stop: Stop): Iterable<Located> {
    const { view, inMultiplexer } = this.context;
    if (!inMultiplexer) return [];
    if (stop.at === "enter") return this.atEnter(stop.line, stop.isAlone);
    const mayLoseRows = stop.at === "repaint" && this.queue.isWaiting && view.pay(view.y);
    const isDue = stop.at === "line-feed" || (mayLoseRows && this.rowsRead < view.y);
    return isDue ? this.readRows(stop.output) : [];
  }

  // <<Read the rows that the cursor has left>>
  private *readRows(output: OutputPlace): Generator<Located> {
    const { context, context: { view } } = this;
    if (view.emulator.isCursorHidden || !view.pay(view.y)) return;
    let top = Math.min(this.rowsRead, view.y);
    while (top < view.y) {
      let last = top;
      while (last < view.y && view.isFull(last)) last++;
      if (last === view.y || !view.pay(view.columns)) break;
      const [first] = this.queue.lines;
      const matcher = new Matcher(context, new Snapshot(context, top, last));
      if (first) {
        yield* this.rows.inspect(matcher, first.origin.prompt ? first.output : output);
      }
      top = first ? last + 1 : view.y;
    }
    this.rowsRead = top;
  }

  // <<Read the line at which Enter is pressed>>
  private *atEnter(line: TypedLine, isAlone: boolean): Generator<Located> {
    const { context, context: { view } } = this;
    let [top, last] = [view.y, view.y];
    while (top > 0 && view.isFull(top - 1)) top--;
    while (view.isFull(last)) last++;
    if (this.queue.filled <= 1 || line.origin.prompt) this.rowsRead = top;
    if (!isAlone || !view.pay(view.columns)) return;
    const matcher = new Matcher(context, new Snapshot(context, top, last));
    const match = matcher.exactly(line) ?? (!line.guess.choosing && matcher.openly(line));
    const located = match && this.rows.find(matcher, line.output);
    if (!located) return;
    yield* located;
    this.rowsRead = last + 1;
  }

  // <<Keep count of the rows that have been read>>
  private firstUnread: unknown;
  private textsRead: string[] = [];

  private get rowsRead(): number {
    const { view } = this.context;
    if (view.pane) return this.rowsReadInPane();
    for (let y = 0; y < view.rows; y++) if (view.cells(y) === this.firstUnread) return y;
    return 0;
  }

  private set rowsRead(y: number) {
    const { view } = this.context;
    this.firstUnread = view.cells(Math.min(y, view.rows - 1));
    this.textsRead = view.pane ? this.textsAbove(y) : [];
  }

  private textsAbove(end: number): string[] {
    const { view } = this.context;
    const texts: string[] = [];
    for (let y = 0; y < end && view.pay(view.columns); y++) {
      texts.push(view.row(y).text.trimEnd());
    }
    return texts;
  }

  private rowsReadInPane(): number {
    const { textsRead: old, context: { view } } = this;
    const now = this.textsAbove(old.length);
    const top = old.findLastIndex((row, y) => /^─{2}/.test(row) && row === now[y]) + 1;
    for (let end = old.length; end > top; end--) {
      const distance = old.length - end;
      let y = top;
      while (y < end && now[y] === old[y + distance]) y++;
      if (y === end || !view.pay(view.columns * (y - top))) return end;
    }
    return top;
  }
}
