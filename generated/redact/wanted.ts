// <<file: redact/wanted.ts>> from appendices/redact/wanted.lit.md. Generated: do not edit.
import type { Fields } from "../format/events.js";
import type { Moment } from "../format/moment.js";
import { fromBytes, toBytes } from "../format/text.js";
import type { Secrets, Where } from "../secrets/learn.js";
import { occurrences, type Range, StringSet } from "../secrets/strings.js";

export interface Item {
  readonly number: number;
  /** As the schedule declares it. */
  fields: Fields;
  readonly text?: string;
  readonly entry?: number;
  readonly span?: { readonly from?: Moment; readonly to?: Moment };
}

export const [SECRETS, IDENTIFIERS, UNKNOWN] = [1, 2, 3];
export const STANDARD_ITEMS = 3;

export const standardItems = (): Item[] => [
  ["secrets", "passwords and other credentials"],
  ["identifier", "with them, guesses could be tested against the original's digest"],
  ["unknown", "they cannot be searched"],
].map(([what, reason], at) => ({ number: at + 1, fields: { what, reason } }));

export type Find = readonly [from: number, to: number, item: number];

// <<Find what is wanted in a text>>
export class Wanted {
  private readonly texts = new Map<string, number>();
  /** There may be very many of these; none is short. */
  readonly lines = new StringSet<number>();
  private readonly beginnings = new StringSet<number>();

  constructor(readonly secrets: Secrets, readonly items: readonly Item[]) {
    for (const { text = "", number } of items) {
      this.beginnings.add(text, "", `${number}`, number);
      for (const line of text.split(/[\r\n]/)) {
        if (line.trim() !== "") this.texts.set(line.trim(), number);
      }
    }
  }

  find(text: string, where: Where, placed: readonly Range[] = []): Find[] {
    return this.withTexts(text, this.secrets.find(text, where, placed));
  }

  /** Without shapes, which control sequences can imitate. */
  findStrings(text: string, where: Where): Find[] {
    return this.withTexts(text, this.secrets.findStrings(text, where));
  }

  private withTexts(text: string, secrets: Range[]): Find[] {
    const found = secrets.map(([from, to]): Find => [from, to, SECRETS]);
    for (const [wanted, item] of this.texts) {
      for (const [from, to] of occurrences(text, [wanted])) found.push([from, to, item]);
    }
    return found.concat(this.lines.find(text));
  }

  // <<Find what is wanted in bytes>>
  findInBytes(bytes: string, where: Where, isTitle = false): Find[] {
    const find = (text: string): Find[] =>
      this.find(text, where).concat(isTitle ? this.findCutShort(text, where) : []);
    if (!/[\x80-\xff]/.test(bytes)) return find(bytes);
    const text = fromBytes(Buffer.from(bytes, "latin1"));
    let [index, place] = [0, 0];
    const size = (from: number, to: number): number => toBytes(text.slice(from, to)).length;
    return find(text).sort((a, b) => a[0] - b[0]).map(([from, to, item]) => {
      [index, place] = [from, place + size(index, from)];
      return [place, place + size(from, to), item];
    });
  }

  private findCutShort(text: string, where: Where): Find[] {
    const begun = [this.beginnings, this.lines].flatMap((set) => set.findBeginnings(text));
    return [
      ...begun.filter(([, to]) => !/[\p{L}\p{N}]/u.test(text[to] ?? "")),
      ...this.secrets.findBeginnings(text, where).map(([a, b]): Find => [a, b, SECRETS]),
    ];
  }
}
