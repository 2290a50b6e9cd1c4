// <<file: finder/locate/locating.ts>> from appendices/finder/locate/index.lit.md. Generated: do not edit.
import type { Context } from "../context.js";
import { HINTS } from "../history.js";
import type { EndedLine } from "../input/line.js";
import { ClueLog, type Clues } from "./clues.js";
import { Floor } from "./floor.js";
import { resumed } from "./groups.js";
import type { Located, Locator, Sighting, Stop } from "./locator.js";
import { HookLocator, MarkLocator, RowLocator } from "./locators.js";
import { EnterLocator, PaneLocator } from "./panes.js";
import { ProvisionalLine } from "./provisional.js";
import { isForShell, LineQueue, ROWS_TO_TRY, type WaitingLine } from "./queue.js";

export interface LineReceiver {
  found(line: WaitingLine, sighting: Sighting, clues: Clues): void;
  passOver(lines: readonly WaitingLine[], clues: Clues, next?: WaitingLine): void;
}

export class Locating {
  // <<The parts of the locating stage>>
  readonly queue: LineQueue;
  readonly clues: ClueLog;
  readonly floor: Floor;
  private readonly locators: readonly Locator[];
  private provisional: ProvisionalLine | undefined;

  constructor(readonly context: Context, private readonly receiver: LineReceiver) {
    const queue = (this.queue = new LineQueue(context));
    const clues = (this.clues = new ClueLog(context, queue));
    this.floor = new Floor(context, queue);
    const rows = new RowLocator(context, queue, clues);
    this.locators = [
      new MarkLocator(context, queue, clues), rows,
      new PaneLocator(context, queue, rows), new EnterLocator(context, queue),
      new HookLocator(context, queue),
    ];
  }

  get isWaiting(): boolean {
    return this.queue.isWaiting || this.provisional !== undefined;
  }

  // <<Ask the locators at a stop>>
  see(stop: Stop): void {
    for (const locator of this.locators) {
      for (const located of locator.locate(stop)) this.take(located);
    }
  }

  atLineFeed(output: Stop["output"]): void {
    const { queue, floor } = this;
    queue.tryRows(queue.rowsToTry - 1);
    if (this.context.inMultiplexer) return this.see({ at: "line-feed", output });
    if (queue.rowsToTry <= 0 || !floor.isSet) this.confirm();
    const revised = this.provisional?.revise(floor, output);
    if (revised) this.hold(revised);
    const skip = (this.provisional?.height ?? -1) + 1;
    if (!revised) this.see({ at: "line-feed", shot: floor.snapshot(false, skip), output });
    this.clues.newRow(output);
  }

  atClosingMark(isBelow: boolean, output: Stop["output"]): void {
    this.confirm();
    this.see({ at: "mark", shot: this.floor.snapshot(isBelow), output });
  }

  atOpeningMark(prompt: string | undefined): void {
    const { queue, context: { view } } = this;
    this.confirm();
    queue.tryRows(Math.max(queue.rowsToTry, ROWS_TO_TRY.forOutput));
    if (prompt !== undefined) this.floor.set(prompt.length > view.x ? view.y - 1 : view.y);
  }

  // <<Hand a located line on>>
  private take({ index, last, sighting, mayGrow }: Located): void {
    const { context, queue, clues, receiver } = this;
    if (!sighting) return receiver.passOver(queue.remove(index + 1), clues.take());
    this.confirm();
    if (clues.countPrompts(sighting.prompt) && sighting.recipient === "shell") {
      clues.uncount();
    }
    const passed = queue.remove(index + 1);
    const line = passed.pop();
    receiver.passOver(passed, clues.take(), line);
    const mayLackMark = context.profile.marksOnlyCommands && !sighting.marked;
    queue.tryRows(mayLackMark ? ROWS_TO_TRY.usual : ROWS_TO_TRY.forOutput);
    if (!line) return;
    if (mayGrow) return this.hold(new ProvisionalLine(context, line, sighting, last));
    receiver.found(line, sighting, clues.current);
    this.floor.set(last, 1);
  }

  private hold(provisional: ProvisionalLine): void {
    this.provisional = provisional;
    this.queue.tryRows(ROWS_TO_TRY.whileGrowing);
    this.floor.set(provisional.sighting.row);
  }

  /** A provisional line has left the queue, and must be handed on before any later one. */
  confirm(): void {
    const { provisional, floor } = this;
    if (!provisional) return;
    this.provisional = undefined;
    if (floor.isSet) floor.set(floor.y + provisional.height, 1);
    this.receiver.found(provisional.line, provisional.sighting, this.clues.current);
  }

  // <<Let a line wait>>
  add(line: EndedLine): void {
    const { queue, provisional } = this;
    const before = queue.lines.at(-1);
    if (provisional?.goesOnAs(line, this.floor)) {
      this.provisional = undefined;
      queue.add(resumed(provisional.line, line));
    } else if (before && line.resumes === before.when.offset) {
      queue.merge(queue.lines.length - 1, resumed(before, line));
    } else queue.add(line);
    this.clues.lineSubmitted();
    if (queue.isOverfull) this.giveUp(Math.ceil(queue.lines.length / 2));
    this.see({ at: "enter", output: line.output });
  }

  // <<Stop waiting for lines>>
  beforeLine(isAnswered: boolean, isSilent: boolean): void {
    const { view, history, terminal: { listener: { role, unread } } } = this.context;
    const { lines } = this.queue;
    this.confirm();
    if (!isAnswered || role === "program" || unread || lines.length === 0) return;
    if (!history.prompts.has(view.before())) return;
    const wereLive = lines.every(({ origin }) => origin.prompt || origin.fullScreen);
    if (isSilent || (wereLive && lines.at(-1)?.place !== view.place())) this.giveUp();
    for (let at = lines.length - 1; lines[at] && !lines[at]?.overtaken; at--) {
      this.queue.note(at, { overtaken: true });
    }
  }

  giveUp(count = this.queue.lines.length): void {
    const { clues, context: { view } } = this;
    this.confirm();
    if (count === 0) return;
    const passed = this.queue.remove(count);
    const hasLeft = HINTS.leaves.test(passed.findLast(isForShell)?.guess.literal ?? "");
    if (clues.countPrompts(view.before()) || (clues.current.plain && !hasLeft)) {
      clues.uncount();
    }
    this.receiver.passOver(passed, clues.take());
  }

  forgetRows(): void {
    this.confirm();
    this.floor.set();
  }
}
