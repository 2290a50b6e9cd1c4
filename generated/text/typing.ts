// <<file: text/typing.ts>> from appendices/text/editing.lit.md. Generated: do not edit.
import { type EventOf, type Nanoseconds, SECOND } from "../format/events.js";
import { withoutReplies } from "../emulator/replies.js";

/** How long text must be on the screen to have stood, if no key is pressed. */
export const STANDING_TIME = SECOND / 2;
/** How long it must be there for anyone to see it. */
export const GLIMPSE = SECOND / 10;

export interface EditorTurn {
  isUsed: boolean;
}

const ERASING_KEYS = ["\x7f", "\b", "\x15", "\x17", "\x1b[D", "\x01"];
const CORRECTION = /[\x00-\x09\x0b\x0c\x0e-\x1f\x7f]/;
const REMEMBERED = 4096;

export class Typing {
  /** The recording has the keys. */
  recorded = false;
  /** A line is being typed. */
  active = false;
  /** The latest keys held a control key other than Enter. */
  corrects = false;
  /** How many times keys have come; and the latest of them. */
  presses = 0;
  keys = "";
  /** Enter was pressed, and its echo has not come. */
  entered = false;
  private time: Nanoseconds = 0;
  private recent = "";

  // <<Take note of keys>>
  /** Returns whether the input held any key. */
  press({ data, time }: EventOf<"input">): boolean {
    const keys = withoutReplies(data.toString("utf8", Math.max(0, data.length - REMEMBERED)));
    if (keys === "") return false;
    [this.recorded, this.active, this.time] = [true, true, time];
    this.corrects = CORRECTION.test(keys);
    this.presses++;
    this.keys = keys;
    this.entered ||= /[\r\n\x03]/.test(keys);
    if (this.entered) this.recent = (this.recent + keys).slice(-REMEMBERED);
    return true;
  }

  // <<Tell answers to keys from other output>>
  answers(time: Nanoseconds): boolean {
    return this.active && time - this.time < SECOND;
  }

  /** A resize, like a key, makes a line editor draw. */
  nudge(time: Nanoseconds): void {
    this.time = Math.max(this.time, time);
  }

  /** Called at each line feed. Returns whether it is the echo of Enter. */
  submits(): boolean {
    if (!this.entered) return false;
    this.entered = this.active = false;
    return true;
  }

  // <<Tell corrections that were typed ahead>>
  erasedAhead(line: string, from: number): boolean {
    const { recent } = this;
    if (from === 0 || recent === "") return false;
    const tail = line.slice(Math.min(from, line.length - 1)).slice(-2);
    return ERASING_KEYS.some((key) => recent.includes(tail + key));
  }
}
