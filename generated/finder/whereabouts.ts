// <<file: finder/whereabouts.ts>> from appendices/finder/kinds.lit.md. Generated: do not edit.
import { isAtOrigin, type Line } from "./line.js";
import type { Listener } from "./listener.js";
import { areAlike } from "./prompts.js";
import { HINTS, type Scene, wordsOf } from "./scene.js";
import type { Reading } from "./snapshot.js";

export function whereabouts(
  scene: Scene, line: Line, { text, prompt }: Reading,
): { shell: Listener; cwd?: string } {
  const { listener, moves, listener: { role, canonical, cwd } } = line;
  const wasWaiting = isAtOrigin(line, prompt) && (prompt !== "" || !canonical);
  if (wasWaiting && role !== "program") return { shell: listener, cwd };
  // <<Choose the shell and directory of a line that was typed ahead>>
  const { previous, shell: latest } = scene;
  const wasStarted = wordsOf(previous).includes(latest.name ?? "");
  const mayBeNew = wasStarted || HINTS.leaves.test(previous);
  const isNew = mayBeNew && !(latest.role === "relay" && areAlike(prompt, scene.prompt));
  const first = listener.role === "program" ? latest : listener;
  const shell = scene.since.plain ?? (isNew ? latest : (scene.receiver ?? first));
  if (shell.role === "relay") return { shell };
  const [before, after] = [cwd, scene.listener.cwd];
  const willMove = scene.movesAhead > 0 || HINTS.moves.test(text);
  if (scene.moves > moves) return { shell, cwd: willMove ? undefined : after };
  return { shell, cwd: willMove || before === after ? before : undefined };
}
