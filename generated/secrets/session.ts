// <<file: secrets/session.ts>> from appendices/secrets/session.lit.md. Generated: do not edit.
import type { Covered } from "../format/cover.js";
import { nameOf } from "../format/credentials.js";
import type { Event, EventOf, Fields } from "../format/events.js";
import { listOf } from "../format/summary.js";
import type { Entry } from "../finder/entry.js";
import {
  isSecretVariable, secretsInEntry, secretsInLine, secretsInWords, type Credential,
} from "./arguments.js";
import { isCommon, isPlaceholder } from "./common.js";
import { PrivateKeys } from "./private-keys.js";
import { RecentOutput } from "./recent.js";
import { RetypedPasswords } from "./retyped.js";
import { findShapes } from "./shapes.js";

const LEAD = 12;

// <<What a learner hands on>>
/** Where a text stands in its recording. An event or an entry will do. */
export interface Where extends Covered {
  readonly session: number;
}

export interface Lesson {
  readonly value: string;
  /** An ordinary value is masked only where it follows its lead, if it has one. */
  readonly isOrdinary: boolean;
  readonly lead: string;
  readonly where: Where;
}

export class SessionLearner {
  private readonly recent = new RecentOutput();
  private readonly privateKeys = new PrivateKeys();
  private readonly retyped = new RetypedPasswords(this.recent);

  constructor(readonly session: number, private readonly keep: (lesson: Lesson) => void) {}

  // <<Learn from an event>>
  see(event: Event): void {
    const fitsHeader = /^(begin|environment|locale|resize|details|import)$/;
    if (this.header && this.header.length < 8 && fitsHeader.test(event.type)) {
      this.header.push(event);
      return;
    }
    this.learnFromHeader();
    this.recent.see(event);
    if (event.type === "output") {
      for (const value of this.privateKeys.read(event.data)) {
        this.keep({ value, isOrdinary: false, lead: "", where: event });
      }
      this.learnRetyped();
    } else if (event.type === "input") {
      this.learnAbandoned(event);
    } else if ("fields" in event && event.fields["argv.1"] !== undefined) {
      this.learnArguments(event.fields, event);
    }
  }

  private lastArguments = "";

  private learnArguments(fields: Fields, where: Where): void {
    const words = listOf(fields, "argv");
    const line = words.join(" ");
    if (line === this.lastArguments) return;
    this.lastArguments = line;
    this.learnSpelled(line, secretsInWords(words), where, this.recent.size);
  }

  finish(): void {
    this.learnFromHeader();
  }

  // <<Learn from a line that was wiped>>
  private typed = { keys: "", before: 0 };

  private learnAbandoned(event: EventOf<"input">): void {
    for (const part of event.data.toString().split(/([\r\n\x03\x15])/)) {
      const { keys, before } = this.typed;
      const line = part === "\x15" ? keys.replace(/\x1b\[[0-?]*.|[\0-\x1f\x7f]/g, " ") : "";
      if (line) this.learnSpelled(line, secretsInLine(line), event, before);
      if (/^[\r\n\x03\x15]/.test(part)) this.typed = { keys: "", before };
      else if (keys === "") this.typed = { keys: part, before: this.recent.size };
      else if (keys.length < 4096) this.typed.keys += part;
    }
  }

  // <<Learn from the header>>
  private header: Event[] | undefined = [];
  private readonly names = new Set<string>();

  private learnFromHeader(): void {
    const header = this.header ?? [];
    this.header = undefined;
    for (const event of header) {
      const names = "fields" in event ? [event.fields.user, event.fields.host] : [];
      for (const entry of event.type === "environment" ? event.entries : []) {
        names.push(/^(?:USER|LOGNAME|SUDO_USER|HOSTNAME)=(.*)/.exec(entry)?.[1]);
      }
      for (const name of names.map((each) => each?.toLowerCase() ?? "")) {
        this.names.add(name).add(name.replace(/\..*/, ""));
      }
    }
    for (const event of header) {
      for (const entry of event.type === "environment" ? event.entries : []) {
        if (!isSecretVariable(entry)) continue;
        const lead = `${nameOf(entry)}=`;
        this.learnValue(entry.slice(lead.length), lead, event, 0);
        for (const [from, to] of findShapes(entry)) {
          this.learnValue(entry.slice(from, to), "", event, 0);
        }
      }
      if (!("fields" in event)) continue;
      this.learnArguments(event.fields, event);
      for (const text of Object.values(event.fields)) {
        this.learnSpelled(text ?? "", secretsInLine(text ?? ""), event, 0);
      }
    }
  }

  // <<Learn from an entry>>
  learn(entry: Entry): void {
    this.learnFromHeader();
    const { kind, text = "" } = entry;
    const before = this.recent.sizeBeforeTyping(entry);
    if (kind === "secret") this.learnValue(text, "", entry, before);
    else this.learnSpelled(text, secretsInEntry(entry), entry, before);
    this.retyped.follow(entry, before);
    this.learnRetyped();
  }

  private learnRetyped(): void {
    const found = this.retyped.take();
    if (!found) return;
    for (const value of found.values) this.learnValue(value, "", found.entry, found.before);
  }

  private learnSpelled(text: string, all: Credential[], where: Where, before: number): void {
    for (const { value, range: [from, to] } of all) {
      const lead = text.slice(Math.max(0, from - LEAD), from).replace(/^.*\n/s, "");
      const rest = text.slice(Math.max(0, from - 256), from) + " " + text.slice(to, to + 256);
      const isNamed = rest.split(/[\s:@%=,'"]+|-u/).includes(value) && all.length === 1;
      for (const form of new Set([text.slice(from, to), value])) {
        this.learnValue(form, lead, where, before, isNamed);
      }
    }
  }

  // <<Decide whether a value is ordinary>>
  private learnValue(
    text: string, lead: string, where: Where, before: number, isNamed = false,
  ): void {
    const value = text.trim();
    if (value === "" || isPlaceholder(value)) return;
    const isOrdinary = isNamed || isCommon(value) || this.names.has(value.toLowerCase()) ||
      this.recent.shows(value, before);
    this.keep({ value, isOrdinary, lead, where });
  }
}
