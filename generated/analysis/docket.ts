// <<file: analysis/docket.ts>> from appendices/commands-kinds.lit.md. Generated: do not edit.
import type { Entry, Findings } from "./entry.js";

const MOST_HELD = 10_000;
const MOST_TEXT = 1 << 24;

export class Docket {
  private readonly held: Entry[] = [];
  private size = 0;
  /** The entries that await a status: from the session's end, and from a hook. */
  private launched: Entry | undefined;
  private running: Entry | undefined;
  private unreported: Entry | undefined;
  private isFresh = false;
  private early: string | undefined;
  private output = { offset: 0, bytes: 0 };

  constructor(private readonly findings: Findings) {}

  // <<Add an entry, and give out those that are complete>>
  add(entry: Entry): void {
    this.release(false);
    this.held.push(entry);
    this.size += entry.text?.length ?? 0;
    if (entry.basis === "argv") this.launched = entry;
    this.isFresh = true;
  }

  release(all: boolean): void {
    let count = 0;
    const isCrowded = this.held.length >= MOST_HELD || this.size > MOST_TEXT;
    for (const entry of this.held) {
      if (!all && !isCrowded && (entry === this.launched || entry === this.running)) break;
      if (entry.output.bytes >= this.output.bytes) this.output = entry.output;
      this.size -= entry.text?.length ?? 0;
      this.findings.entry({ ...entry, output: this.output });
      count++;
    }
    this.held.splice(0, count);
  }

  ended(status: number | null): void {
    if (this.launched && status !== null) Object.assign(this.launched, { exitStatus: status });
  }

  // <<Add a line to the latest command>>
  extend({ text = "", time, elapsed, offset, status, basis, doubt, output }: Entry): void {
    const entry = this.held.at(-1);
    if (entry?.text === undefined) return;
    const isFull = entry.text.length > MOST_TEXT;
    const more = isFull || (status === "cancelled" && text === "") ? "" : `\n${text}`;
    doubt = isFull ? "the command is too long, and is cut" : (entry.doubt ?? doubt);
    if (entry.basis === "keys") basis = "keys";
    const change = { time, elapsed, offset, status, basis, doubt, output };
    Object.assign(entry, change, { text: entry.text + more, certain: doubt === undefined });
    this.size += more.length;
    this.isFresh = true;
  }

  // <<Take a hook's word>>
  get hasUnreportedLine(): boolean {
    return this.unreported !== undefined || this.running !== undefined;
  }

  mayBeReported(): void {
    const last = this.held.at(-1);
    if (this.isFresh && !this.running && last?.status === "submitted") this.unreported = last;
    this.isFresh = false;
    if (this.early !== undefined && this.unreported) this.ran(this.early, false);
  }

  ran(text: string, stale: boolean): void {
    const isFurther = this.running !== undefined;
    const entry = (this.running ??= this.unreported);
    this.unreported = undefined;
    this.early = entry || stale ? undefined : text;
    if (entry?.status !== "submitted" || entry.text === undefined) return;
    const gist = (line: string): string => line.replace(/\\\n|[\s;]/g, "");
    const agrees = entry.certain && gist(entry.text).includes(gist(text));
    if (stale && !(agrees && gist(entry.text) === gist(text))) return;
    if (stale && entry.text.trimEnd() !== text.trimEnd()) return;
    if (!(agrees && entry.text.includes("\n"))) {
      Object.assign(entry, { text: isFurther ? `${entry.text}\n${text}`.slice(0, MOST_TEXT) : text });
    }
    const kind = entry.kind === "note" ? "note" : "command";
    Object.assign(entry, { kind, basis: "hook", certain: true, doubt: undefined });
  }

  finished(status: number): void {
    if (this.running) Object.assign(this.running, { exitStatus: status });
    this.running = this.unreported = this.early = undefined;
  }
}
