// <<file: analysis/scene.ts>> from appendices/commands-lines.lit.md. Generated: do not edit.
import type { OutputPlace } from "./entry.js";
import { baseName, isShellName, type Listener, MULTIPLEXER, NOBODY, RELAY } from "./listener.js";
import { Prompts } from "./prompts.js";
import type { View } from "./view.js";

export class Scene {
  readonly prompts = new Prompts();
  listener = NOBODY;
  /** The latest listener that was a shell or a relay. */
  shell = NOBODY;
  /** As in `Origin`. */
  editing = 0;
  /** The latest command, and how many of them may have changed the directory. */
  previous = "";
  moves = 0;
  /** Lines that have been submitted and not yet looked at, with `cd` or the like in them. */
  movesAhead = 0;
  /** The latest commands that took more than a row, the last first. */
  longCommands: string[] = [];
  /** The environment's `PS1`, which a plain shell shows as it is. */
  inheritedPrompt: string | undefined;
  /** Since that command, the output has had a sign that only fish prints. */
  showsFish = false;
  /** The terminal is said to have no way of moving its cursor. */
  isDumb = false;
  /** The latest command is unfinished. */
  isContinuing = false;
  /** A command has turned the terminal's echo off. */
  quiet = false;
  /** A command has started tmux or the like. */
  multiplexed = false;
  since = new Interval();
  /** Cells of the screen that may still be read; each byte of the recording adds to it. */
  credit = 1 << 24;

  constructor(readonly view: View) {}

  // <<What follows from the scene>>
  get inMultiplexer(): boolean {
    const { role, name = "" } = this.listener;
    return this.view.isAlternate && role === "relay" && (this.multiplexed || MULTIPLEXER.test(name));
  }

  /** The shell has no editor, and has not started a program that might have one. */
  get isPlain(): boolean {
    return this.shell.plain === true && this.listener.canonical === true;
  }

  get expectsNewPrompt(): boolean {
    const { previous, prompts } = this;
    const startsShell = wordsOf(previous).some((word) => isShellName(word) || RELAY.test(word));
    return prompts.known.length === 0 || this.isContinuing || startsShell || HINTS.setsPrompt.test(previous);
  }

  /** An editor is active that will print a closing mark. */
  get awaitsMark(): boolean {
    return this.editing > 0 && !this.isPlain && !this.inMultiplexer;
  }

  get isFish(): boolean {
    return this.shell.role === "relay" ? this.showsFish : this.shell.name === "fish";
  }

  pay(cells: number): boolean {
    const canPay = this.credit > 0;
    if (canPay) this.credit -= cells;
    return canPay;
  }

  hear(listener: Listener): void {
    if (this.listener === NOBODY) this.quiet = listener.role === "shell" && !!listener.canonical && !listener.echo;
    if (listener.plain) this.since.plain = true;
    this.listener = listener;
    if (listener.role !== "program") this.shell = listener;
    else if (listener.unread === false) this.since.reader = listener;
    if (listener.canonical && !listener.echo && !this.quiet) this.since.asked = true;
  }
}

// <<What happened since the last line was found>>
export class Interval {
  /** A program that had the terminal when no input was left. */
  reader: Listener | undefined;
  /** Something seemed to ask for a password. */
  asked = false;
  fullScreen = false;
  /** Where prompts ended that no line was shown at. */
  readonly prompts: OutputPlace[] = [];
  hasSecondPrompt = false;

  /** `plain`: a shell without an editor has had the terminal. */
  constructor(public plain = false) {}
}

// <<Reading a little meaning into a command>>
const runs = (names: string): RegExp =>
  new RegExp(String.raw`(?:^|[\n;&|({]|\b(?:do|then|while|until|if) ) {0,9}(?:\w{1,20}=\S{0,20} )?(?:${names})`);
const WORD_END = String.raw`(?![^\s;&|)])`;

export const HINTS = {
  reads: runs(String.raw`(read|select|vared)${WORD_END}`),
  moves: runs(String.raw`(cd|pushd|popd|prevd|nextd)${WORD_END}`),
  leaves: /^\s*(exit|logout|quit)\b/,
  setsPrompt: /\b(PS1|PROMPT)=|\bcd\b|^\s*(source|\.) /,
  asksPassword: runs(String.raw`read (-\w+ ){0,4}-\w{0,4}s|(sudo|su|passwd|ssh)${WORD_END}`),
  /** Programs that read the terminal if they are given no file. */
  filter: new RegExp(
    String.raw`(?:^|[;&]) {0,9}(?:(?:cat|sort|wc|python[\d.]*|node|bc|head|tail|\w+sum|rev)` +
      String.raw`(?: -\w+| \d+){0,9}|(?:tee|tr|sqlite3) [^<|;&]{0,99}) ?(?:>>? ?\S{1,99} ?)?(?:$|[;&|])`,
  ),
};

export function wordsOf(command: string): string[] {
  return command.slice(0, 1024).split(/[\s;&|()]+/).map((word) => baseName(word));
}
