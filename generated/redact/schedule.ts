// <<file: redact/schedule.ts>> from appendices/redact/schedule.lit.md. Generated: do not edit.
import { WallClock } from "../format/clock.js";
import { type Event, type Fields, SECOND } from "../format/events.js";

export const REDACTED = "[redacted]";
export const MOST_ITEMS = 10_000;

// <<A row of the schedule>>
export interface ScheduleRow {
  readonly item: string;
  readonly what: string;
  readonly reason: string;
  /** How many marks name the item, and the times of the first and the last. */
  places: string;
  first: string;
  last: string;
}

function whatOf({ what, entry, from, to }: Fields): string {
  switch (what) {
    case "secrets": return "what masking knows";
    case "text": return "a given text";
    case "entry": return `entry ${entry} and its output`;
    case "span": return `from ${from ?? "the start"} to ${to ?? "the end"}`;
    case "identifier": return "identifiers";
    case "unknown": return "chunks of unknown type";
    default: return what ?? "not stated";
  }
}

export class Schedule {
  /** What the copy says of its original; undefined if the recording is no copy. */
  original?: Record<"sha256" | "verdict" | "signer" | "clock", string | undefined>;
  private isBlinded = true;
  private readonly items = new Map<string, { fields: Fields; row: ScheduleRow }>();
  private readonly clock = new WallClock();

  // <<Gather the schedule>>
  private isSealed = false;
  private coveredSession = 0;

  see(event: Event): void {
    this.clock.see(event);
    if (!("fields" in event)) return;
    const { type, fields, session } = event;
    const isCovered = event.cover !== undefined && event.cover !== "none";
    this.isSealed ||= isCovered;
    if (isCovered) this.coveredSession = session;
    const isMakers = type === "redaction" && session === this.coveredSession;
    if (this.isSealed && !isCovered && !isMakers) return;
    if (type === "details" && fields.redacted !== undefined && !this.original) {
      const [verdict, signer, clock, blinded] = ["verdict", "signer", "clock", "blinded"]
        .map((name) => fields[`redacted.${name}`]);
      this.original = { sha256: fields.redacted, verdict, signer, clock };
      this.isBlinded = blinded === "yes";
    }
    const { item = "", reason = "" } = fields;
    if (type === "schedule" && !this.items.has(item) && this.items.size < MOST_ITEMS) {
      const row = { item, what: whatOf(fields), reason, places: "0", first: "", last: "" };
      this.items.set(item, { fields, row });
    }
    for (const number of type === "redaction" ? item.split(",") : []) {
      const row = this.items.get(number)?.row;
      if (!row) continue;
      row.places = `${Number(row.places) + 1}`;
      row.last = this.clock.iso(event.time) ?? `+${(event.time / SECOND).toFixed(3)} s`;
      row.first ||= row.last;
    }
  }

  // <<Give the schedule>>
  rows(): ScheduleRow[] {
    return [...this.items.values()].map(({ row }) => row);
  }

  notes(): string[] {
    if (!this.original) return [];
    const all = [...this.items.values()].map(({ fields }) => fields);
    const { spared, unmasked } = all.find(({ what }) => what === "secrets") ?? {};
    return [
      `Withheld output is overwritten cell for cell with █ or #, so its width shows. ` +
        `Withheld keys and values read ${REDACTED}.`,
      spared && "A secret that is a common word, number or name, or that had been shown " +
        "before, is withheld only where it was entered as a secret.",
      unmasked && `With --unmask, the copy's maker kept ${unmasked} of the strings that ` +
        "masking would withhold.",
      !this.isBlinded && "The original has no random identifier. Whoever knows its SHA-256 " +
        "can test guesses at a short withheld text against it.",
    ].filter((note) => typeof note === "string");
  }
}
