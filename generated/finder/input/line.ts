// <<file: finder/input/line.ts>> from appendices/finder/input/lines.lit.md. Generated: do not edit.
import type { Listener } from "../listener.js";
import { areAlike } from "../prompts.js";
import type { CursorLine } from "../snapshot.js";
import type { Guess } from "./guess.js";
import type { KeyRun, Stamp } from "./run.js";

export interface EndedLine extends Stamp {
  readonly end: "enter" | "cancel" | "end-of-file";
  readonly listener: Listener;
  readonly origin: LineOrigin;
  /** The keys since the origin, and their guess. */
  readonly run: KeyRun;
  readonly guess: Guess;
  /** Keys from before the origin, and the guess with them or with what the editor held. */
  readonly earlier?: KeyRun;
  readonly whole?: Guess;
  /** What the editor showed when the last key was pressed, and where. */
  readonly shown?: CursorLine;
  readonly place: string;
  readonly flaw?: LineFlaw;
  /** Part of its guess was read from the screen. */
  readonly isRead?: boolean;
  /** The offset of the line before, if that one's last key did not end it after all. */
  readonly resumes?: number;
  /** How often the directory may have changed before it was typed. */
  readonly moves: number;
  /** It is known to have been taken already, and need not be looked for. */
  readonly isOver?: boolean;
  /** A background job was running when it was ended. */
  readonly besideJob: boolean;
  readonly withheld?: boolean;
  readonly cut?: boolean;
  /** Its last key makes the kernel discard unread input. */
  readonly flushes?: boolean;
}

export type LineFlaw = "disturbed" | "prefilled" | "interrupted" | "editor" | "other-key";

export function isBlank({ guess, whole = guess, withheld }: EndedLine): boolean {
  const isEmpty = (g: Guess): boolean => g.fidelity !== "open" && g.texts[0].trim() === "";
  return !withheld && isEmpty(guess) && isEmpty(whole);
}

export interface LineOrigin {
  /** Left out if an earlier line had had no answer yet. */
  readonly prompt?: string;
  /** The editing that was under way, and how many lines had been located. */
  readonly editing: number;
  readonly located: number;
  /** A full-screen program had the keyboard. */
  readonly fullScreen: boolean;
  /** The prompt was a shell's, as far as could be told then. */
  readonly atShell: boolean;
  /** It was painted by a program with a screen of its own, as tmux and mc do. */
  readonly painted: boolean;
  readonly inCommander: boolean;
  /** The prompt is a bare `>`, and the line above it is output. */
  readonly isUnderOutput: boolean;
}

export function isAtOrigin({ origin }: EndedLine, prompt: string): boolean {
  return origin.prompt !== undefined && areAlike(origin.prompt, prompt);
}
