// <<file: analysis/joining.ts>> from appendices/commands-queue.lit.md. Generated: do not edit.
import type { Guess } from "./guess.js";
import { isBlank, type Line } from "./line.js";
import type { Scene } from "./scene.js";
import { Syntax } from "./syntax.js";

export function continuesInFish({ end, guess }: Line, syntax = new Syntax(true)): boolean {
  const isOpen = syntax.feed(guess.texts[0]).isOpen;
  return end === "enter" && (isOpen || guess.choosing === "search");
}

/** How many lines from `index` on make one, and that one; nothing if it is not complete. */
export function joinFishLines(lines: Line[], index: number, scene: Scene): [number, Line] | undefined {
  const syntax = new Syntax(true);
  let last = index;
  for (let line; (line = lines[last]) && !line.taken && !line.origin.fullScreen; last++) {
    if (!scene.pay(64 + 16 * line.guess.literal.length)) break;
    if (continuesInFish(line, syntax)) continue;
    return last > index ? [last - index + 1, joined(lines.slice(index, last), line)] : undefined;
  }
  return undefined;
}

// <<Enter in a menu>>
export function choiceIn(
  lines: Line[], index: number, text: string, editing: number,
): [number, Line] | undefined {
  const [line, next] = [lines[index], lines[index + 1]];
  if (!line?.guess.choosing || line.end !== "enter" || !next) return undefined;
  const more = next.guess.texts[0].trim();
  const belongs = isBlank(next)
    ? next.origin.editing === editing && next.origin.prompt !== undefined
    : next.guess.fidelity === "typed" && text.endsWith(more) && text.trim() !== more;
  return belongs && next.end !== "end-of-file" ? [2, joined([line], next)] : undefined;
}

// <<One line from several>>
function joined(earlier: readonly Line[], last: Line): Line {
  const guesses = [...earlier, last].map((line) => line.guess);
  const has = (fidelity: Guess["fidelity"]): boolean => guesses.some((g) => g.fidelity === fidelity);
  const guess: Guess = {
    fidelity: has("open") ? "open" : has("edited") ? "edited" : "typed",
    texts: [guesses.map((each) => each.texts.at(-1)).join("\n")],
    literal: guesses.map((each) => each.literal).join("\n"),
    lead: "",
  };
  const { end, when, output } = last;
  return { ...(earlier[0] ?? last), end, when, output, guess, whole: undefined, echoed: false };
}
