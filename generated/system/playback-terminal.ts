// <<file: system/playback-terminal.ts>> from appendices/system/playback-terminal.lit.md. Generated: do not edit.
import { openSync } from "node:fs";
import { constants } from "node:os";
import { setTimeout } from "node:timers/promises";
import { isatty, ReadStream } from "node:tty";
import { attempt } from "./host.js";
import { koffi } from "./libc.js";
import type { enterMode, PlaybackMode } from "./playback-mode.js";

// <<What the holder of a viewer is told>>
export interface Reactions {
  keys(typed: Buffer): void;
  /** A signal asks for the end; `code` is the exit code that says so. */
  ended(code: number): void;
  suspended?(): void;
  resumed?(): void;
}

export class PlaybackTerminal {
  // <<What a viewer holds>>
  private keyboard: ReadStream | undefined;
  private enter: () => void = () => undefined;
  private leave: (() => void) | undefined;
  private lastKey = 0;

  constructor(private readonly mode: PlaybackMode = { echo: false, processOutput: false }) {}

  get size(): [columns: number, rows: number] {
    return process.stdout.getWindowSize();
  }

  get hasKeys(): boolean {
    return this.leave !== undefined;
  }

  /** `fd` is the terminal to read; without one, only signals are watched. */
  async take(reactions: Reactions, fd: number | undefined): Promise<void> {
    // <<Catch the signals that end or stop a process>>
    for (const signal of ["SIGINT", "SIGTERM", "SIGHUP", "SIGQUIT"] as const) {
      process.on(signal, () => reactions.ended(128 + constants.signals[signal]));
    }
    const suspend = (): void => {
      reactions.suspended?.();
      process.off("SIGTSTP", suspend);
      this.plainly(() => process.kill(process.pid, "SIGTSTP"));
      process.on("SIGTSTP", suspend);
      reactions.resumed?.();
    };
    process.on("SIGTSTP", suspend);
    process.on("SIGCONT", () => this.leave ?? this.enter());
    if (fd === undefined) return;
    // <<Enter the mode, and listen for keys>>
    const keyboard = (this.keyboard = new ReadStream(fd));
    const native = attempt(koffi) && (await import("./playback-mode.js"));
    const fallback: typeof enterMode = () => {
      keyboard.setRawMode(true);
      return () => keyboard.setRawMode(false);
    };
    const listen = (typed: Buffer): void => {
      this.lastKey = performance.now();
      if (!native && typed.includes(3)) process.kill(process.pid, "SIGINT");
      else reactions.keys(typed);
    };
    keyboard.pause().on("data", listen).on("error", () => undefined);
    this.enter = () => {
      this.leave = (native?.enterMode ?? fallback)(fd, this.mode);
      if (this.leave) keyboard.resume();
      else keyboard.pause();
    };
    this.enter();
  }

  // <<Let go of the viewer's terminal>>
  /** Does `work` with the terminal as it was found. */
  plainly(work: () => void): void {
    this.leave?.();
    work();
    this.enter();
  }

  async release(quiet = 0): Promise<void> {
    for (let round = 0; this.leave && quiet > 0 && round < 10; round++) {
      await setTimeout(quiet);
      if (performance.now() - this.lastKey >= quiet) break;
    }
    this.leave?.();
    this.leave = undefined;
    this.enter = () => undefined;
    this.keyboard?.pause();
  }
}

// <<Finding the user's terminal>>
export function userTerminal(): number | undefined {
  try {
    return isatty(0) ? 0 : openSync("/dev/tty", "r");
  } catch {
    return undefined;
  }
}
