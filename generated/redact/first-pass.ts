// <<file: redact/first-pass.ts>> from appendices/redact/survey.lit.md. Generated: do not edit.
import type { Event } from "../format/events.js";
import type { Entry } from "../finder/entry.js";
import { Finder } from "../finder/finder.js";
import { IDENTIFIERS, SECRETS, standardItems, type Wanted } from "./wanted.js";

export interface ChosenEntry {
  readonly item: number;
  readonly entry: Entry;
  /** Its neighbours in the same session. */
  readonly previous: Entry | undefined;
  next?: Entry;
}

/** A shorter line of a chosen entry is withheld only in that entry. */
const DISTINCT = 8;

export const placeOf = (at: Entry | Event): string => `${at.session} ${at.offset}`;

export class RedactionSurvey {
  /** By the place of their input event. */
  readonly passwords = new Map<string, Entry[]>();
  readonly chosen: ChosenEntry[] = [];
  /** The original holds random bits that the copy leaves out. */
  isBlinded = false;
  private entries = 0;
  private last: Entry | undefined;
  private readonly finder = new Finder({
    entry: (entry) => this.count(entry),
    keys: (entry) => this.notePassword(entry),
  });

  constructor(private readonly wanted: Wanted) {}

  // <<Survey an event>>
  private session = 0;

  see(event: Event): void {
    if (event.session !== this.session) this.finder.end();
    this.session = event.session;
    this.wanted.secrets.see(event);
    this.finder.see(event);
    if (event.type !== "details" && event.type !== "import") return;
    const { id = "", sha256 = "" } = event.fields;
    for (const value of [id, sha256].filter((each) => /^[\da-f]{32,64}$/.test(each))) {
      this.wanted.lines.add(value, "", "identifier", IDENTIFIERS);
      this.isBlinded ||= value === id;
    }
  }

  finish(): void {
    this.finder.end();
    this.wanted.secrets.finish();
    for (const { entry = 0 } of this.wanted.items) {
      if (entry <= this.entries) continue;
      throw new Error(`there is no entry ${entry}; the last is ${this.entries}`);
    }
    this.completeSchedule();
  }

  // <<Say what is spared, and keep the texts out of the reasons>>
  private completeSchedule(): void {
    const { secrets, items } = this.wanted;
    const spared = secrets.spared > 0 ? "yes" : undefined;
    const unmasked = secrets.choices.unmask?.length;
    for (const item of items) {
      const { fields, number } = item;
      if (number === SECRETS) {
        item.fields = { ...fields, spared, unmasked: unmasked ? `${unmasked}` : undefined };
      }
      const isOwn = standardItems().some((one) => one.fields.reason === fields.reason) ||
        fields.reason === "none given";
      if (!isOwn && this.wanted.find(fields.reason ?? "", { session: 0 }).length > 0) {
        throw new Error(`the reason for item ${number} holds what is to be withheld`);
      }
    }
  }

  // <<Survey an entry>>
  private count(entry: Entry): void {
    this.wanted.secrets.learn(entry);
    this.notePassword(entry);
    const previous = this.last?.session === entry.session ? this.last : undefined;
    for (const chosen of this.chosen) if (chosen.entry === previous) chosen.next = entry;
    this.last = entry;
    this.entries++;
    for (const { number: item, entry: wanted } of this.wanted.items) {
      if (wanted !== this.entries) continue;
      this.chosen.push({ item, entry, previous });
      for (const line of entry.text?.split("\n") ?? []) {
        if (line.trim().length >= DISTINCT) this.wanted.lines.add(line, "", `${item}`, item);
      }
    }
  }

  private notePassword(entry: Entry): void {
    if (entry.kind !== "secret" && !entry.mayBeSecret) return;
    if (this.wanted.secrets.isUnmasked(entry.text ?? "")) return;
    const others = this.passwords.get(placeOf(entry)) ?? [];
    if (others.length < 1000) this.passwords.set(placeOf(entry), [...others, entry]);
  }
}
