// <<file: redact/spans.ts>> from appendices/redact/spans.lit.md. Generated: do not edit.
import { WallClock } from "../format/clock.js";
import type { Event } from "../format/events.js";
import type { Moment } from "../format/moment.js";
import type { Entry } from "../finder/entry.js";
import type { Backlog, KeyLine } from "./backlog.js";
import type { ChosenEntry } from "./first-pass.js";
import { withholdWhole } from "./typing.js";
import type { Item } from "./wanted.js";

// <<Spans of time>>
export class TimeSpans {
  private readonly clock = new WallClock();
  private readonly spans: readonly Item[];
  private earlier = 0;
  private latest = 0;
  private zone = 0;

  constructor(items: readonly Item[]) {
    this.spans = items.filter(({ span }) => span);
  }

  /** Give it every event. */
  itemOf(event: Event): number | undefined {
    if (this.spans.length === 0) return undefined;
    this.clock.see(event);
    if (event.type === "begin") {
      [this.earlier, this.latest] = [this.earlier + this.latest, 0];
      this.zone = event.zone ?? 0;
    }
    this.latest = Math.max(this.latest, event.time);
    return this.spans.find(({ span: { from, to } = {} }) =>
      (!from || this.since(from) >= 0) && (!to || this.since(to) <= 0))?.number;
  }

  private since(moment: Moment): number {
    if ("elapsed" in moment) return this.earlier + this.latest - moment.elapsed;
    const now = this.clock.at(this.latest);
    if (now === null) throw new Error("the recording has no date; give times in seconds");
    return Math.floor(now) - (moment.date - (moment.local ? 60_000 * this.zone : 0));
  }
}

// <<The output of chosen entries>>
/** The keys from one Enter to the next, or from when their program began to listen. */
export interface Submission {
  readonly from: number;
  readonly offset: number;
  readonly lines: readonly KeyLine[];
}

export class EntrySpans {
  readonly spans: (ChosenEntry & { from: number; to: number; prompt: string })[];
  private submissions: Submission[] = [];

  constructor(chosen: readonly ChosenEntry[], private readonly backlog: Backlog) {
    this.spans = chosen.map((one) => ({
      ...one, from: one.entry.output.bytes, to: one.next?.output.bytes ?? Infinity,
      prompt: "",
    }));
  }

  itemAt(position: number): number | undefined {
    return this.spans.find(({ from, to }) => from <= position && position < to)?.item;
  }

  // <<Move a stretch to where typing began>>
  submit(submission: Submission, submits: (entry: Entry) => boolean): void {
    if (this.spans.length === 0) return;
    this.submissions = [...this.submissions.slice(-1000), submission];
    for (const span of this.spans) {
      const { entry, previous, next, item } = span;
      if (submits(entry)) {
        const own = this.submissionsOf(entry, previous);
        for (const line of own.flatMap(({ lines }) => lines)) withholdWhole(line, item);
        const from = own[0]?.from ?? span.from;
        if (!entry.typedAhead && from > (previous?.output.bytes ?? -1)) span.from = from;
        span.prompt = this.rowBefore(from).text;
      } else if (next && submits(next) && !next.typedAhead) {
        const from = this.submissionsOf(next, entry)[0]?.from ?? 0;
        if (from <= entry.output.bytes) continue;
        const { text, positions } = this.rowBefore(from);
        let same = 0;
        while (same < text.length && text.at(-1 - same) === span.prompt.at(-1 - same)) same++;
        span.to = Math.min(span.to, positions[text.length - same] ?? from);
      }
    }
  }

  private rowBefore(end: number): { text: string; positions: number[] } {
    let [text, positions] = ["", [] as number[]];
    for (const [{ runs }] of this.backlog.between(end - 1024, end)) {
      for (const { bytes, position } of runs.filter(({ kind }) => kind === "text")) {
        for (let at = 0; at < bytes.length && position + at < end; at++) {
          if (bytes[at] === "\n") [text, positions] = ["", []];
          if (bytes.charAt(at) < " ") continue;
          text += bytes[at];
          positions.push(position + at);
        }
      }
    }
    return { text, positions };
  }

  private submissionsOf(entry: Entry, previous: Entry | undefined): Submission[] {
    const count = entry.text?.split("\n").length ?? 1;
    return this.submissions.slice(-count).filter(({ offset }, at, { length }) =>
      offset > (previous?.offset ?? -1) || at === length - 1);
  }
}
