// <<file: redact/backlog.ts>> from appendices/redact/backlog.lit.md. Generated: do not edit.
import type { Event } from "../format/events.js";
import type { Run } from "./tokens.js";

const MOST_HELD = 2 ** 23;
/** In place of an item: the byte is left out, and nothing stands for it. */
export const LEFT_OUT = 0xffff;

// <<An event that waits>>
export interface HeldEvent {
  readonly event: Event;
  readonly position: number;
  /** Of output: its text and control strings. Nothing else is ever overwritten. */
  readonly runs: readonly Run[];
  /** Of output: for each byte, the item that withholds it, or 0. */
  items?: Uint16Array;
  /** Of keys. */
  line?: KeyLine;
  /** The item of the span of time that it lies in. */
  span?: number;
}

// <<A typed line>>
export interface KeyLine {
  /** The position of the output when its first key was pressed. */
  readonly from: number;
  /** Of its last key. */
  time: number;
  keys: string;
  /** It has keys that do not simply stand for themselves. */
  isEdited: boolean;
  /** The next key begins another line. */
  isOver: boolean;
  isWritten: boolean;
  isReplaced?: true;
  isPassword: boolean;
  /** What withholds it, if anything does; and which of its keys, if not all. */
  item?: number;
  parts?: [from: number, to: number][];
  /** The positions of what stood in the rows that the cursor has left. */
  readonly finished: Set<number>;
}

export class Backlog {
  /** The position of the next byte of output. */
  size = 0;
  private held: HeldEvent[] = [];
  private weight = 0;

  // <<Add to the backlog, and release its oldest events>>
  add(event: Event, runs: readonly Run[] = []): HeldEvent {
    const held = { event, position: this.size, runs };
    if (event.type === "output") this.size += event.data.length;
    this.weight += weightOf(held);
    this.held.push(held);
    return held;
  }

  release(all: boolean): HeldEvent[] {
    if (!all && this.weight < MOST_HELD) return [];
    let count = 0;
    for (const held of this.held) {
      if (!all && this.weight < MOST_HELD / 2) break;
      this.weight -= weightOf(held);
      count++;
    }
    return this.held.splice(0, count);
  }

  // <<Reach into the backlog>>
  withhold(from: number, to: number, item: number): void {
    for (const [held, data] of this.between(from, to)) {
      held.items ??= new Uint16Array(data.length);
      held.items.fill(item, Math.max(0, from - held.position), to - held.position);
    }
  }

  bytes(from: number, to: number): string {
    return [...this.between(from, to)].map(([{ position }, data]) =>
      data.toString("latin1", Math.max(0, from - position), to - position)).join("");
  }

  *between(from: number, to: number): Generator<[HeldEvent, Buffer]> {
    let [low, high] = [0, this.held.length];
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      if ((this.held[middle]?.position ?? 0) <= from) low = middle;
      else high = middle;
    }
    for (let held; (held = this.held[low]) && held.position < to; low++) {
      if (held.event.type === "output") yield [held, held.event.data];
    }
  }
}

function weightOf({ event, runs }: HeldEvent): number {
  const size = "data" in event ? event.data?.length : JSON.stringify(event).length;
  return 256 + 48 * runs.length + (size ?? 0);
}
