// <<file: finder/locate/recipient.ts>> from appendices/finder/locate/recipient.lit.md. Generated: do not edit.
import type { Context } from "../context.js";
import { HINTS, wordsOf } from "../history.js";
import { isAtOrigin } from "../input/line.js";
import { areAlike, LOOKS, namesOpenBlock } from "../prompts.js";
import type { WaitingLine } from "./queue.js";

export type Recipient = "shell" | "program";
/** Where the prompt was seen: at a closing mark, at a line feed, or at the first key. */
type Occasion = "mark" | "row" | "origin";

// <<What is known of a prompt>>
// eslint-disable-next-line @typescript-eslint/explicit-function-return-type
function promptFacts(
  context: Context, line: WaitingLine, prompt: string, occasion: Occasion,
) {
  const { terminal, terminal: { shell }, history: { previous, receiver, prompts } } =
    context;
  const { origin, listener, taken } = line;
  const marked = occasion === "mark";
  const isEchoed = occasion === "row" && line.echoed;
  const isLater = marked ? origin.editing !== context.marks.editing : isEchoed;
  const isOwn =
    isAtOrigin(line, prompt) && !(isLater && listener.canonical && !listener.plain);
  const isKernelEcho = isOwn && listener.canonical === true;
  const { role } = isOwn ? listener : terminal.listener;
  const isFirst = receiver === undefined || receiver.pid !== shell.pid;
  const words = wordsOf(previous);
  const name = LOOKS.named.exec(prompt)?.[1]?.toLowerCase();
  return {
    marked, taken, isOwn, isKernelEcho, role, isFirst,
    hasText: prompt.trim() !== "",
    isKnown: prompts.has(prompt),
    isEchoedAhead: !isOwn && !marked && listener.canonical && shell.plain,
    continues: continues(context, line, prompt, marked),
    afterRead: HINTS.reads.test(previous),
    readAsks: isReadAsking(context, prompt, isKernelEcho),
    mayHaveChanged: HINTS.setsPrompt.test(previous),
    mayBeScript: isKernelEcho && !(listener.echo && listener.plain),
    namesShell: role === "shell" || (isFirst && shell.role === "shell"),
    namesStartedProgram: role === "program" && words.includes(terminal.listener.name ?? ""),
    isNamedAfterProgram: name && !name.endsWith("sh") &&
      (words[0]?.startsWith(name) || !context.history.expectsNewPrompt),
    mayBeNewShell: context.history.opensShell && /[^?\s] $/.test(prompt) &&
      occasion !== "origin",
    looksPrompt: LOOKS.prompt.test(prompt),
    looksShell: LOOKS.shell.test(prompt),
    looksInterpreter: LOOKS.interpreter.test(prompt),
    looksPassword: LOOKS.password.test(prompt),
  };
}

function isReadAsking(context: Context, prompt: string, isKernelEcho: boolean): boolean {
  const { previous, prompts, isAnswered } = context.history;
  if (prompt.trim() === "" || isAnswered || !HINTS.reads.test(previous)) return false;
  if (prompts.has(prompt)) return isKernelEcho && !context.terminal.shell.plain;
  return prompt === "read> " || previous.includes(prompt.trim()) ||
    !LOOKS.prompt.test(prompt);
}

// <<The table of prompts' owners>>
type PromptFacts = ReturnType<typeof promptFacts>;
type PromptOwner =
  [name: string, applies: (f: PromptFacts) => unknown, recipient?: Recipient];

const OWNERS: readonly PromptOwner[] = [
  ["named-program", (f) => f.isOwn && f.role === "program", "program"],
  ["already-read", (f) => f.taken],
  ["kernel-echo", (f) => f.isEchoedAhead && !f.looksInterpreter],
  ["continuation", (f) => f.continues && !f.isEchoedAhead, "shell"],
  ["read-asks", (f) => f.readAsks, "program"],
  ["known-prompt", (f) => f.isKnown && !f.isEchoedAhead, "shell"],
  ["password-question", (f) => f.looksPassword],
  ["interpreter", (f) => f.looksInterpreter && !(f.isOwn && f.role === "shell"), "program"],
  ["named-shell", (f) => f.namesShell && isLikelyShell(f), "shell"],
  ["unlikely-prompt", (f) => f.namesShell],
  ["looks-like-shell", (f) => f.looksShell, "shell"],
  ["named-after-program", (f) => f.isNamedAfterProgram, "program"],
  ["started-program", (f) => f.namesStartedProgram && f.marked, "program"],
  ["any-prompt", (f) => !f.namesStartedProgram && f.hasText && (f.marked || f.looksPrompt),
    "shell"],
  ["new-shell", (f) => f.isOwn && f.role === "proxy" && f.mayBeNewShell, "shell"],
];

export function ownerOf(
  facts: PromptFacts,
): { name: string; recipient?: Recipient } | undefined {
  const owner = OWNERS.find(([, applies]) => applies(facts));
  return owner && { name: owner[0], recipient: owner[2] };
}

function isLikelyShell(f: PromptFacts): boolean {
  const hasReason = f.hasText && (f.isFirst || f.mayHaveChanged);
  if (f.mayBeScript) return hasReason && f.looksPrompt;
  const hasEditor = f.isOwn && !f.isKernelEcho && f.hasText && !f.afterRead;
  return f.marked || f.looksPrompt || hasEditor || (hasReason && (f.isOwn || !f.isFirst));
}

export function recipientOf(
  context: Context, line: WaitingLine, prompt: string, occasion: Occasion,
): Recipient | undefined {
  const facts = promptFacts(context, line, prompt, occasion);
  const recipient = ownerOf(facts)?.recipient;
  return recipient === "program" && facts.isKernelEcho ? undefined : recipient;
}

// <<Does a line continue a command?>>
export function continues(
  context: Context, { origin }: WaitingLine, prompt: string, marked: boolean,
): boolean {
  const { history, history: { previous, isContinuing }, terminal: { listener } } = context;
  if (prompt.trim() === "") return isContinuing && prompt !== "" && context.inMultiplexer;
  if (!history.mayContinue || context.profile.editsBlocks) return false;
  if (areAlike(prompt, history.prompt)) {
    return isContinuing && prompt.trim() === ">" && !origin.isUnderOutput;
  }
  if (isContinuing) {
    return !(history.prompts.has(prompt) || LOOKS.first.test(prompt)) ||
      prompt.endsWith(" > ");
  }
  const isExplained = HINTS.reads.test(previous) || HINTS.setsPrompt.test(previous);
  const isSameShell = listener.role === "shell" && listener.pid === history.receiver?.pid;
  return (prompt === "> " && marked && isSameShell && !isExplained) ||
    namesOpenBlock(prompt);
}

// <<Could the row be mere output?>>
export function isPlausible(
  { history, terminal: { shell } }: Context,
  line: WaitingLine, prompt: string, skipped: number,
): boolean {
  if (prompt !== "" && isAtOrigin(line, prompt)) return true;
  const isSameShell = shell.role === "shell" && shell.pid === history.receiver?.pid;
  if (history.prompts.has(prompt)) return !(history.hadMarks && isSameShell);
  return skipped === 0 || history.isContinuing || LOOKS.shell.test(prompt);
}
