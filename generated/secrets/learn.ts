// <<file: secrets/learn.ts>> from appendices/secrets/learn.lit.md. Generated: do not edit.
import { type Covered, coverOf, mayAffect } from "../format/cover.js";
import type { Event } from "../format/events.js";
import type { Entry } from "../finder/entry.js";
import { Finder } from "../finder/finder.js";
import { type Lesson, SessionLearner, type Where } from "./session.js";
import { findShapes } from "./shapes.js";
import { merged, occurrences, type Range, StringSet } from "./strings.js";

export type { Where };

// <<What the user chooses to mask>>
export interface MaskingChoices {
  readonly mask?: readonly string[];
  readonly unmask?: readonly string[];
}

export function secretsFor(args: { all(option: string): string[] }): Secrets {
  const [mask, unmask] = [args.all("mask"), args.all("unmask")];
  if ([...mask, ...unmask].some((text) => text.trim() === "")) {
    throw new Error("--mask and --unmask take a string that is not blank");
  }
  if (mask.some((text) => unmask.includes(text))) {
    throw new Error("the same string is given to --mask and to --unmask");
  }
  const lines = mask.flatMap((text) => text.split(/[\r\n]/)).filter((line) => line.trim());
  return new Secrets(args.all("show-secrets").length > 0, { mask: lines, unmask });
}

export class Secrets {
  /** How often a value was too ordinary to be masked everywhere. */
  spared = 0;

  constructor(
    /** Nothing is masked but what `--mask` names. */
    readonly shown = false,
    readonly choices: MaskingChoices = {},
    private readonly known = new StringSet<Covered>(),
  ) {
    this.overhear = this.shown ? undefined : (event) => this.learnAlone(event);
  }

  /** For a further recording of the same report. What either teaches, both mask. */
  forNextFile(): Secrets {
    return new Secrets(this.shown, this.choices, this.known);
  }

  // <<Learn secrets>>
  private learner: SessionLearner | undefined;

  /** Give it each event before the finder has it. */
  see(event: Event): void {
    if (this.shown) return;
    this.learner = this.learnerOf(event, this.learner);
    this.learner.see(event);
  }

  learn(entry: Entry): void {
    if (this.shown) return;
    this.learner = this.learnerOf(entry, this.learner);
    this.learner.learn(entry);
  }

  private learnerOf(where: Where, last: SessionLearner | undefined): SessionLearner {
    if (last && last.session === where.session) return last;
    last?.finish();
    if (where.signer) this.signers.set(where.session, where.signer);
    return new SessionLearner(where.session, (lesson) => this.keep(lesson));
  }

  /** Call it after the last event. */
  finish(): void {
    this.other?.finder.end();
    this.other?.learner.finish();
    this.learner?.finish();
  }

  // <<Learn from a session that nobody else reads>>
  readonly overhear: ((event: Event) => void) | undefined;
  private other: { learner: SessionLearner; finder: Finder } | undefined;

  private learnAlone(event: Event): void {
    if (this.other?.learner.session !== event.session) {
      this.other?.finder.end();
      const learner = this.learnerOf(event, this.other?.learner);
      const finder = new Finder({ entry: (entry) => learner.learn(entry) });
      this.other = { learner, finder };
    }
    this.other.learner.see(event);
    this.other.finder.see(event);
  }

  // <<Keep a secret with its source>>
  private readonly signers = new Map<number, string>();

  private sourceOf(where: Where): Covered {
    const cover = coverOf(where);
    const signer = where.signer ?? this.signers.get(where.session);
    return cover === "signed" && signer ? { cover, signer } : { cover };
  }

  private keep({ value, lead, isOrdinary, where }: Lesson): void {
    if (this.isUnmasked(value)) return;
    if (isOrdinary) this.spared++;
    if (isOrdinary && !lead) return;
    const source = this.sourceOf(where);
    const name = `${source.cover} ${source.signer}`;
    this.known.add(value, isOrdinary ? lead : "", name, source);
  }

  isUnmasked(value: string): boolean {
    return this.choices.unmask?.includes(value) ?? false;
  }

  // <<Find secrets in a text>>
  /** Where secrets stand in a text: in order, and not touching. */
  find(text: string, where: Where, placed: readonly Range[] = []): Range[] {
    const shapes = this.shown ? [] : findShapes(text);
    return this.findStrings(text, where, [...placed, ...shapes]);
  }

  /** The words in which a secret begins, however they go on. */
  findBeginnings(text: string, where: Where): Range[] {
    return this.known.findBeginnings(text)
      .filter(([, , source]) => mayAffect(source, this.sourceOf(where)))
      .map(([from, to]) => [from, to + text.slice(to, to + 256).search(/\s|$/)]);
  }

  /** As `find` without shapes, for a text in which the ends of words are lost. */
  findStrings(text: string, where: Where, others: readonly Range[] = []): Range[] {
    const { mask = [], unmask = [] } = this.choices;
    const learnt = this.known.find(text)
      .filter(([, , source]) => mayAffect(source, this.sourceOf(where)))
      .map(([from, to]): Range => [from, to]);
    let found = this.shown ? [] : learnt.concat(others);
    if (found.length > 0 && unmask.length > 0) {
      const open = merged(occurrences(text, unmask));
      found = found.filter(([from, to]) => !open.some(([a, b]) => a <= from && to <= b));
    }
    return merged(mask.length > 0 ? found.concat(occurrences(text, mask)) : found);
  }
}
