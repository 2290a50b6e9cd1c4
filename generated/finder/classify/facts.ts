// <<file: finder/classify/facts.ts>> from appendices/finder/classify/rules.lit.md. Generated: do not edit.
import type { Context } from "../context.js";
import { FULL_SCREEN } from "../listener.js";
import { HINTS, wordsOf } from "../history.js";
import type { Clues } from "../locate/clues.js";
import type { Sighting } from "../locate/locator.js";
import type { WaitingLine } from "../locate/queue.js";
import { LOOKS } from "../prompts.js";

/** A line, with all that the stages before have made of it. */
export interface Evidence {
  readonly line: WaitingLine;
  /** From the keys, unless `isShown`. */
  readonly sighting: Sighting;
  readonly isShown?: boolean;
  /** Why it is taken for a shell's, and whether it continues a command there. */
  readonly atShell?: "shown" | "typed" | "counted" | "miscounted";
  readonly continues?: boolean;
  readonly clues: Clues;
}

export type LineFacts = ReturnType<typeof factsOf>;

/** It was typed to the reader that it was meant for, as far as we know. */
export function isTypedToReader({ history }: Context, line: WaitingLine): boolean {
  const { origin: { prompt }, listener } = line;
  const isAtStart = prompt === "" && listener.canonical && !history.receiver;
  return listener.role === "program" || (prompt !== undefined && !isAtStart);
}

// <<Gather the facts of a line>>
// eslint-disable-next-line @typescript-eslint/explicit-function-return-type
export function factsOf(context: Context, evidence: Evidence) {
  const { line, sighting, atShell, clues, continues } = evidence;
  const { listener: { role, canonical, echo }, origin, taken, withheld, flushed, end } =
    line;
  const { history: { previous, reader }, isEchoOff, profile } = context;
  const isUnplaced = !evidence.isShown && !atShell;
  const isAhead =
    !taken && (origin.prompt === undefined || !isTypedToReader(context, line));
  const mayAsk = HINTS.asksPassword.test(previous);
  const hadFullScreen = clues.fullScreen || FULL_SCREEN.test(wordsOf(previous)[0] ?? "");
  const onlyChose = atShell === "typed" && profile.editsBlocks && line.guess.choosing;
  return {
    atShell, withheld, isAhead, mayAsk,
    fullScreen: isUnplaced &&
      (origin.fullScreen || (hadFullScreen && !taken && origin.prompt === undefined)),
    isEmpty: end === "end-of-file" || onlyChose ||
      (sighting.text.trim() === "" && !continues),
    rejected: line.rejected && profile.marksOnlyCommands,
    needsNoEcho: canonical || isEchoOff || end === "cancel" || flushed || sighting.doubt,
    isShown: sighting.basis === "screen",
    isEchoed: canonical || line.echoed,
    kernelHides: canonical && !echo,
    behindProxy: role === "proxy",
    isAsked: LOOKS.password.test(origin.prompt ?? ""),
    mayBeEarlyPassword: isAhead
      ? clues.asked || mayAsk || (isEchoOff && echo)
      : clues.asked && !taken && !origin.prompt,
    hasReader: HINTS.reads.test(previous) || HINTS.filter.test(previous) ||
      (clues.reader ?? reader)?.echo || flushed,
    afterExit: HINTS.leaves.test(previous),
  };
}
