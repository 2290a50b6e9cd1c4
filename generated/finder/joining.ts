// <<file: finder/joining.ts>> from appendices/finder/fitting.lit.md. Generated: do not edit.
import type { Guess } from "./guess.js";
import { isBlank, type Line } from "./line.js";
import type { Scene } from "./scene.js";
import { Syntax } from "./syntax.js";

export interface Group {
  readonly count: number;
  readonly line: Line;
}

export function continuesInFish({ end, guess }: Line, syntax = new Syntax(true)): boolean {
  const { isOpen } = syntax.feed(guess.texts[0]);
  return end === "enter" && (isOpen || guess.choosing === "search");
}

/** The group that begins at `index`, if there is one and it is complete. */
export function groupInFish(lines: Line[], index: number, scene: Scene): Group | undefined {
  const syntax = new Syntax(true);
  for (let last = index; last < lines.length; last++) {
    const line = lines[last];
    if (!line || line.taken || line.origin.fullScreen) break;
    if (!scene.pay(256 + 32 * line.guess.literal.length)) break;
    if (continuesInFish(line, syntax)) continue;
    return last > index ? joined(lines.slice(index, last), line) : undefined;
  }
  return undefined;
}

// <<Enter in a menu>>
export function groupInMenu(line: Line, next: Line, text: string): Group | undefined {
  if (!line.guess.choosing || line.end !== "enter") return undefined;
  const more = next.guess.texts[0].trim();
  const { prompt, turn } = next.origin;
  const belongs = isBlank(next)
    ? prompt !== undefined && turn === line.origin.turn && next.end !== "end-of-file"
    : next.guess.fidelity === "typed" && text.endsWith(more) && text.trim() !== more;
  return belongs ? joined([line], next) : undefined;
}

// <<One line from several>>
function joined(earlier: readonly Line[], last: Line): Group {
  const guesses = [...earlier, last].map((line) => line.guess);
  const has = (wanted: string): boolean => guesses.some((g) => g.fidelity === wanted);
  const guess: Guess = {
    fidelity: has("open") ? "open" : has("edited") ? "edited" : "typed",
    texts: [guesses.map((each) => each.texts.at(-1)).join("\n")],
    literal: guesses.map((each) => each.literal).join("\n"),
    lead: "",
  };
  const { end, when, output } = last;
  const line = { ...(earlier[0] ?? last), end, when, output, guess, whole: undefined };
  return { count: guesses.length, line };
}
