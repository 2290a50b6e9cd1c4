// <<file: redact/source.ts>> from appendices/redact/source.lit.md. Generated: do not edit.
import { CLOCK_TOLERANCE, WallClock } from "../format/clock.js";
import { coverOf } from "../format/cover.js";
import type { Event, EventOf, Happening } from "../format/events.js";

export const HEADER = ["begin", "environment", "locale", "resize", "details", "import"];
const LONGEST_OUTPUT = 65536;

export class Preparer {
  private last: Event | undefined;
  private header: Map<string, Happening> | undefined;
  private time = 0;
  private isUncovered = false;
  private end: EventOf<"end"> | undefined;
  private statusIsUnknown = false;
  private readonly clock = new WallClock();

  constructor(private readonly format: string, private readonly emit: (e: Event) => void) {}

  // <<Take an event of the original>>
  see(event: Event): void {
    if (event.type === "begin" || event.session !== this.last?.session) {
      this.finish();
      [this.header, this.time, this.last] = [new Map(), 0, event];
    }
    const fitsHeader = HEADER.includes(event.type) && event.time === 0;
    if (fitsHeader && this.header?.has(event.type) === false) {
      this.header.set(event.type, event);
      return;
    }
    this.putHeader();
    if (!this.end || event.type !== "seal") {
      this.time = Math.max(this.time, Math.round(event.time));
    }
    this.last = event;
    this.putBody(event);
  }

  private put(happening: Happening): void {
    const { session = 1, offset = 0, cover, signer } = this.last ?? {};
    const event = { ...happening, session, offset, cover, signer, time: this.time };
    this.clock.see(event);
    this.emit(event);
  }

  // <<Complete the header>>
  private putHeader(): void {
    const { header } = this;
    if (!header) return;
    this.header = undefined;
    this.put(header.get("begin") ?? { type: "begin", start: null, zone: null });
    this.put(header.get("environment") ?? { type: "environment", entries: [] });
    this.put(header.get("locale") ?? { type: "locale", entries: Array<string>(7).fill("") });
    this.put(header.get("resize") ?? { type: "resize", columns: 0, rows: 0 });
    this.put(header.get("details") ?? { type: "details", fields: {} });
    const imported = header.get("import");
    if (imported?.type === "import") {
      const fields = { ...imported.fields };
      if (this.format !== "forscript") delete fields.source;
      this.put({ type: "import", fields });
    } else if (!header.has("details") && this.format === "forscript") {
      this.put({ type: "import", fields: { ambiguous: "yes" } });
    }
  }

  // <<Pass on the body of a session>>
  private putBody(event: Event): void {
    if (coverOf(event) === "none" && !this.isUncovered) {
      this.isUncovered = true;
      this.put({ type: "act", fields: { act: "uncovered" } });
    }
    if (event.type === "checkpoint" || event.type === "seal") {
      const { clock = "" } = event.fields;
      const step = Date.parse(clock) - (this.clock.at(event.time) ?? NaN);
      const fields = { act: "clock", clock };
      if (Math.abs(step) > CLOCK_TOLERANCE) this.put({ type: "act", fields });
    } else if (event.type === "damage") {
      this.put({ type: "act", fields: { act: "damage", kind: event.kind } });
    } else if (event.type === "output") {
      for (let at = 0; at < event.data.length; at += LONGEST_OUTPUT) {
        this.put({ ...event, data: event.data.subarray(at, at + LONGEST_OUTPUT) });
      }
    } else if (event.type === "end") {
      this.end = event;
    } else if (event.type !== "certificate") {
      if (event.type === "ending") this.statusIsUnknown = event.fields.status === "unknown";
      if (event.type !== "input" || event.data.length > 0) this.put(event);
    }
  }

  // <<Give every session an end>>
  finish(): void {
    if (!this.last) return;
    this.putHeader();
    const status = this.end?.status ?? null;
    if (status === null && !this.statusIsUnknown) {
      const reason = this.end ? undefined : "the source has no end";
      this.put({ type: "ending", fields: { status: "unknown", ...(reason && { reason }) } });
    }
    this.put({ type: "end", status });
    this.last = this.end = undefined;
    this.isUncovered = this.statusIsUnknown = false;
  }
}
