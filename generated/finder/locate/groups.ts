// <<file: finder/locate/groups.ts>> from appendices/finder/locate/matching.lit.md. Generated: do not edit.
import type { Context } from "../context.js";
import type { Guess } from "../input/guess.js";
import type { EndedLine } from "../input/line.js";
import { joinRuns } from "../input/run.js";
import type { Grammar } from "../profiles.js";
import { ShellSyntax } from "../syntax.js";
import type { WaitingLine } from "./queue.js";

export function isUnfinished({ end, guess }: WaitingLine, syntax: ShellSyntax): boolean {
  const { isOpen } = syntax.feed(guess.texts[0]);
  return end === "enter" && (isOpen || guess.choosing === "search");
}

/** The group that begins at `index`, if there is one and it is complete. */
export function groupInBlock(
  { view }: Context, lines: readonly WaitingLine[], index: number, grammar: Grammar,
): WaitingLine | undefined {
  const syntax = new ShellSyntax(grammar);
  for (let last = index; last < lines.length; last++) {
    const line = lines[last];
    if (!line || line.taken || line.origin.fullScreen) break;
    if (!view.pay(256 + 32 * line.guess.literal.length)) break;
    if (isUnfinished(line, syntax)) continue;
    const [first = line, ...more] = lines.slice(index, last + 1);
    return more.length > 0 ? joined(first, more) : undefined;
  }
  return undefined;
}

// <<Enter in a menu>>
export function resumed(first: WaitingLine, next: EndedLine): WaitingLine {
  const explained = next.flaw === "prefilled" ? first.flaw : next.flaw;
  const flaw = first.end === "cancel" ? "interrupted" : explained;
  const earlier = first.earlier && joinRuns(first.earlier, first.run);
  const run = joinRuns(earlier ?? first.run, next.run);
  return { ...next, guess: next.whole ?? next.guess, whole: undefined, flaw, run };
}

// <<One line from several>>
export function joined(first: WaitingLine, more: readonly WaitingLine[]): WaitingLine {
  const guesses = [first, ...more].map((line) => line.guess);
  const has = (wanted: string): boolean => guesses.some((g) => g.fidelity === wanted);
  const guess: Guess = {
    fidelity: has("open") ? "open" : has("edited") ? "edited" : "typed",
    texts: [guesses.map((each) => each.texts.at(-1)).join("\n")],
    literal: guesses.map((each) => each.literal).join("\n"),
    lead: "", tail: "",
    hasUnknownKey: guesses.some((each) => each.hasUnknownKey),
  };
  const { end, when, output } = more.at(-1) ?? first;
  const runs = more.flatMap(({ earlier, run }) => (earlier ? [earlier, run] : [run]));
  return {
    ...first, end, when, output, guess, run: runs.reduce(joinRuns, first.run),
    whole: undefined, shown: undefined, parts: guesses.length,
    flaw: [first, ...more].find((each) => each.flaw)?.flaw,
  };
}
