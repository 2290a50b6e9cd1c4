// <<file: record/end-of-input.ts>> from forscript.lit.md. Generated: do not edit.
import type { Probe } from "../system/route.js";
import { IS_WINDOWS } from "../system/write.js";

const [CTRL_D, LINE_FEED] = [4, 10];
const LONGEST_PAUSE = 1000;

export class EndOfInput {
  private pause = 5;
  private inLine: boolean;

  constructor(private readonly pty: Probe | undefined, lastByte: number | undefined) {
    this.inLine = lastByte !== undefined && lastByte !== LINE_FEED && lastByte !== 13;
  }

  /** The key to press now, if any, and the milliseconds until the next look. */
  next(): [key: number | undefined, pause: number] {
    this.pause = Math.min(LONGEST_PAUSE, this.pause * 1.5);
    // <<Without a probe, press the key by the clock>>
    if (!this.pty) {
      const endsLine = this.inLine && this.pause === LONGEST_PAUSE;
      this.inLine &&= !endsLine;
      return [IS_WINDOWS ? undefined : endsLine ? LINE_FEED : CTRL_D, this.pause];
    }
    if (this.pty.hasUnreadInput()) return [undefined, this.pause];
    // <<Choose the key that ends the input>>
    const { canonical, endKey } = this.pty.mode();
    if (canonical) this.pause = 5;
    if (canonical || !this.inLine) return [endKey, this.pause];
    this.inLine = false;
    return [LINE_FEED, this.pause];
  }
}
