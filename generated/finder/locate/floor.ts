// <<file: finder/locate/floor.ts>> from appendices/finder/locate/index.lit.md. Generated: do not edit.
import type { Context } from "../context.js";
import type { LineQueue } from "./queue.js";
import { Snapshot } from "../snapshot.js";

const MOST_ROWS = 200;

export class Floor {
  private marker: ReturnType<Context["view"]["markerAt"]>;
  private below = 0;

  constructor(private readonly context: Context, private readonly queue: LineQueue) {}

  get isSet(): boolean {
    return this.marker?.isDisposed === false;
  }

  get y(): number {
    const applies = this.isSet && !this.context.view.isAlternate;
    return applies ? (this.marker?.line ?? 0) + this.below : 0;
  }

  /** Puts the floor at row `y`, or under it. Without a row there is none. */
  set(y?: number, below: 0 | 1 = 0): void {
    if (y !== undefined && this.context.view.isAlternate) return;
    this.marker?.dispose();
    this.marker = y === undefined ? undefined : this.context.view.markerAt(y);
    this.below = below;
  }

  // <<Take a snapshot>>
  snapshot(isBelow: boolean, skip = 0): Snapshot | undefined {
    const { view, terminal, profile: { editsBlocks } } = this.context;
    const isForEditor = this.queue.lines.at(-1)?.origin.fullScreen ?? true;
    if (view.isAlternate && terminal.listener.role !== "shell" && isForEditor) {
      return undefined;
    }
    if (!view.pay(view.columns)) return undefined;
    const goesOn = (y: number): boolean =>
      (editsBlocks || view.isFull(y)) && view.pay(view.columns) &&
      !!view.row(y + 1).text.trim();
    let last = isBelow ? view.y - 1 : view.y;
    while (!isBelow && last - view.y < MOST_ROWS && goesOn(last)) last++;
    if (last < this.y - 1) this.set();
    const top = Math.max(this.y + skip, last - MOST_ROWS);
    return last < top ? undefined : new Snapshot(this.context, top, last);
  }
}
