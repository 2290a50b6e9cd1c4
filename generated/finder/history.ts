// <<file: finder/history.ts>> from appendices/finder/context.lit.md. Generated: do not edit.
import { type Listener, MULTIPLEXER, PROXY } from "./listener.js";
import { baseName, isShellName } from "./profiles.js";
import { KnownPrompts } from "./prompts.js";
import { ShellSyntax } from "./syntax.js";

export class CommandHistory {
  prompts = new KnownPrompts();
  /** How many lines have been located, and how many commands submitted. */
  located = 0;
  commands = 0;
  /** The latest command's first 4,096 characters, its prompt and its shell. */
  previous = "";
  prompt = "";
  receiver: Listener | undefined;
  hadMarks = false;
  /** Its grammar, while more lines could still belong to it. */
  private syntax: ShellSyntax | undefined;
  /** The program that has read lines for it, and whether any line has gone to it. */
  reader: Listener | undefined;
  isAnswered = false;

  // <<Follow the latest command>>
  begin(receiver: Listener, prompt: string, hadMarks: boolean): void {
    [this.receiver, this.prompt, this.hadMarks] = [receiver, prompt, hadMarks];
    [this.previous, this.syntax] = ["", new ShellSyntax()];
    [this.reader, this.isAnswered] = [undefined, false];
    this.commands++;
  }

  /** The latest command gets no more lines. `prompt` is where the shell now stands. */
  close(prompt = ""): void {
    this.syntax = undefined;
    this.prompts = this.prompts.with(prompt);
  }

  /** Ctrl-D at a prompt. */
  leave(): void {
    [this.previous, this.syntax] = ["exit", undefined];
  }

  answer(reader = this.reader): void {
    [this.reader, this.isAnswered, this.syntax] = [reader, true, undefined];
  }

  get mayContinue(): boolean {
    return this.syntax !== undefined;
  }

  get isContinuing(): boolean {
    return this.syntax?.isOpen ?? false;
  }

  // <<Note what a command may change>>
  /** How many commands had `cd` or the like. */
  moves = 0;
  /** The latest commands whose rows the screen would leave in doubt, the last first. */
  longCommands: readonly string[] = [];
  multiplexer: string | undefined;
  /** Jobs whose end the shell will report, and whether there is one whose end it will not. */
  jobs = 0;
  hasDetachedJob = false;
  turnedEchoOff: boolean | undefined;
  ignoresInterrupt = false;

  addLine(text: string, isAlternate: boolean, unechoed?: boolean): void {
    const start = text.slice(0, 4096);
    this.syntax?.feed(text);
    if (this.previous.length < 4096) {
      this.previous = this.previous === "" ? start : `${this.previous}\n${start}`;
      const isLong = /[^ -~]/.test(this.previous);
      if (isLong) this.longCommands = [this.previous, ...this.longCommands.slice(0, 15)];
    }
    if (HINTS.moves.test(text)) this.moves++;
    const unquoted = start.replace(/\\.|'[^']*'|"[^"]*"/g, "");
    if (HINTS.detachesJob.test(unquoted)) this.hasDetachedJob = true;
    else if (HINTS.startsJob.test(unquoted)) this.jobs++;
    if (!isAlternate) this.multiplexer = undefined;
    this.multiplexer ??= MULTIPLEXER.exec(start)?.[1];
    const trap = HINTS.trapsInterrupt.exec(start);
    if (trap) this.ignoresInterrupt = /^(''|"")$/.test(trap[1] ?? "");
    const setting = [...start.matchAll(HINTS.setsEcho)].at(-1);
    if (setting || unechoed) this.turnedEchoOff = !setting || setting[1] === "-echo";
  }

  get expectsNewPrompt(): boolean {
    if (this.prompts.all.length === 0 || this.isContinuing) return true;
    return HINTS.setsPrompt.test(this.previous) || this.opensShell;
  }

  get opensShell(): boolean {
    return wordsOf(this.previous).some((word) => isShellName(word) || PROXY.test(word));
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
  startsJob: /(?<![&<>|])&(?![&>])/,
  detachesJob: /(?<!&)&( ?\)|[!|]| ?disown)/,
  trapsInterrupt: /\btrap (?:-- )?(\S+) [^;\n]{0,80}?\b(?:(?:SIG)?INT|2)\b/,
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
