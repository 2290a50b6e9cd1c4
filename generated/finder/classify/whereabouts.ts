// <<file: finder/classify/whereabouts.ts>> from appendices/finder/classify/index.lit.md. Generated: do not edit.
import type { Context } from "../context.js";
import { HINTS, wordsOf } from "../history.js";
import { isAtOrigin } from "../input/line.js";
import type { Listener } from "../listener.js";
import { areAlike } from "../prompts.js";
import type { Evidence } from "./facts.js";

export function whereabouts(
  { history, terminal }: Context, { line, sighting: { text, prompt }, clues }: Evidence,
): { shell: Listener; cwd?: string } {
  const { listener, listener: { role, canonical, cwd: early } } = line;
  const wasWaiting = isAtOrigin(line, prompt) && (prompt !== "" || !canonical);
  if (wasWaiting && role !== "program") return { shell: listener, cwd: early };
  const { shell: latest, listener: { cwd: late } } = terminal;
  const wasStarted = wordsOf(history.previous).includes(latest.name ?? "");
  const mayBeNew = wasStarted || HINTS.leaves.test(history.previous);
  const isNew = mayBeNew && !(latest.role === "proxy" && areAlike(prompt, history.prompt));
  const first = role === "program" ? latest : listener;
  const shell = clues.plain ?? (isNew ? latest : (history.receiver ?? first));
  if (shell.role === "proxy") return { shell };
  const willMove = clues.movesAhead > 0 || HINTS.moves.test(text);
  if (history.moves > line.moves) return { shell, cwd: willMove ? undefined : late };
  const wasStarting = line.origin.located === 0 && canonical && !line.origin.prompt;
  return { shell, cwd: (willMove && !wasStarting) || early === late ? early : undefined };
}
