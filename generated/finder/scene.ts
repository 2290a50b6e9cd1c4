// <<file: finder/scene.ts>> from appendices/finder/lines.lit.md. Generated: do not edit.
import type { OutputPlace } from "./entry.js";
import {
  baseName, isShellName, type Listener, MULTIPLEXER, NOBODY, RELAY,
} from "./listener.js";
import { Prompts } from "./prompts.js";
import { Syntax } from "./syntax.js";
import type { View } from "./view.js";

export class Scene {
  readonly prompts = new Prompts();
  since = new Interval();
  /** These two are as in `Origin`. */
  editing = 0;
  turn = 0;
  /** The text before the cursor at the latest opening mark. */
  announcedPrompt = "";
  /** The environment's `PS1`, and whether it says that the cursor cannot be moved. */
  inheritedPrompt: string | undefined;
  isDumb = false;

  constructor(readonly view: View) {}

  // <<Who has the terminal>>
  listener = NOBODY;
  /** The latest listener that was a shell or a relay. */
  shell = NOBODY;
  private formerShell = NOBODY;
  quiet = false;

  hear(listener: Listener): void {
    const isHidden = listener.canonical === true && !listener.echo;
    if (this.listener === NOBODY) this.quiet ||= isHidden && listener.role === "shell";
    this.listener = listener;
    if (listener.role !== "program") {
      if (listener.pid !== this.shell.pid) this.formerShell = this.shell;
      this.shell = listener;
    } else {
      const wasFork = listener.pid === this.shell.pid && this.formerShell.role === "shell";
      if (wasFork) this.shell = this.formerShell;
      if (listener.unread === false) this.since.reader = listener;
    }
    if (listener.plain) this.since.plain = listener;
    if (isHidden && !this.quiet) this.since.asked = true;
  }

  showsFish = false;
  private startedMultiplexer = false;
  /** The latest line that was typed at a known prompt in a multiplexer, seen or not. */
  typedInPane = "";

  get isFish(): boolean {
    return this.shell.role === "relay" ? this.showsFish : this.shell.name === "fish";
  }

  get inMultiplexer(): boolean {
    const { role, name = "" } = this.listener;
    if (role !== "relay" || !this.view.isAlternate) return false;
    return this.startedMultiplexer || MULTIPLEXER.test(name);
  }

  /** The shell has no editor, and has not started a program that might have one. */
  get isPlain(): boolean {
    return this.shell.plain === true && this.listener.canonical === true;
  }

  /** An editor is active that will print a closing mark. */
  get awaitsMark(): boolean {
    return this.editing > 0 && !this.isPlain && !this.inMultiplexer;
  }

  // <<What the latest command was>>
  /** Its first 4,096 characters, its prompt, its shell, and whether that printed marks. */
  previous = "";
  prompt = "";
  receiver: Listener | undefined;
  hadMarks = false;
  /** Its grammar, while more lines could still belong to it. */
  syntax: Syntax | undefined;
  /** The program that has read lines for it, and whether any line has gone to it. */
  reader: Listener | undefined;
  isAnswered = false;

  beginCommand(receiver: Listener, prompt: string, hadMarks: boolean): void {
    [this.receiver, this.prompt, this.hadMarks] = [receiver, prompt, hadMarks];
    [this.previous, this.typedInPane, this.syntax] = ["", "", new Syntax()];
    [this.reader, this.isAnswered, this.showsFish] = [undefined, false, false];
  }

  /** Ctrl-D at a prompt. */
  leave(): void {
    [this.previous, this.syntax] = ["exit", undefined];
  }

  get isContinuing(): boolean {
    return this.syntax?.isOpen ?? false;
  }

  /** Commands with `cd` or the like: those so far, and those among the waiting lines. */
  moves = 0;
  movesAhead = 0;
  /** The latest commands whose rows the screen would leave in doubt, the last first. */
  longCommands: string[] = [];

  addToCommand(text: string, unechoed = false): void {
    const start = text.slice(0, 4096);
    this.syntax?.feed(text);
    if (this.previous.length < 4096) {
      const whole = this.previous === "" ? start : `${this.previous}\n${start}`;
      this.previous = whole;
      if (/\n|[^ -~].{16}/.test(whole)) this.longCommands = [whole, ...this.longCommands];
      this.longCommands.splice(16);
    }
    if (HINTS.moves.test(text)) this.moves++;
    this.startedMultiplexer &&= this.view.isAlternate;
    this.startedMultiplexer ||= MULTIPLEXER.test(start);
    const setting = [...start.matchAll(HINTS.setsEcho)].at(-1);
    this.quiet = setting ? setting[1] === "-echo" : this.quiet || unechoed;
  }

  get expectsNewPrompt(): boolean {
    if (this.prompts.known.length === 0 || this.isContinuing) return true;
    const opens = (word: string): boolean => isShellName(word) || RELAY.test(word);
    return HINTS.setsPrompt.test(this.previous) || wordsOf(this.previous).some(opens);
  }

  pay(cells: number): boolean {
    return this.view.pay(cells);
  }
}

// <<What happened since the last line was found>>
export class Interval {
  /** A program that had the terminal when no input was left. */
  reader: Listener | undefined;
  /** Something seemed to ask for a password. */
  asked = false;
  fullScreen = false;
  /** Where prompts ended that no line was found at, and whether one was `>`. */
  readonly prompts: OutputPlace[] = [];
  hasSecondPrompt = false;

  /** `plain`: a shell without an editor that has had the terminal. */
  constructor(public plain?: Listener) {}

  addPrompt(end: OutputPlace): void {
    if (this.prompts.length < 100_000) this.prompts.push(end);
  }
}

// <<Reading a little meaning into a command>>
const START = String.raw`(?:^|[\n;&|({]|\b(?:do|then|while|until|if) ) {0,9}`;
const runs = (names: string): RegExp =>
  new RegExp(String.raw`${START}(?:\w{1,20}=\S{0,20} )?(?:${names})(?![^\s;&|)])`);

export const HINTS = {
  reads: runs("read|select|vared"),
  moves: runs("cd|pushd|popd|prevd|nextd"),
  asksPassword: runs(String.raw`read (-\w+ ){0,4}-\w{0,4}s\w{0,4}|sudo|su|passwd|ssh`),
  leaves: /^\s*(exit|logout|quit)\b/,
  setsPrompt: /\b(PS1|PROMPT)=|\bcd\b|^\s*(source|\.) /,
  setsEcho: /\bstty [^;&|\n]{0,80}?(-?echo|sane)\b|^reset$/g,
  /** Programs that read the terminal if they are given no file. */
  filter: new RegExp(
    String.raw`(?:^|[;&]) {0,9}(?:(?:cat|sort|wc|python[\d.]*|node|bc|head|tail|\w+sum)` +
      String.raw`(?: -\w+| \d+){0,9}|(?:tee|tr|sqlite3) [^<|;&]{0,99})` +
      String.raw` ?(?:>>? ?\S{1,99} ?)?(?:$|[;&|])`,
  ),
};

export function wordsOf(command: string): string[] {
  return command.slice(0, 1024).split(/[\s;&|()]+/).map((word) => baseName(word));
}
