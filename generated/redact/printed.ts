// <<file: redact/printed.ts>> from appendices/redact/printed.lit.md. Generated: do not edit.
import type { Where } from "../secrets/learn.js";
import type { Backlog } from "./backlog.js";
import type { ControlString, Run } from "./tokens.js";
import type { Wanted } from "./wanted.js";

/** A sequence that does not move the cursor. */
export const STAYS = /^\x1b(\[[\d;:]*[mK]|[()].|[\]\\])$/;
const LONGEST_TAIL = 4096;

export class PrintedText {
  private tail: Run[] = [];

  constructor(private readonly wanted: Wanted, private readonly backlog: Backlog) {}

  // <<Search the printed text>>
  search(runs: readonly Run[], where: Where): void {
    const parts = this.tail;
    for (const run of runs) {
      if (run.kind === "text") parts.push(run);
      else if (run.kind === "sequence" && !STAYS.test(run.bytes)) {
        parts.push({ ...run, bytes: "\n" });
      }
    }
    const text = parts.map(({ bytes }) => bytes).join("");
    const found = this.wanted.findInBytes(text, where).sort((a, b) => a[0] - b[0]);
    const keptFrom = Math.max(text.lastIndexOf("\n") + 1, text.length - LONGEST_TAIL);
    let [start, next] = [0, 0];
    this.tail = [];
    for (const part of parts) {
      const [end, shift] = [start + part.bytes.length, part.position - start];
      while ((found[next]?.[1] ?? Infinity) <= start) next++;
      for (let at = next, one; (one = found[at]) && one[0] < end; at++) {
        const [from, to] = [Math.max(one[0], start), Math.min(one[1], end)];
        if (from < to) this.backlog.withhold(from + shift, to + shift, one[2]);
      }
      if (end > keptFrom) {
        const from = Math.max(keptFrom, start);
        this.tail.push({ ...part, position: from + shift, bytes: text.slice(from, end) });
      }
      start = end;
    }
  }

  // <<Search a control string>>
  searchString({ position, body }: ControlString, where: Where): void {
    const withhold = (from: number, to: number, item: number): void =>
      this.backlog.withhold(position + from, position + to, item);
    const isTitle = /^[012];|^[^\d]/.test(body);
    for (const found of this.wanted.findInBytes(body, where, isTitle)) withhold(...found);
    if (body.includes("%")) {
      const units = [...body.matchAll(/%([\dA-F]{2})|[^]/gi)];
      const decoded = units.map(([unit, hex]) =>
        hex ? String.fromCharCode(parseInt(hex, 16)) : unit);
      for (const [from, to, item] of this.wanted.findInBytes(decoded.join(""), where)) {
        withhold(units[from]?.index ?? 0, units[to]?.index ?? body.length, item);
      }
    }
    const [head] = /^52;\w*;/.exec(body) ?? [];
    if (!head) return;
    const copied = Buffer.from(body.slice(head.length), "base64").toString("latin1");
    const [found] = this.wanted.findInBytes(copied, where);
    if (found) withhold(head.length, body.length, found[2]);
  }
}
