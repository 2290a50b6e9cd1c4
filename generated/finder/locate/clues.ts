// <<file: finder/locate/clues.ts>> from appendices/finder/locate/index.lit.md. Generated: do not edit.
import type { Context } from "../context.js";
import type { OutputPlace } from "../entry.js";
import type { Listener } from "../listener.js";
import { LOOKS } from "../prompts.js";
import type { LineQueue } from "./queue.js";

export interface Clues {
  /** A program that had the terminal when no input was left. */
  readonly reader?: Listener;
  /** A shell without an editor that has had the terminal. */
  readonly plain?: Listener;
  /** Something seemed to ask for a password. */
  readonly asked?: boolean;
  readonly fullScreen?: boolean;
  /** Where prompts ended that no line was found at, and whether one was `>`. */
  readonly prompts: readonly OutputPlace[];
  readonly hasSecondPrompt?: boolean;
  /** How many lines that still wait have a `cd`. */
  readonly movesAhead: number;
}

export class ClueLog {
  private seen: Partial<Clues> = {};
  private prompts: OutputPlace[] = [];

  constructor(private readonly context: Context, private readonly queue: LineQueue) {}

  // <<Gather clues>>
  get current(): Clues {
    return { prompts: this.prompts, movesAhead: this.queue.moves, ...this.seen };
  }

  take(): Clues {
    const { current, context: { terminal: { shell } } } = this;
    [this.seen, this.prompts] = [{ plain: shell.plain ? shell : undefined }, []];
    return current;
  }

  note(clue: Partial<Clues>): void {
    Object.assign(this.seen, clue);
  }

  hear(): void {
    const { terminal: { listener }, isEchoOff } = this.context;
    if (listener.role === "program" && listener.unread === false) {
      this.note({ reader: listener });
    }
    if (listener.plain) this.note({ plain: listener });
    if (listener.canonical && !listener.echo && !isEchoOff) this.note({ asked: true });
  }

  lineSubmitted(): void {
    this.note({ reader: undefined });
  }

  addPrompt(end: OutputPlace): void {
    if (this.prompts.length < 100_000) this.prompts.push(end);
  }

  uncount(): void {
    this.prompts.pop();
  }

  // <<Count the prompts in a row>>
  /** The first bytes of the current row, as Latin-1, and where they begin. */
  private bytes = "";
  private start: OutputPlace = { offset: 0, bytes: 0 };

  newRow(start: OutputPlace): void {
    [this.bytes, this.start] = ["", start];
  }

  addBytes(bytes: string, place: OutputPlace): void {
    if (this.bytes.length >= 1024) return;
    if (place.bytes !== this.start.bytes + this.bytes.length) this.newRow(place);
    this.bytes += bytes.slice(0, 1024);
  }

  countPrompts(row: string): number {
    const { view, history: { prompts }, terminal: { inheritedPrompt } } = this.context;
    if (this.context.awaitsMark) return 0;
    const colon = row.indexOf(": ");
    if (colon < 240 && LOOKS.password.test(row.slice(0, colon + 2))) {
      this.note({ asked: true });
    }
    const known = inheritedPrompt ? [...prompts.all, inheritedPrompt] : prompts.all;
    for (let count = 0, at = 0, rest = row; ; count++) {
      const usual = LOOKS.word.exec(rest)?.[0];
      const prompt =
        known.find((each) => rest.startsWith(each)) ??
        (usual && !LOOKS.interpreter.test(usual) ? usual : undefined) ??
        known.find((each) => each.length > 3 && rest.includes(each));
      if (!prompt || !view.pay(32 + (rest.length >> 4))) return count;
      rest = rest.slice(rest.indexOf(prompt) + prompt.length);
      const end = this.bytes.indexOf(prompt.slice(-2), at);
      if (end >= 0) at = end + 2;
      this.addPrompt({ ...this.start, bytes: this.start.bytes + at });
      if (prompt === "> ") this.note({ hasSecondPrompt: true });
    }
  }
}
