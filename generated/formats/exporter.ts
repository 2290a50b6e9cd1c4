// <<file: formats/exporter.ts>> from appendices/formats/exporting.lit.md. Generated: do not edit.
import { nameOf } from "../format/credentials.js";
import type { Event, Events, Fields, Happening, Nanoseconds } from "../format/events.js";
import { LONGEST_SESSION } from "./importer.js";
import { Losses } from "./losses.js";
import { Opening } from "./opening.js";
import { formatNamed } from "./registry.js";
import type { Destination, ExportTarget } from "./writer.js";

export class Exporter {
  readonly losses = new Losses();
  private readonly target: ExportTarget;
  private readonly holds: Set<string>;
  private readonly withInput: boolean;
  // <<What the exporter remembers>>
  private opening: Opening | undefined;
  private isOpen = false;
  private sessions = 0;
  /** The time, in the target, of this session's start and of the last event written. */
  private shift: Nanoseconds = 0;
  private written: Nanoseconds = 0;
  private time: Nanoseconds = 0;
  /** A session's end, held until we know that no session is joined to it. */
  private end: Extract<Event, { type: "end" }> | undefined;

  // <<Set the exporter up>>
  constructor(
    format: string,
    to: Omit<Destination, "lose">,
    private readonly provenance: Fields,
  ) {
    const { writes } = formatNamed(format);
    if (!writes) throw new Error(`the format ${format} cannot be written`);
    this.target = writes.target({ ...to, lose: (what) => this.losses.add(what) });
    this.holds = new Set(this.target.holds);
    this.withInput = to.withInput;
  }

  // <<Export one event>>
  write(event: Event): void {
    if (event.type === "begin" || !this.opening) {
      this.close(false);
      [this.opening, this.isOpen] = [new Opening(), false];
    }
    if (!this.isOpen) {
      if (this.opening.take(event, event.time)) return;
      this.open(this.opening);
    }
    this.time = this.shift + event.time;
    if (this.time > LONGEST_SESSION && this.target.unit) {
      throw new Error("its time passes 100 years, the limit");
    }
    if (event.type === "end") this.end = event;
    else if (this.holds.has("everything")) this.send(event);
    else if (!this.sentAsMarker(event) && this.isHeld(event)) this.send(event);
  }

  private send(event: Happening): void {
    const { unit, timeless } = this.target;
    if (timeless && this.time > 0) this.losses.add(timeless);
    else if (unit && this.time % unit !== 0) this.losses.finer(unit);
    if (event.type !== "ending") this.written = this.time;
    this.target.writer.write(event, this.time);
  }

  // <<Watch events on their way to another writer>>
  async *watch(events: Events): Events {
    for await (const batch of events) {
      for (const event of batch) this.write(event);
      yield batch;
    }
    this.finish();
  }

  // <<Open a session in the target>>
  private open(opening: Opening): void {
    const { writer, reopens } = this.target;
    const { details, imported } = opening;
    this.isOpen = true;
    if (this.holds.has("everything")) {
      const isConverted = this.provenance.format === "forscript";
      // <<Choose the fields of an earlier import that are repeated>>
      const isDamaged = /^(altered|incomplete)$/.test(this.provenance.verdict ?? "");
      const keepsVerdict = imported?.verdict === "altered" || !isDamaged;
      const kept = Object.entries(imported ?? {}).filter(([name]) =>
        /^(verdict|reason|verifiedBytes)$/.test(name)
          ? keepsVerdict
          : !/^(source|format|sha256|session)\b/.test(name));
      const ambiguous = details || imported ? imported?.ambiguous : "yes";
      opening.imported = { ...this.provenance, ...Object.fromEntries(kept), ambiguous };
      writer.open(opening);
      if (isConverted && imported) writer.write({ type: "import", fields: imported }, 0);
    } else {
      // <<Open a session in a foreign format, or join it to the last>>
      this.strip(opening);
      if (++this.sessions > 1 && !this.holds.has("sessions")) {
        this.losses.add("the bounds and headers between sessions (--session picks one)");
      }
      if (reopens || this.sessions === 1) {
        this.time = this.written = 0;
        writer.open(opening);
      } else if (opening.size) {
        const resize = { type: "resize", ...opening.size } as const;
        if (this.isHeld(resize)) this.send(resize);
      }
      this.shift = this.time;
    }
  }

