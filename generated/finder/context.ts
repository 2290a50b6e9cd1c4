// <<file: finder/context.ts>> from appendices/finder/context.lit.md. Generated: do not edit.
import type { CommandHistory } from "./history.js";
import { MULTIPLEXER, type TerminalState } from "./listener.js";
import type { EditorMarks } from "./marks.js";
import { type Profile, profileOf } from "./profiles.js";
import type { View } from "./view.js";

export type ReadOnly<T> = {
  readonly [K in keyof T as T[K] extends (...values: never[]) => unknown ? never : K]: T[K];
};

export class Context {
  constructor(
    readonly view: View,
    readonly terminal: ReadOnly<TerminalState>,
    readonly marks: ReadOnly<EditorMarks>,
    readonly history: ReadOnly<CommandHistory>,
  ) {}

  // <<Questions that need several parts of the context>>
  get profile(): Profile {
    const { terminal: { shell }, marks: { sign }, history } = this;
    if (shell.role !== "proxy") return shell.profile ?? profileOf();
    return sign?.after === history.commands ? sign.profile : profileOf();
  }

  get multiplexer(): string | undefined {
    const { role, name = "" } = this.terminal.listener;
    if (role !== "proxy" || !this.view.isAlternate) return undefined;
    return MULTIPLEXER.exec(name)?.[1] ?? this.history.multiplexer;
  }

  get inMultiplexer(): boolean {
    return this.multiplexer !== undefined;
  }

  /** A command was sent to the background, and no shell has said since that it is done. */
  get hasJob(): boolean {
    return this.history.jobs > this.marks.jobsDone;
  }

  /** The shell has no editor, and has not started a program that might have one. */
  get isPlain(): boolean {
    return this.terminal.shell.plain === true && this.terminal.listener.canonical === true;
  }

  /** An editor is active that will print a closing mark. */
  get awaitsMark(): boolean {
    return this.marks.editing > 0 && !this.isPlain && !this.inMultiplexer;
  }

  /** The shell itself does not echo, as after `stty -echo`. */
  get isEchoOff(): boolean {
    return this.history.turnedEchoOff ?? this.terminal.startedWithoutEcho;
  }
}
