// <<file: finder/line.ts>> from appendices/finder/lines.lit.md. Generated: do not edit.
import type { Entry, OutputPlace } from "./entry.js";
import type { Guess } from "./guess.js";
import type { Listener } from "./listener.js";
import { areAlike } from "./prompts.js";

export interface Line {
  readonly end: "enter" | "cancel" | "end-of-file";
  readonly when: Pick<Entry, "session" | "time" | "elapsed" | "offset">;
  readonly listener: Listener;
  readonly origin: Origin;
  /** From the keys since the origin, and from all keys if there were earlier ones. */
  readonly guess: Guess;
  readonly whole?: Guess;
  /** How often the directory may have changed before it was typed. */
  readonly moves: number;
  readonly withheld?: boolean;
  readonly cut?: boolean;
  /** Its last key makes the kernel discard unread input. */
  readonly flushes?: boolean;
  output: OutputPlace;
  /** It has been seen on the screen, though not at a shell's prompt. */
  echoed?: boolean;
  /** The kernel says that a program other than a shell has read it. */
  taken?: boolean;
  /** Ctrl-C made the kernel throw it away unread. */
  flushed?: boolean;
  /** It stood whole in an editor with marks, and the cursor left it without one. */
  rejected?: boolean;
}

// <<Where a line began>>
export interface Origin {
  /** Left out if an earlier line had had no answer yet. */
  readonly prompt?: string;
  /** Counts the times that an editor has announced itself; 0 if none was active. */
  readonly editing: number;
  /** How many lines had been found by then. */
  readonly turn: number;
  /** A full-screen program had the keyboard. */
  readonly fullScreen: boolean;
}

export function isBlank({ guess, whole = guess, withheld }: Line): boolean {
  const isEmpty = (g: Guess): boolean => g.fidelity !== "open" && g.texts[0].trim() === "";
  return !withheld && isEmpty(guess) && isEmpty(whole);
}

export function isAtOrigin({ origin }: Line, prompt: string): boolean {
  return origin.prompt !== undefined && areAlike(origin.prompt, prompt);
}

/** Nothing speaks against a shell's having read it. */
export function isForShell({ end, taken, flushed, withheld, origin }: Line): boolean {
  return end === "enter" && !taken && !flushed && !withheld && !origin.fullScreen;
}
