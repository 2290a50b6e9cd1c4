// <<file: secrets/retyped.ts>> from appendices/secrets/retyped.lit.md. Generated: do not edit.
import type { Entry } from "../finder/entry.js";
import type { RecentOutput } from "./recent.js";

const ASKED = /pass(word|phrase)[^\n]{0,80}: /i;
const FAILED = /try again|incorrect|denied|fail(ed|ure)|timed out|wrong|invalid|no key/i;
const MIXED = /^(?=.*\d)(?=.*\p{L})[^\s/]{6,}$/u;
/** How much output is read on either side of the line. */
const NEAR = 2048;

interface Retyped {
  readonly entry: Entry;
  /** The size of the output when its typing began. */
  readonly before: number;
  readonly values: readonly string[];
}

export class RetypedPasswords {
  private last: Entry | undefined;
  private lastWasRetyped = false;
  private suspect: Retyped | undefined;

  constructor(private readonly recent: RecentOutput) {}

  // <<Suspect a command that follows a failed prompt>>
  follow(entry: Entry, before: number): void {
    const { last, lastWasRetyped } = this;
    const { kind, text = "" } = entry;
    [this.last, this.lastWasRetyped, this.suspect] = [entry, false, undefined];
    if (!last || kind !== "command" || !/^[^\n]{1,128}$/.test(text)) return;
    const to = entry.output.bytes;
    const from = Math.max(last.output.bytes, to - NEAR);
    const shown = this.recent.between(from, to, entry).toString();
    const asked = last.kind === "secret" || lastWasRetyped || ASKED.test(shown);
    const failed = lastWasRetyped || FAILED.test(shown);
    if (!asked || !(failed || (last.kind === "secret" && MIXED.test(text)))) return;
    const [word = ""] = text.trim().split(/[\s;&|<>$]/);
    if (word && !word.includes("/")) this.suspect = { entry, before, values: [text, word] };
  }

  // <<Confirm it by the shell's complaint>>
  take(): Retyped | undefined {
    const { suspect } = this;
    if (!suspect) return undefined;
    const { entry, values: [, word = ""] } = suspect;
    const from = entry.output.bytes;
    const shown = this.recent.between(from, from + NEAR, entry).toString();
    const complaints = [
      `sh: ${word}: `, `: ${word}: not found`, `${word}: command not found`,
      `not found: ${word}`, `Unknown command: ${word}`, `Command '${word}' not found`,
    ];
    const isUnknown = entry.exitStatus === 127 || complaints.some((c) => shown.includes(c));
    if (isUnknown || this.recent.size > from + NEAR) this.suspect = undefined;
    this.lastWasRetyped = isUnknown;
    return isUnknown ? suspect : undefined;
  }
}
