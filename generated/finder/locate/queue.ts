// <<file: finder/locate/queue.ts>> from appendices/finder/locate/index.lit.md. Generated: do not edit.
import type { Context } from "../context.js";
import type { OutputPlace } from "../entry.js";
import { HINTS } from "../history.js";
import { isBlank, type EndedLine } from "../input/line.js";

interface Fate {
  /** It has been seen on the screen, though not at a shell's prompt. */
  readonly echoed?: boolean;
  /** The kernel says that a program other than a shell has read it. */
  readonly taken?: boolean;
  /** Ctrl-C made the kernel throw it away unread. */
  readonly flushed?: boolean;
  /** It stood whole in an editor with marks, and the cursor left it without one. */
  readonly rejected?: boolean;
  /** A later line was begun at an empty prompt, with no input known to be unread. */
  readonly overtaken?: boolean;
  /** Of how many lines it was joined. */
  readonly parts?: number;
}
export type WaitingLine = EndedLine & Fate;

/** Nothing speaks against a shell's having read it. */
export function isForShell(
  { end, taken, flushed, withheld, origin }: WaitingLine,
): boolean {
  return end === "enter" && !taken && !flushed && !withheld && !origin.fullScreen;
}

export const ROWS_TO_TRY = { usual: 256, whileGrowing: 100, forOutput: 8, forEmptyLine: 4 };

export class LineQueue {
  // <<The state of the queue>>
  private readonly waiting: WaitingLine[] = [];
  readonly lines: readonly WaitingLine[] = this.waiting;
  /** How many lines have text that a screen might show, and how many have a `cd`. */
  filled = 0;
  moves = 0;
  /** How many lie up to the last one that was echoed. */
  echoed = 0;
  rowsToTry = 0;
  private size = 0;

  constructor(private readonly context: Context) {}

  tryRows(count: number): void {
    this.rowsToTry = count;
  }

  get isWaiting(): boolean {
    return this.filled > 0 || (this.lines.length > 0 && this.rowsToTry > 0);
  }

  get isOverfull(): boolean {
    return this.lines.length > 20_000 || this.size > 1 << 24;
  }

  // <<Add and remove lines>>
  add(line: EndedLine): void {
    for (let at = this.lines.length - 1; line.flushes; at--) {
      const earlier = this.lines[at];
      if (earlier?.end !== "enter" || earlier.taken) break;
      if (earlier.when.offset !== line.when.offset && !line.listener.unread) break;
      this.note(at, { flushed: true });
    }
    this.waiting.push(line);
    this.count(line, 1);
    this.rowsToTry = this.filled > 0 ? ROWS_TO_TRY.usual : ROWS_TO_TRY.forEmptyLine;
  }

  remove(count: number): WaitingLine[] {
    const removed = this.waiting.splice(0, count);
    for (const line of removed) this.count(line, -1);
    this.echoed = Math.max(0, this.echoed - count);
    return removed;
  }

  /** Puts a joined line in the place of its parts. */
  merge(index: number, line: WaitingLine): void {
    for (const old of this.waiting.splice(index, line.parts ?? 1, line)) this.count(old, -1);
    this.count(line, 1);
    this.echoed = Math.min(this.echoed, index);
  }

  private count(line: WaitingLine, sign: 1 | -1): void {
    if (!isBlank(line) && !line.origin.fullScreen) this.filled += sign;
    if (HINTS.moves.test(line.guess.literal)) this.moves += sign;
    this.size += sign * (line.whole ?? line.guess).literal.length;
  }

  // <<Note what becomes of a waiting line>>
  note(index: number, fate: Fate & { output?: OutputPlace }): void {
    const line = this.lines[index];
    if (line) this.waiting[index] = { ...line, ...fate };
    if (fate.echoed) [this.echoed, this.rowsToTry] = [index + 1, ROWS_TO_TRY.usual];
  }

  /** Called before each output, which is when the recorder has asked the kernel. */
  noteTaken(): void {
    const { role, pid, name, unread } = this.context.terminal.listener;
    for (let at = this.lines.length - 1; role === "program" && unread === false; at--) {
      const line = this.lines[at];
      if (!line || line.taken || line.flushed || line.listener.role === "proxy") break;
      if (line.listener.pid !== pid || line.listener.name !== name) break;
      this.note(at, { taken: true });
    }
  }

  // <<Choose the lines to try>>
  *candidates(oldest: number): Generator<[number, WaitingLine]> {
    for (let index = 0; index < this.lines.length; index++) {
      if (index === oldest) index = Math.max(index, this.lines.length - 4);
      const line = this.lines[index];
      if (line && this.context.view.pay(64 + line.guess.literal.length)) yield [index, line];
      else return;
    }
  }
}