  // <<Take from an opening what the target cannot hold>>
  private strip(opening: Opening): void {
    const { start, zone, size, locale, environment, details, imported } = opening;
    const check = (fact: unknown, trait: string, what: string): void => {
      if (fact && !this.holds.has(trait)) this.losses.add(what);
    };
    check(start, "start", "the start time");
    check(start?.nanoseconds, "fraction", "the start's fraction of a second");
    check(zone !== null, "zone", "the time zone");
    check(size && !imported?.["assumed.size"], "size", "the window size");
    check(locale.some(Boolean), "locale", "the locale");
    check(opening.command, "command", "the command");
    check(details, "details", "the session's details (host, user, case)");
    check(!details && !imported, "doubt", "the warning that output could forge input");
    // <<Name the fields of an import that are lost>>
    for (const [name, value = ""] of Object.entries(imported ?? {})) {
      const trait = name.replace(/\..*/s, "");
      if (/^(source|format|command|reason|verifiedBytes)$/.test(trait)) continue;
      const field = `the field '${(trait === "assumed" ? name : trait).slice(0, 40)}'`;
      const verdict = `that its own source was ${value.slice(0, 20)}`;
      check(value, trait, name === "verdict" ? verdict : field);
    }
    opening.environment = environment.filter((entry) => {
      const name = nameOf(entry);
      if (name === "TERM" && this.holds.has("$TERM")) return true;
      const fits = this.holds.has("environment") || this.holds.has(`$${name}`);
      if (!fits || !this.withInput) this.losses.add("the environment", "variable", 1, fits);
      return fits && this.withInput;
    });
  }

  // <<Pass an event on, or count it as lost>>
  private isHeld(event: Happening): boolean {
    const { holds, losses } = this;
    if (event.type === "output") return true;
    if (event.type === "input") {
      if (holds.has("input") && this.withInput) return true;
      losses.add("input", "byte", event.data.length, holds.has("input"));
    } else if (event.type === "resize") {
      if (holds.has("resize")) return true;
      losses.add("resizes", "event");
    } else if (event.type === "act" && event.fields.act === "marker") {
      if (holds.has("marker")) return true;
      losses.add("markers", "event");
    } else if (/^(certificate|checkpoint|seal)$/.test(event.type)) {
      losses.add("the seals, and their readings of the wall clock");
    } else if (event.type === "ending") {
      if (event.fields.cause ?? event.fields.signal) losses.add("why the session ended");
      return true;
    } else if (event.type !== "damage") {
      losses.add("notes on signals, processes and the like", "event");
    }
    return false;
  }

  // <<Keep a warning as a marker>>
  private sentAsMarker(event: Happening): boolean {
    if (!("fields" in event)) return false;
    const isRedaction = event.type === "redaction";
    const isUncovered = event.type === "act" && event.fields.act === "uncovered";
    if (!isRedaction && !isUncovered) return false;
    const text = isRedaction
      ? `redacted: ${event.fields.reason ?? "no reason is given"}`
      : "from here on, no seal covered the source";
    const loss = isRedaction ? "the marks of redaction" : "which part no seal covered";
    if (this.holds.has("marker")) this.send({ type: "act", fields: { act: "marker", text } });
    else this.losses.add(loss);
    return true;
  }

  // <<Close a session in the target>>
  private close(isLast: boolean): void {
    if (this.opening && !this.isOpen) this.open(this.opening);
    const { end, holds, losses, target: { reopens, unit = Infinity } } = this;
    this.end = undefined;
    if (!end) return;
    const isWritten = isLast || reopens;
    const hasStatus = end.status !== null && holds.has("status");
    if (!holds.has("everything")) {
      if (end.status !== null && !(hasStatus && isWritten)) losses.add("the exit status");
      const keepsPause = holds.has("duration") || (hasStatus && holds.has("marker"));
      if (isWritten && !keepsPause && this.time - this.written >= unit) {
        losses.add("the pause before the end");
      }
    }
    if (isWritten) this.send(end);
  }

  finish(): void {
    this.close(true);
    this.target.writer.finish?.();
  }
}
