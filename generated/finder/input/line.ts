// <<file: finder/input/line.ts>> from appendices/finder/input/lines.lit.md. Generated: do not edit.
import type { Entry, OutputPlace } from "../entry.js";
import type { Listener } from "../listener.js";
import { areAlike } from "../prompts.js";
import type { Guess } from "./guess.js";

export interface Stamp {
  readonly when:
    Pick<Entry, "session" | "time" | "elapsed" | "offset" | "cover" | "signer">;
  /** Where its output begins, as far as we know. */
  readonly output: OutputPlace;
}

export interface TypedLine extends Stamp {
  readonly end: "enter" | "cancel" | "end-of-file";
  readonly listener: Listener;
  readonly origin: LineOrigin;
  /** From the keys since the origin, and from all keys if there were earlier ones. */
  readonly guess: Guess;
  readonly whole?: Guess;
  /** How often the directory may have changed before it was typed. */
  readonly moves: number;
  readonly withheld?: boolean;
  readonly cut?: boolean;
  /** Its last key makes the kernel discard unread input. */
  readonly flushes?: boolean;
}

export function isBlank({ guess, whole = guess, withheld }: TypedLine): boolean {
  const isEmpty = (g: Guess): boolean => g.fidelity !== "open" && g.texts[0].trim() === "";
  return !withheld && isEmpty(guess) && isEmpty(whole);
}

// <<Where a line began>>
export interface LineOrigin {
  /** Left out if an earlier line had had no answer yet. */
  readonly prompt?: string;
  /** The editing that was under way, and how many lines had been located. */
  readonly editing: number;
  readonly located: number;
  /** A full-screen program had the keyboard. */
  readonly fullScreen: boolean;
}

export function isAtOrigin({ origin }: TypedLine, prompt: string): boolean {
  return origin.prompt !== undefined && areAlike(origin.prompt, prompt);
}
