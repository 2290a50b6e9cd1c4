// <<file: finder/queue.ts>> from appendices/finder/queue.lit.md. Generated: do not edit.
import type { Group } from "./joining.js";
import { isBlank, isForShell, type Line } from "./line.js";
import { HINTS, type Scene } from "./scene.js";

export class Queue {
  readonly lines: Line[] = [];
  /** How many of them have text that a screen might show. */
  filled = 0;
  /** How many lie up to the last one that was echoed. */
  echoed = 0;
  private size = 0;

  constructor(private readonly scene: Scene) {}

  get isOverfull(): boolean {
    return this.lines.length > 20_000 || this.size > 1 << 24;
  }

  // <<Add and remove lines>>
  add(line: Line): void {
    for (let at = this.lines.length - 1; line.flushes; at--) {
      const earlier = this.lines[at];
      if (earlier?.end !== "enter" || earlier.taken) break;
      if (earlier.when.offset !== line.when.offset && !line.listener.unread) break;
      earlier.flushed = true;
    }
    this.lines.push(line);
    this.count(line, 1);
  }

  remove(count: number): Line[] {
    const removed = this.lines.splice(0, count);
    for (const line of removed) this.count(line, -1);
    this.echoed = Math.max(0, this.echoed - count);
    return removed;
  }

  merge(index: number, { count, line }: Group): void {
    for (const old of this.lines.splice(index, count, line)) this.count(old, -1);
    this.count(line, 1);
    this.echoed = Math.min(this.echoed, index);
  }

  private count(line: Line, sign: 1 | -1): void {
    if (!isBlank(line) && !line.origin.fullScreen) this.filled += sign;
    if (HINTS.moves.test(line.guess.literal)) this.scene.movesAhead += sign;
    this.size += sign * (line.whole ?? line.guess).literal.length;
  }

  // <<Note the lines that a program has taken>>
  /** Called before each output, which is when the recorder has asked the kernel. */
  noteTaken(): void {
    const { role, pid, name, unread } = this.scene.listener;
    for (let at = this.lines.length - 1; role === "program" && unread === false; at--) {
      const line = this.lines[at];
      if (!line || line.taken || line.flushed || line.listener.role === "relay") break;
      if (line.listener.pid !== pid || line.listener.name !== name) break;
      line.taken = true;
    }
  }

  // <<Choose the lines to try>>
  *candidates(oldest: number): Generator<[number, Line]> {
    for (let index = 0; index < this.lines.length; index++) {
      if (index === oldest) index = Math.max(index, this.lines.length - 4);
      const line = this.lines[index];
      if (line && this.scene.pay(64 + line.guess.literal.length)) yield [index, line];
      else return;
    }
  }

  /** Whether all lines before this one may have gone to someone other than the shell. */
  isNext(index: number): boolean {
    const { previous, since } = this.scene;
    if (index > 32) return false;
    if (this.lines.slice(0, index).every((l) => isBlank(l) || !isForShell(l))) return true;
    const hadReader = HINTS.reads.test(previous) || HINTS.filter.test(previous);
    return hadReader || since.asked || since.fullScreen;
  }
}
