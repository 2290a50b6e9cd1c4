// <<file: secrets/recent.ts>> from appendices/secrets/recent.lit.md. Generated: do not edit.
import { type Covered, coverOf } from "../format/cover.js";
import type { Event } from "../format/events.js";
import { toBytes } from "../format/text.js";
import type { Entry } from "../finder/entry.js";

const [KEPT, MOST_SEARCHED, MOST_INPUTS] = [2 ** 22, 2 ** 32, 100_000];

export class RecentOutput {
  /** How many bytes of output there have been. Places are counted in these. */
  size = 0;
  private coveredSize = 0;
  private buffer = Buffer.alloc(0);
  private used = 0;
  private searched = 0;

  see(event: Event): void {
    if (event.type === "input") this.noteInput(event.offset, event.data);
    if (event.type !== "output") return;
    this.append(event.data.subarray(-KEPT));
    this.size += event.data.length;
    if (coverOf(event) !== "none") this.coveredSize = this.size;
  }

  shows(value: string, before: number): boolean {
    const bytes = this.between(before - KEPT, before, {});
    this.searched += bytes.length;
    return this.searched <= MOST_SEARCHED && bytes.includes(toBytes(value));
  }

  // <<Keep the last of the output>>
  between(from: number, to: number, reader: Covered & object): Buffer {
    const end = Math.min(to, coverOf(reader) === "none" ? this.size : this.coveredSize);
    const index = (place: number): number => Math.max(0, place - this.size + this.used);
    return this.buffer.subarray(index(from), index(end));
  }

  private append(data: Buffer): void {
    if (this.used + data.length > this.buffer.length) {
      const kept = this.buffer.subarray(Math.max(0, this.used - KEPT), this.used);
      const room = Math.min(2 * KEPT, 4 * (kept.length + data.length));
      if (room > this.buffer.length) this.buffer = Buffer.allocUnsafe(room);
      this.used = kept.copy(this.buffer);
    }
    this.used += data.copy(this.buffer, this.used);
  }

  // <<Find where the typing of an entry began>>
  private inputs: {
    offset: number; size: number; keys: number; keysToEnter: number; endsLine: boolean;
  }[] = [];
  private sizeAtLastEntry = 0;

  private noteInput(offset: number, data: Buffer): void {
    const isEnter = (key = 0): boolean => key === 3 || key === 10 || key === 13;
    const [endsLine, keysToEnter] = [isEnter(data.at(-1)), data.findIndex(isEnter) + 1];
    if (this.inputs.length >= MOST_INPUTS) this.inputs.splice(0, MOST_INPUTS / 2);
    this.inputs.push({ offset, size: this.size, keys: data.length, keysToEnter, endsLine });
  }

  /** Ask once for each entry, in order. */
  sizeBeforeTyping({ offset, inputBytes = Infinity }: Entry): number {
    const later = this.inputs.findIndex((input) => input.offset > offset);
    const own = this.inputs.splice(0, later < 0 ? this.inputs.length : later);
    const last = own.pop();
    if (!last) return this.sizeAtLastEntry;
    if (!last.endsLine) this.inputs.unshift(last);
    this.sizeAtLastEntry = last.size;
    let left = inputBytes - last.keysToEnter;
    for (let input; left > 0 && (input = own.pop()); left -= input.keys) {
      this.sizeAtLastEntry = input.size;
    }
    return this.sizeAtLastEntry;
  }
}
