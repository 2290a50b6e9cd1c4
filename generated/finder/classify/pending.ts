// <<file: finder/classify/pending.ts>> from appendices/finder/classify/pending.lit.md. Generated: do not edit.
import type { Entry, Findings } from "../entry.js";

const MOST_HELD = 10_000;
const MOST_TEXT = 1 << 24;
const BY_HOOK = { basis: "hook", rule: "hook", certain: true, doubt: undefined };

export class PendingEntries {
  private readonly held: Entry[] = [];
  private size = 0;
  private output = { offset: 0, bytes: 0 };
  /** The entry from the session's arguments, which gets the session's status. */
  private launched: Entry | undefined;
  // <<What is remembered for hooks>>
  private latest: Entry | undefined;
  private lastTwo: (Entry | undefined)[] = [];
  private unreported: Entry | undefined;
  private running: Entry | undefined;
  private earlyMessage: string | undefined;
  /** Further messages for the running entry; only so many are compared with it. */
  private messages = 0;

  constructor(private readonly findings: Findings) {}

  // <<Add an entry, and give out those that are complete>>
  private early: Entry[] = [];

  addEarly(entry: Entry): void {
    const at = this.early.findLastIndex(({ offset }) => offset <= entry.offset);
    this.early.splice(at + 1, 0, entry);
    if (this.early.length > MOST_HELD) this.admitUpTo(Infinity);
  }

  add(entry: Entry): void {
    this.admitUpTo(entry.offset);
    this.hold(entry);
  }

  private admitUpTo(end: number): void {
    const later = this.early.findIndex(({ offset }) => offset > end);
    for (const keys of this.early.splice(0, later < 0 ? Infinity : later)) this.hold(keys);
  }

  private hold(entry: Entry): void {
    const [last, isKeys] = [this.held.at(-1), entry.kind === "keys"];
    const same = ["rule", "program", "pane"] as const;
    const isOwnEntry = entry.unexplained || entry.rule === "multiplexer-key";
    const goesOn = last && same.every((field) => last[field] === entry[field]);
    if (isKeys && !isOwnEntry && goesOn) {
      const text = last.text && (last.text + entry.text).slice(0, 1024);
      const inputBytes = last.inputBytes + entry.inputBytes;
      const mayBeSecret = last.mayBeSecret ?? entry.mayBeSecret;
      return void Object.assign(last, { text, inputBytes, mayBeSecret });
    }
    const isFull = this.held.length >= MOST_HELD || this.size > MOST_TEXT;
    if (isFull || !isKeys) this.release(isFull);
    this.held.push(entry);
    this.size += entry.text?.length ?? 0;
    if (entry.basis === "argv") this.launched = entry;
    if (isKeys) return;
    this.lastTwo = [this.lastTwo[1], entry];
    this.latest = entry;
  }

  finish(): void {
    this.admitUpTo(Infinity);
    this.release(true);
    this.latest = this.unreported = this.running = this.earlyMessage = undefined;
  }

  private release(all: boolean): void {
    let count = 0;
    for (const entry of this.held) {
      const isEdited = entry === this.lastTwo[1] && entry.rule === "finished-in-editor";
      if (!all && (entry === this.launched || entry === this.running || isEdited)) break;
      const { kind, output: { offset, bytes } } = entry;
      if (kind !== "keys" && bytes >= this.output.bytes) this.output = { offset, bytes };
      this.findings[kind === "keys" ? "keys" : "entry"]?.({ ...entry, output: this.output });
      this.size = Math.max(0, this.size - (entry.text?.length ?? 0));
      count++;
    }
    this.held.splice(0, count);
  }

  ended(status: number | null): void {
    if (this.launched) Object.assign(this.launched, { exitStatus: status ?? undefined });
  }

  // <<Add a line to the latest command>>
  extend(line: Entry): void {
    const { text = "", time, elapsed, offset, status, output } = line;
    const entry = this.held.findLast(({ kind }) => kind !== "keys");
    if (entry?.text === undefined) return this.add(line);
    this.latest = entry;
    const isFull = entry.text.length > MOST_TEXT;
    const more = isFull || (status === "cancelled" && text === "") ? "" : `\n${text}`;
    const weakest = entry.certain && !line.certain ? line : entry;
    const { rule } = weakest;
    const doubt = isFull ? "the command is too long, and is cut" : weakest.doubt;
    const { basis } = entry.basis === "keys" || text === "" ? entry : line;
    const change = { time, elapsed, offset, status, basis, rule, doubt, output };
    const inputBytes = entry.inputBytes + line.inputBytes;
    Object.assign(entry, change, { text: entry.text + more, certain: !doubt, inputBytes });
    this.size += more.length;
  }

  // <<Take a hook's word>>
  get hasLineForMessage(): boolean {
    return this.unreported !== undefined || this.running !== undefined;
  }

  /** Called when a line has been found on the screen. */
  expectMessage(): void {
    if (!this.running && this.latest?.status === "submitted") this.unreported = this.latest;
    this.latest = undefined;
    if (this.earlyMessage !== undefined && this.unreported) {
      this.ran(this.earlyMessage, false);
    }
  }

  finished(status: number): void {
    if (this.running) Object.assign(this.running, { exitStatus: status });
    this.running = this.unreported = this.earlyMessage = undefined;
  }

  ran(text: string, stale: boolean): void {
    const isFurther = this.running !== undefined;
    this.running ??= this.unreported;
    const entry = this.running;
    this.unreported = undefined;
    this.earlyMessage = entry || stale ? undefined : text;
    if (entry?.text === undefined || entry.text.length > MOST_TEXT >> 4) return;
    if (stale && entry.text.trimEnd() !== text.trimEnd()) return;
    if (isFurther && this.messages++ > 1000) return;
    if (!isFurther) this.messages = 0;
    const gist = (lines: string): string => lines.replace(/\\\n|[\s;]/g, "");
    const agrees = entry.certain && entry.text.includes("\n") &&
      gist(entry.text).includes(gist(text));
    if (!agrees) Object.assign(entry, { text: isFurther ? `${entry.text}\n${text}` : text });
    const kind = entry.kind === "note" ? "note" : "command";
    if (entry.rule === "hook-alone") return;
    Object.assign(entry, BY_HOOK, { kind });
  }

  missed(history: string): void {
    const [entry] = this.lastTwo;
    const lines = history.split(/(?:^|\n) *\d+[ *] \x01/).slice(2, -1);
    if (entry?.rule !== "finished-in-editor" || lines.length === 0) return;
    Object.assign(entry, BY_HOOK, { text: lines.join("\n") });
  }
}
