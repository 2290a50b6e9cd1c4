// <<file: redact/cuts.ts>> from appendices/redact/rewrite.lit.md. Generated: do not edit.
import { type Alphabet, HOOK_REPORT, ONE_BYTE } from "./alphabet.js";
import { type HeldEvent, LEFT_OUT } from "./backlog.js";
import type { Run } from "./tokens.js";
import { SECRETS } from "./wanted.js";

interface OutputSpan { readonly from: number; readonly to: number; readonly item: number }

export class Cuts {
  size = 0;
  readonly items = new Set<number>();
  private readonly parts: Buffer[] = [];
  private readonly cuts: [kept: number, was: number, is: number][] = [];
  private kept = 0;

  get list(): string[] {
    return this.cuts.map(([kept, was, is]) => `${kept}:${was < 0 ? "*" : was}:${is}`);
  }

  bytes(): Buffer {
    return Buffer.concat(this.parts);
  }

  // <<Overwrite the withheld characters of an event>>
  add(held: HeldEvent, data: Buffer, alphabet: Alphabet, spans: readonly OutputSpan[]): void {
    const items = itemsOf(held, data.length, spans);
    if (!items) {
      this.parts.push(data);
      [this.size, this.kept] = [this.size + data.length, this.kept + data.length];
      return;
    }
    const bytes = data.toString("latin1");
    let [result, done] = ["", 0];
    const replace = (from: number, to: number, filler: string, item: number): void => {
      this.cut(from - done, to - from, filler.length, item);
      [result, done] = [result + bytes.slice(done, from) + filler, to];
    };
    for (const { bytes: text, position, string } of held.runs) {
      const start = position - held.position;
      while (items[done] === LEFT_OUT) replace(done, done + 1, "", LEFT_OUT);
      const inString = string?.body.startsWith("7733;") ? HOOK_REPORT : ONE_BYTE;
      const kind = string ? inString : alphabet;
      for (const { index, 0: character } of text.matchAll(kind.character)) {
        const [from, to] = [start + index, start + index + character.length];
        let item = 0;
        for (let at = from; at < to; at++) item ||= items[at] ?? 0;
        if (item && from >= done) replace(from, to, kind.fillerOf(character), item);
      }
    }
    this.kept += bytes.length - done;
    const part = Buffer.from(result + bytes.slice(done), "latin1");
    this.parts.push(part);
    this.size += part.length;
  }

  // <<Note one cut>>
  private cut(kept: number, was: number, is: number, item: number): void {
    const [last, areStars] = [this.cuts.at(-1), item === LEFT_OUT];
    this.items.add(areStars ? SECRETS : item);
    this.kept += kept;
    if (!last || this.kept > 0 || areStars !== last[1] < 0) {
      this.cuts.push([this.kept, areStars ? -1 : was, is]);
    } else if (!areStars) {
      [last[1], last[2]] = [last[1] + was, last[2] + is];
    }
    this.kept = 0;
  }
}

// <<What a span withholds of a run>>
const STRING_HEAD = /^7733;\w*;\d+;(status;.*|\w+;)|^\d{1,4};/;

function itemsOf(
  held: HeldEvent, size: number, spans: readonly OutputSpan[],
): Uint16Array | undefined {
  const { event, position, span, runs } = held;
  let { items } = held;
  if (event.type === "output" && event.own) return items;
  for (const { from, to, item } of span ? [{ from: 0, to: Infinity, item: span }] : spans) {
    if (from >= position + size || to <= position) continue;
    items ??= new Uint16Array(size);
    for (const run of runs) {
      const end = Math.min(to, run.position + run.bytes.length);
      for (let at = Math.max(from, contentOf(run)); at < end; at++) {
        items[at - position] ||= item;
      }
    }
  }
  return items;
}

function contentOf({ position, string }: Run): number {
  const head = string && STRING_HEAD.exec(string.body)?.[0];
  return head ? Math.max(position, string.position + head.length) : position;
}
