// <<file: finder/classify/facts.ts>> from appendices/finder/classify/rules.lit.md. Generated: do not edit.
import type { Context } from "../context.js";
import { agrees } from "../input/guess.js";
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
  const question = origin.atShell ? "" : (origin.prompt ?? "").trim();
  const onlyChose = atShell === "typed" && end === "enter" && !line.flaw &&
    (line.guess.choosing === "search" || (origin.inCommander && line.guess.hasUnknownKey));
  const hasReader = HINTS.reads.test(previous) || HINTS.filter.test(previous);
  return {
    atShell, withheld, isAhead, mayAsk, flaw: line.flaw,
    fullScreen: isUnplaced &&
      (origin.fullScreen || (hadFullScreen && !taken && origin.prompt === undefined)),
    isEmpty: end === "end-of-file" || (sighting.text.trim() === "" && !continues) ||
      onlyChose,
    mayHaveChosen: end === "enter" && (origin.inCommander || onlyChose),
    rejected: line.rejected && profile.marksOnlyCommands,
    isUnusualPrompt: role === "proxy" && isUnusual(context, evidence),
    needsNoEcho: !sighting.doubt && (canonical || isEchoOff || flushed),
    isShown: evidence.isShown,
    isEchoed: canonical ? echo : line.echoed || line.shown?.text === sighting.text,
    kernelHides: canonical && !echo,
    hasQuestion: question !== "" || mayAsk || taken,
    isAsked: LOOKS.password.test(question) || (mayAsk && question.endsWith(":")),
    mayBeEarlyPassword: isAhead
      ? clues.asked || mayAsk || (isEchoOff && echo)
      : clues.asked && !taken && !origin.prompt,
    hasReader: hasReader || (clues.reader ?? reader)?.echo || flushed,
    wasRead: taken || flushed || hasReader || question !== "",
    afterExit: HINTS.leaves.test(previous),
    ...textFacts(context, evidence),
  };
}

// <<Is the prompt unusual?>>
function isUnusual({ history }: Context, evidence: Evidence): boolean {
  const { sighting: { prompt }, atShell, isShown, continues } = evidence;
  if (continues || !(atShell ?? isShown) || history.prompts.has(prompt)) return false;
  if (!atShell) return LOOKS.prompt.test(prompt) && !LOOKS.interpreter.test(prompt);
  return !LOOKS.shell.test(prompt);
}

// <<Compare the keys with the screen>>
const SPELLED_OUT = /\^[@-_?]|<[\da-f]{4,8}>|\\[0-3][0-7]{2}|[?\u2400-\u2421\ufffd]/g;

// eslint-disable-next-line @typescript-eslint/explicit-function-return-type
function textFacts({ profile, history, view }: Context, { line, sighting }: Evidence) {
  const { guess, whole = guess, isRead } = line;
  const { text, doubt, basis } = sighting;
  const isTyped = agrees(guess, text) !== undefined && !(isRead && !line.whole);
  const isWhole = agrees(whole, text) !== undefined;
  const mustAgree = whole.fidelity !== "open" && !profile.rewrites && !whole.mayAccept;
  const tail = profile.rewrites ? whole.tail.trim().split(" ").at(-1) : whole.tail.trim();
  const typedGap = !isRead && whole.literal.includes("  ");
  const hasGap = / {8}/.test(text.replace(/\n +/g, "")) && !typedGap;
  const isFirstRow = history.longCommands.some((old) => old.startsWith(`${text}\n`));
  const isCutOff = text.startsWith("<") || (text.length > 60 && /[<>*+]$/.test(text));
  const mayBePart = isCutOff || (line.origin.painted && isFirstRow);
  const mayHaveTail = !profile.drawsRightPrompt && view.mayEndInRightPrompt(text);
  const isOdd = hasGap || mayBePart || mayHaveTail;
  const notations = [...text.slice(0, 65536).matchAll(SPELLED_OUT)];
  return {
    keysAgree: !doubt && (isTyped || (isWhole && !isRead)),
    /** What was read before a disturbance, with the keys since, is shown after it. */
    isBorneOut: !doubt && isWhole && basis === "screen",
    keysFit: !doubt && !(isRead && isOdd) &&
      (isTyped || isWhole || (!mustAgree && !isOdd && text.includes(tail ?? ""))),
    hasUnknownKey: guess.hasUnknownKey, besideJob: line.besideJob,
    isSpelledOut: notations.some(([each]) => isRead || !whole.literal.includes(each)),
  };
}
