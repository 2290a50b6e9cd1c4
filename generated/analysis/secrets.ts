// <<file: analysis/secrets.ts>> from appendices/commands.lit.md. Generated: do not edit.
import { isCredential, nameOf } from "../format/credentials.js";
import type { Event } from "../format/events.js";
import type { Entry } from "./entry.js";

export const MASK = "[masked]";
/** A shorter secret is masked in its own entry only. */
export const SHORTEST_SECRET = 4;

export class Secrets {
  private readonly known = new Set<string>();

  /** Learns the credentials in a session's environment. */
  see(event: Event): void {
    if (event.type !== "environment") return;
    for (const entry of event.entries.filter(isCredential)) {
      this.add(entry.slice(nameOf(entry).length + 1));
    }
  }

  /** Learns a password from an entry of the finder. */
  learn(entry: Entry): void {
    if (entry.kind === "secret" && entry.text !== undefined) this.add(entry.text);
  }

  private add(secret: string): void {
    if (secret.length >= SHORTEST_SECRET) this.known.add(secret);
  }

  /** Where secrets stand in a text: in order, and not overlapping. */
  find(text: string): [from: number, to: number][] {
    const found: [number, number][] = [];
    for (const secret of this.known) {
      for (let at = 0; (at = text.indexOf(secret, at)) >= 0; ) {
        found.push([at, (at += secret.length)]);
      }
    }
    const merged: [number, number][] = [];
    for (const range of found.sort((a, b) => a[0] - b[0])) {
      const last = merged.at(-1);
      if (last && range[0] < last[1]) last[1] = Math.max(last[1], range[1]);
      else merged.push(range);
    }
    return merged;
  }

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
    const { text, ...rest } = entry;
    if (text === undefined || entry.kind === "secret") return rest;
    return { ...entry, text: this.mask(text) };
  }
}
