// <<file: format/summary.ts>> from appendices/format/summary.lit.md. Generated: do not edit.
import { type ClockStep, WallClock } from "./clock.js";
import type { Covered } from "./cover.js";
import type { Cover, Event, Fields, Instant, Nanoseconds } from "./events.js";

export class Summary {
  // <<The facts of a summary>>
  start: Instant | null = null;
  zone: number | null = null;
  duration: Nanoseconds = 0;
  /** The first size of the window. */
  size: { readonly columns: number; readonly rows: number } | undefined;
  /** The most columns that it had, while its cover lasted. */
  widest = 0;
  resizes = 0;
  inputBytes = 0;
  outputBytes = 0;
  withheldInputs = 0;
  ended = false;
  exitStatus: number | null = null;
  environment: readonly string[] = [];
  locale: readonly string[] = [];
  details: Fields | undefined;
  imported: Fields | undefined;
  ending: Fields | undefined;
  readonly clock = new WallClock();
  /** Of the header: start, environment, details. */
  cover: Cover = "none";
  signer: string | undefined;
  /** Of the ending, the exit status and the duration. */
  endCover: Cover = "none";
  /** The counts as they stood at the last covered event, which begins at `offset`. */
  readonly covered = {
    offset: 0, duration: 0, inputBytes: 0, outputBytes: 0, resizes: 0, withheldInputs: 0,
  };

  constructor(readonly session: number) {}

  get clockSteps(): readonly ClockStep[] {
    return this.clock.steps;
  }

  // <<Tell whether output could have forged input>>
  isAmbiguous(format: string): boolean {
    if (this.imported) return this.imported.ambiguous === "yes";
    return format === "forscript" && !this.details && (this.outputBytes > 0 || this.ended);
  }

  see(event: Event): void {
    // <<Keep the covered facts apart>>
    const { cover = "none", signer }: Covered = event;
    if (event.type === "begin") [this.cover, this.signer] = [cover, signer];
    const isWeaker = cover !== this.cover;
    const endIsCovered = isWeaker && this.ended && this.endCover !== "none";
    if (!endIsCovered) this.duration = Math.max(this.duration, event.time);
    if (!endIsCovered) this.endCover = cover;
    this.clock.see(event);
    if (isWeaker && /^(environment|locale|details|import)$/.test(event.type)) return;
    if (isWeaker && event.type === "ending" && (this.ending || endIsCovered)) return;
    if (endIsCovered && event.type === "end") return;
    // <<Add one event to the summary>>
    switch (event.type) {
      case "output": this.outputBytes += event.data.length; break;
      case "input": this.inputBytes += event.data.length; break;
      case "begin": [this.start, this.zone] = [event.start, event.zone]; break;
      case "end": [this.ended, this.exitStatus] = [true, event.status]; break;
      case "environment": this.environment = event.entries; break;
      case "locale": this.locale = event.entries; break;
      case "details": this.details ??= event.fields; break;
      case "import": this.imported ??= event.fields; break;
      case "ending": this.ending = event.fields; break;
      case "act": if (event.fields.act === "withheld") this.withheldInputs++; break;
      case "resize":
        if (this.size) this.resizes++;
        if (!isWeaker) this.widest = Math.max(this.widest, event.columns);
        this.size ??= { columns: event.columns, rows: event.rows };
    }
    if (cover === "none") return;
    const { covered } = this;
    covered.offset = event.offset;
    covered.duration = this.duration;
    covered.inputBytes = this.inputBytes;
    covered.outputBytes = this.outputBytes;
    covered.resizes = this.resizes;
    covered.withheldInputs = this.withheldInputs;
  }
}

// <<Lists among fields>>
export function listFields(name: string, items: readonly string[]): Fields {
  return Object.fromEntries(items.map((item, index) => [`${name}.${index}`, item]));
}

export function listOf(fields: Fields | undefined, name: string): string[] {
  const items: string[] = [];
  for (let item; (item = fields?.[`${name}.${items.length}`]) !== undefined; ) {
    items.push(item);
  }
  return items;
}

export const AMBIGUITY =
  "written by the original forscript, which did not escape output: " +
  "its input could have been forged by output";
