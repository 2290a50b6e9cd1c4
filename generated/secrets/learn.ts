// <<file: secrets/learn.ts>> from appendices/secrets/index.lit.md. Generated: do not edit.
import { isCredential, nameOf } from "../format/credentials.js";
import type { Event } from "../format/events.js";
import type { Entry } from "../finder/entry.js";

export const MASK = "[masked]";
/** A shorter secret is masked in its own entry only. */
export const SHORTEST_SECRET = 4;
const LONGEST_PIECE = 64;
const MOST_PIECES = 1 << 20;

export class Secrets {
  // <<Learn secrets>>
  see(event: Event): void {
    if (event.type === "environment") this.addCredentials(event.entries);
    if (event.type !== "details" && event.type !== "import") return;
    for (const value of Object.values(event.fields)) this.addCredentials(spelledIn(value));
  }

  learn({ kind, text = "" }: Entry): void {
    if (kind === "secret") this.add(text);
    if (kind === "command") this.addCredentials(spelledIn(text));
  }

  private addCredentials(entries: readonly string[]): void {
    for (const entry of entries.filter(isCredential)) {
      this.add(entry.slice(nameOf(entry).length + 1));
      this.add(/:\/\/[^/\s:@]*:([^/\s]+)@/.exec(entry)?.[1] ?? "");
    }
  }

  // <<Keep a secret>>
  private readonly pieces = new Set<string>();
  /** The lengths of the pieces that begin with the same four characters. */
  private readonly lengths = new Map<string, Set<number>>();

  private add(secret: string): void {
    for (const line of secret.split(/[\r\n]/).map((each) => each.trim())) {
      if (line.length < SHORTEST_SECRET) continue;
      for (let at = 0; at < line.length; at += LONGEST_PIECE) {
        if (this.pieces.size >= MOST_PIECES) return;
        const piece = line.slice(0, at + LONGEST_PIECE).slice(-LONGEST_PIECE);
        const start = piece.slice(0, SHORTEST_SECRET);
        this.pieces.add(piece);
        this.lengths.set(start, (this.lengths.get(start) ?? new Set()).add(piece.length));
      }
    }
  }

  // <<Find secrets in a text>>
  /** Where secrets stand in a text: in order, and not touching. */
  find(text: string): [from: number, to: number][] {
    const found: [number, number][] = [];
    const areFew = this.pieces.size <= 32;
    for (const piece of areFew ? this.pieces : []) {
      for (let at = text.indexOf(piece); at >= 0; at = text.indexOf(piece, at + 1)) {
        found.push([at, at + piece.length]);
      }
    }
    for (let at = 0; !areFew && at < text.length; at++) {
      let end = 0;
      for (const length of this.lengths.get(text.slice(at, at + SHORTEST_SECRET)) ?? []) {
        const fits = at + length > end && at + length <= text.length;
        if (fits && this.pieces.has(text.slice(at, at + length))) end = at + length;
      }
      if (end > 0) found.push([at, end]);
    }
    const merged: [number, number][] = [];
    for (const range of found.sort((a, b) => a[0] - b[0])) {
      const last = merged.at(-1);
      if (last && range[0] <= last[1]) last[1] = Math.max(last[1], range[1]);
      else merged.push(range);
    }
    return merged;
  }

  // <<Mask a text, or an entry>>
  mask(text: string): string {
    let [masked, done] = ["", 0];
    for (const [from, to] of this.find(text)) {
      masked += text.slice(done, from) + MASK;
      done = to;
    }
    return masked + text.slice(done);
  }

  /** The entry as it may be shown: a secret has no text, and other text is masked. */
  hide(entry: Entry): Entry {
    const { text, ...rest } = { ...entry, cwd: entry.cwd && this.mask(entry.cwd) };
    const isHidden = text === undefined || entry.kind === "secret";
    return isHidden ? rest : { ...rest, text: this.mask(text) };
  }
}

// <<Credentials that are spelled out>>
const ASSIGNMENT = /(?<!\w)([A-Z_][A-Z\d_]{0,99})=["']?([^\s"'$`;&|<>()]{8,})/g;
const QUOTED = /(?<!\w)([A-Z_][A-Z\d_]{0,99})=(?:'([^'\n]{8,})'|"([^"$`\\\n]{8,})")/g;
const URL_PASSWORD = /:\/\/[^/\s:@]{0,99}:([^/\s@$]{8,256})@/g;

/** As entries of an environment. */
function spelledIn(text = ""): string[] {
  return [
    ...[...text.matchAll(ASSIGNMENT)].map(([, name, value]) => `${name}=${value}`),
    ...[...text.matchAll(QUOTED)].map(([, name, one, two]) => `${name}=${one ?? two}`),
    ...[...text.matchAll(URL_PASSWORD)].map(([, password]) => `PASSWORD=${password}`),
  ];
}
