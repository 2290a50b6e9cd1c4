// <<file: finder/input-kind.ts>> from appendices/finder/kinds.lit.md. Generated: do not edit.
import type { Line } from "./line.js";
import { LOOKS } from "./prompts.js";
import { HINTS, type Scene } from "./scene.js";

/** `isOwn`: it was typed to the reader that it was meant for, as far as we know. */
export function kindOf(
  scene: Scene, line: Line, isOwn: boolean, isSighted: boolean,
): { kind: "input" | "secret"; doubt?: string } {
  const { listener, origin, taken } = line;
  const isAsked = LOOKS.password.test(origin.prompt ?? "");
  if (line.withheld || (isAsked && listener.role === "relay")) return { kind: "secret" };
  if (isSighted) return { kind: "input" };
  if (listener.canonical && !listener.echo) return { kind: "secret" };
  // <<Return for a line that was typed ahead>>
  const { since, previous, reader } = scene;
  const mayAsk = HINTS.asksPassword.test(previous);
  const isAhead = !taken && (origin.prompt === undefined || !isOwn);
  const isEarly = isAhead
    ? since.asked || mayAsk || (scene.quiet && listener.echo)
    : since.asked && !taken && !origin.prompt;
  if (isEarly) {
    return { kind: "secret", doubt: "it was typed ahead, perhaps as a password" };
  }
  const hasReader = HINTS.reads.test(previous) || HINTS.filter.test(previous) || reader?.echo;
  if (isAhead && (hasReader || line.flushed)) return { kind: "input" };
  if (isAhead && (listener.canonical || line.echoed || HINTS.leaves.test(previous))) {
    return { kind: "input", doubt: "it is not known who read it, if anyone did" };
  }
  if (listener.canonical || line.echoed) return { kind: "input" };
  const doubt = "it was not echoed, and is taken for a password";
  return { kind: "secret", doubt: isAsked || mayAsk ? undefined : doubt };
}
