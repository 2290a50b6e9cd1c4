// <<file: formats/importer.ts>> from appendices/formats/importing.lit.md. Generated: do not edit.
import type {
  Event, Events, Fields, Happening, Instant, Nanoseconds,
} from "../format/events.js";
import type { InputFile, InputFiles, OpenOptions } from "./inputs.js";
import type { StatedSize } from "./opening.js";

export type Importing<Result = void> = AsyncGenerator<void, Result>;
export class Unreadable extends Error {}

export interface ImportJob {
  readonly format: string;
  /** The file that the import event names. */
  readonly source: string;
  readonly read: (out: EventMaker) => Importing;
}

/** Opens a format whose recordings are one file each. */
export function oneFile(
  read: (out: EventMaker, file: InputFile) => Importing,
): (file: InputFile, wish: { from: string }) => ImportJob {
  return (file, { from }) =>
    ({ format: from, source: file.path, read: (out) => read(out, file) });
}

// <<Running an importer>>
export async function* eventsOf(job: ImportJob, inputs: InputFiles): Events {
  const out = new EventMaker({ source: job.source, format: job.format }, inputs.options);
  try {
    const work = job.read(out);
    while (!(await work.next()).done) if (out.batch.length > 0) yield out.batch.splice(0);
  } catch (error) {
    if (!(error instanceof Unreadable) || out.session === 0) throw error;
    out.damage("malformed", `${error.message}; nothing after it is read`);
    out.ending = undefined;
  } finally {
    await inputs.close();
  }
  for (const { kind, message } of inputs.troubles) out.damage(kind, message);
  const why = inputs.isEmpty ? "is empty" : "ends before its first event";
  if (out.session === 0 || inputs.isEmpty) out.damage("cut", `the file ${why}`);
  out.finish();
  yield out.batch;
}

// <<The importer's side of a session>>
export interface ImportedHeader {
  start?: Instant | null;
  zone?: number | null;
  size?: StatedSize;
  environment?: string[];
  /** Further facts, for the import event. */
  fields?: Fields;
}

export class EventMaker {
  readonly batch: Event[] = [];
  session = 0;
  /** Where the next event was found. */
  offset = 0;
  time: Nanoseconds = 0;
  header: ImportedHeader | undefined;
  /** Set where the source shows that the session came to its end. */
  ending: { status: number | null; fields?: Fields } | undefined;
  private headerOffset = 0;
  private wentBack = false;

  constructor(private readonly origin: Fields, readonly wish: OpenOptions) {}

  // <<Begin and finish an imported session>>
  begin(header: ImportedHeader = {}): void {
    this.finish();
    this.session++;
    [this.header, this.headerOffset] = [header, this.offset];
    [this.time, this.wentBack] = [0, false];
  }

  /** States an assumption, while the header is still open. */
  assume(what: string, sentence: string | undefined): void {
    const { header } = this;
    if (header) header.fields = { ...header.fields, [`assumed.${what}`]: sentence };
  }

  finish(): void {
    const { ending } = this;
    if (this.header) this.emitHeader(this.header);
    if (ending?.fields) {
      const status = `${ending.status ?? "unknown"}`;
      this.emit({ type: "ending", fields: { ...ending.fields, status } });
    }
    if (ending) this.emit({ type: "end", status: ending.status });
    this.ending = undefined;
  }

  // <<Emit an event, after the header>>
  get isFull(): boolean {
    return this.batch.length >= 1000;
  }

  emit(happening: Happening): void {
    if (this.session === 0) this.begin();
    if (this.header) this.emitHeader(this.header);
    const { session, offset, time } = this;
    this.batch.push({ session, offset, time, ...happening });
  }

  private emitHeader(header: ImportedHeader): void {
    const { start = null, zone = null, size, environment, fields } = header;
    const place = { session: this.session, offset: this.headerOffset, time: 0 };
    const known = Object.entries({ ...this.origin, ...fields }).filter(([, value]) => value);
    this.header = undefined;
    this.batch.push({ ...place, type: "begin", start, zone });
    if (environment?.length) {
      this.batch.push({ ...place, type: "environment", entries: environment });
    }
    if (size) this.batch.push({ ...place, type: "resize", ...size });
    this.batch.push({ ...place, type: "import", fields: Object.fromEntries(known) });
  }

  // <<Emit data, sizes and damage>>
  data(type: "input" | "output", bytes: Buffer): void {
    if (this.header) this.emitHeader(this.header);
    const { session, offset, time } = this;
    for (let at = 0; at < bytes.length; at += LONGEST_EVENT) {
      const whole = bytes.length <= LONGEST_EVENT;
      const data = whole ? bytes : bytes.subarray(at, at + LONGEST_EVENT);
      this.batch.push({ session, offset, time, type, data });
    }
  }

  resize(size: StatedSize): void {
    if (this.header && !this.header.size && this.time === 0) this.header.size = size;
    else this.emit({ type: "resize", ...size });
  }

  damage(kind: "cut" | "interrupted" | "malformed", message: string): void {
    if (kind === "cut" && this.ending?.status === null) this.ending = undefined;
    this.emit({ type: "damage", kind, message });
  }

  // <<Move an imported session's clock>>
  moveTo(time: Nanoseconds): void {
    if (!(time <= LONGEST_SESSION)) {
      throw new Unreadable(`the time passes the limit of 100 years at offset ${this.offset}`);
    }
    if (time < this.time && !this.wentBack) {
      this.wentBack = true;
      const what = "such events are given the time of the one before";
      this.damage("interrupted", `the clock goes back at offset ${this.offset}; ${what}`);
    }
    if (time > this.time) this.time = time;
  }

  wait(seconds: number): void {
    this.moveTo(this.time + Math.round(seconds * 1e9));
  }
}

// <<Checking numbers from a foreign file>>
export const LONGEST_EVENT = 1024 * 1024;
export const LONGEST_SESSION: Nanoseconds = 100 * 365.25 * 86400e9;

export function integerOf(value: unknown, least: number, most: number): number | null {
  const number = typeof value === "string" && /^\d+$/.test(value) ? Number(value) : value;
  if (typeof number !== "number" || !Number.isInteger(number)) return null;
  return number >= least && number <= most ? number : null;
}

export function sizeOf(width: unknown, height: unknown, least = 1): StatedSize | undefined {
  const [columns, rows] = [integerOf(width, least, 65535), integerOf(height, least, 65535)];
  return columns === null || rows === null ? undefined : { columns, rows };
}

/** From seconds since 1970; `exact` says that a fraction of zero is meant. */
export function instantOf(value: unknown, exact = false): Instant | null {
  if (typeof value !== "number" || !(value > 0 && value < 253402300800)) return null;
  const seconds = Math.floor(value);
  const microseconds = Math.min(999_999, Math.round((value - seconds) * 1e6));
  return { seconds, nanoseconds: exact || microseconds ? microseconds * 1000 : null };
}
