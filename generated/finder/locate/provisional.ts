// <<file: finder/locate/provisional.ts>> from appendices/finder/locate/index.lit.md. Generated: do not edit.
import type { Context } from "../context.js";
import type { OutputPlace } from "../entry.js";
import type { EndedLine } from "../input/line.js";
import type { Floor } from "./floor.js";
import type { Sighting } from "./locator.js";
import { LineMatcher } from "./matcher.js";
import type { WaitingLine } from "./queue.js";

export class ProvisionalLine {
  /** Its last row, and the row of the latest line feed, counted from its first. */
  readonly height: number;
  private cursor: number;

  constructor(
    private readonly context: Context,
    readonly line: WaitingLine, readonly sighting: Sighting, last: number,
  ) {
    [this.height, this.cursor] = [last - sighting.row, context.view.y - sighting.row];
  }

  goesOnAs(next: EndedLine, floor: Floor): boolean {
    if (next.resumes !== this.line.when.offset || !floor.isSet) return false;
    return floor.snapshot(false)?.after([this.sighting.prompt])?.row === floor.y;
  }

  revise(floor: Floor, output: OutputPlace): ProvisionalLine | undefined {
    // <<Read a provisional line again>>
    const { context, line, height, sighting: { text, recipient } } = this;
    const cursor = context.view.y - floor.y;
    const hasGoneUp = cursor <= this.cursor;
    this.cursor = cursor;
    const begins = (start: string): boolean =>
      context.history.longCommands.some((old) => old.startsWith(start));
    const mayList = /\t[^\t]*\t/.test(line.guess.literal);
    const isWorthALook = cursor <= height || hasGoneUp || mayList || begins(`${text}\n`);
    const shot = isWorthALook ? floor.snapshot(false) : undefined;
    const matcher = shot && new LineMatcher(context, shot);
    const match = matcher?.exactly(line) ?? matcher?.openly(line) ?? matcher?.roughly(line);
    if (!shot || !match) return undefined;
    const isOneLine = !match.text.includes("\n");
    const isRevision = match.row === floor.y
      ? cursor <= height || (isOneLine ? hasGoneUp : begins(match.text))
      : mayList && isOneLine && match.text.startsWith(text) && match.text !== text;
    if (!isRevision) return undefined;
    return new ProvisionalLine(context, line, { ...match, output, recipient }, shot.last);
  }
}
