// <<file: finder/input/watch.ts>> from appendices/finder/input/watch.lit.md. Generated: do not edit.
import type { Context } from "../context.js";
import { type CursorLine, cursorLine } from "../snapshot.js";
import type { Draft } from "./draft.js";
import { isUnmodelled, movesBack, textOf } from "./guess.js";
import { PASTE } from "./keys.js";

const PAUSE = 50e6;
/** Ctrl-R and Ctrl-T may start fzf, which draws for as long as it likes. */
const MAY_OPEN_SEARCH = /^[\x12\x14]$/;

export class LineWatch {
  /** How many answers the latest keys may still get, and when something last happened. */
  private owed = 0;
  private answers = 0;
  private time = 0;
  /** The line before the late output that followed the longest pause. */
  private settled: { line: CursorLine; pause: number; hasJob: boolean } | undefined;
  /** The text before the cursor when a key was pressed whose effect we cannot work out. */
  private before: string | undefined;

  constructor(private readonly context: Context) {}

  // <<Watch for late output>>
  pressed(draft: Draft, key: string, time: number): void {
    const isText = textOf(key) !== undefined;
    this.owed = isText || movesBack(key) ? 0 : this.owed + 1;
    this.answers = movesBack(key) ? 1 : MAY_OPEN_SEARCH.test(key) ? -Infinity : 0;
    this.time = time;
    const isBlind = draft.flaw === "disturbed" && isUnmodelled(key) && key !== "\x1b";
    this.before = isBlind ? this.context.view.before() : undefined;
  }

  beforeOutput(draft: Draft, time: number): void {
    const hasJob = this.context.hasJob || this.context.history.hasDetachedJob;
    const pause = time - this.time;
    const isLate = this.answers++ > 0 && (hasJob || (pause >= PAUSE && this.owed === 0));
    [this.owed, this.time] = [Math.max(0, this.owed - 1), time];
    if (!isLate || !draft.origin.atShell || pause <= (this.settled?.pause ?? -1)) return;
    const line = cursorLine(this.context, [draft.origin.prompt ?? ""]);
    const sofar = line && draft.sofar;
    const hasCaughtUp = sofar?.fidelity === "open"
      ? line?.text.includes(sofar.tail.trim())
      : sofar?.texts.some((text) => text.trimEnd() === line?.text);
    if (line && (hasCaughtUp || hasJob || !sofar)) this.settled = { line, pause, hasJob };
  }

  /** After a resize, editors and terminals disagree on where the line is. */
  beforeResize(draft: Draft): void {
    const line = this.answers > 0 && cursorLine(this.context, [draft.origin.prompt ?? ""]);
    if (line && draft.sofar?.fidelity === "open") draft.restartFrom(line);
    draft.flaw ??= "disturbed";
  }

  // <<Judge late output at the next key>>
  review(draft: Draft | undefined): void {
    const { context, settled, before } = this;
    this.settled = this.before = undefined;
    if (!draft) return;
    const now = before === undefined ? "" : context.view.before();
    if (before !== undefined && now !== before && now.startsWith(before)) {
      const added = now.slice(before.length);
      const redrawn = added.split(draft.sofar?.texts[0] || "\n").at(-1);
      draft.keys.splice(-1, 1, PASTE + redrawn);
      draft.isRead = true;
    }
    if (!settled || draft.flaw === "disturbed") return;
    const line = cursorLine(context, [draft.origin.prompt ?? ""]);
    if (line?.text === settled.line.text) return;
    const mayBeSlow = line !== undefined && !settled.hasJob;
    if (!mayBeSlow && draft.sofar?.fidelity === "open") draft.restartFrom(settled.line);
    draft.flaw = "disturbed";
  }
}
