// <<file: secrets/learn.ts>> from appendices/secrets/learn.lit.md. Generated: do not edit.
import { isCredential, nameOf } from "../format/credentials.js";
import type { Event } from "../format/events.js";
import type { Entry } from "../finder/entry.js";
import { Finder } from "../finder/finder.js";
import { type Range, StringSet } from "./strings.js";

export const MASK = "[masked]";
export { SHORTEST_SECRET } from "./strings.js";

/** Where a text stands in its recording. */
export interface Where {
  readonly session: number;
}

export function secretsFor(args: { flag(name: string): boolean }): Secrets {
  return new Secrets(args.flag("show-secrets"));
}

export class Secrets {
  constructor(readonly shown = false, private readonly known = new StringSet()) {
    this.overhear = shown ? undefined : (event) => this.learnAlone(event);
  }

  /** For a further recording of the same report. What either teaches, both mask. */
  forNextFile(): Secrets {
    return new Secrets(this.shown, this.known);
  }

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

  private add(secret: string): void {
    if (!this.shown) this.known.add(secret);
  }

  // <<Learn from a session that nobody else reads>>
  readonly overhear: ((event: Event) => void) | undefined;
  private finder: Finder | undefined;

  private learnAlone(event: Event): void {
    this.finder ??= new Finder({ entry: (entry) => this.learn(entry) });
    this.see(event);
    this.finder.see(event);
  }

  /** Call it after the last event. */
  finish(): void {
    this.finder?.end();
  }

  // <<Find secrets in a text>>
  /** Where secrets stand in a text: in order, and not touching. */
  find(text: string, where?: Where): Range[] {
    void where;
    return this.known.find(text);
  }

  mask(text: string): string {
    let [masked, done] = ["", 0];
    for (const [from, to] of this.find(text)) {
      masked += text.slice(done, from) + MASK;
      done = to;
    }
    return masked + text.slice(done);
  }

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
