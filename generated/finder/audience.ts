// <<file: finder/audience.ts>> from appendices/finder/kinds.lit.md. Generated: do not edit.
import { isAtOrigin, type Line } from "./line.js";
import { areAlike, LOOKS } from "./prompts.js";
import { HINTS, type Scene, wordsOf } from "./scene.js";

export type Audience = "shell" | "program";
/** Where the prompt was seen: at a closing mark, at a line feed, or at the first key. */
type Occasion = "mark" | "row" | "origin";

export function audienceOf(
  scene: Scene, line: Line, prompt: string, occasion: Occasion,
): Audience | undefined {
  const { origin, listener } = line;
  const marked = occasion === "mark";
  // <<Tell whether the line stands where it was typed>>
  const isEchoed = occasion === "row" && line.echoed;
  const isLater = marked ? origin.editing !== scene.editing : isEchoed;
  const isShownAgain = isLater && listener.canonical && !listener.plain;
  const isOwn = isAtOrigin(line, prompt) && !isShownAgain;
  const isCooked = isOwn && listener.canonical === true;
  const hasText = prompt.trim() !== "";
  if (isOwn && listener.role === "program") return isCooked ? undefined : "program";
  if (line.taken) return undefined;
  if (!isOwn && !marked && listener.canonical && scene.shell.plain) {
    return LOOKS.interpreter.test(prompt) ? "program" : undefined;
  }
  if (continues(scene, prompt, marked)) return "shell";
  // <<Return if the shell's read is asking>>
  const { previous, receiver, shell } = scene;
  if (hasText && !scene.isAnswered && HINTS.reads.test(previous)) {
    const isAsking = scene.prompts.isKnown(prompt)
      ? isCooked && !shell.plain
      : prompt === "read> " || previous.includes(prompt.trim()) || !LOOKS.prompt.test(prompt);
    if (isAsking) return isCooked ? undefined : "program";
  }
  if (scene.prompts.isKnown(prompt)) return "shell";
  if (LOOKS.password.test(prompt)) return undefined;
  const { role } = isOwn ? listener : scene.listener;
  if (LOOKS.interpreter.test(prompt) && !(isOwn && role === "shell")) return "program";
  // <<Judge a new prompt of a shell that the kernel names>>
  const looksRight = LOOKS.prompt.test(prompt);
  const isFirst = receiver === undefined || receiver.pid !== shell.pid;
  if (role === "shell" || (isFirst && shell.role === "shell")) {
    const hasReason = hasText && (isFirst || HINTS.setsPrompt.test(previous));
    const hasEditor = isOwn && !isCooked && hasText && !HINTS.reads.test(previous);
    const mayBeScript = isCooked && !(listener.echo && listener.plain);
    const isShell = mayBeScript
      ? hasReason && looksRight
      : marked || looksRight || hasEditor || (hasReason && (isOwn || !isFirst));
    return isShell ? "shell" : undefined;
  }
  // <<Judge a new prompt by its looks>>
  if (LOOKS.shell.test(prompt)) return "shell";
  const words = wordsOf(previous);
  const name = /^\(?([a-z][\w-]*)\)?> ?$/i.exec(prompt)?.[1]?.toLowerCase();
  if (name && words[0]?.startsWith(name) && !name.endsWith("sh")) return "program";
  if (role === "program" && words.includes(scene.listener.name ?? "")) {
    return marked ? "program" : undefined;
  }
  return hasText && (marked || looksRight) ? "shell" : undefined;
}

// <<Does a line continue a command?>>
export function continues(scene: Scene, prompt: string, marked: boolean): boolean {
  const { syntax, previous, listener } = scene;
  if (!syntax || scene.isFish || prompt.trim() === "") return false;
  if (areAlike(prompt, scene.prompt)) return syntax.isOpen && prompt.trim() === ">";
  if (syntax.isOpen) {
    const isFirstPrompt = scene.prompts.isKnown(prompt) || /[@/].*[$#%>] $/.test(prompt);
    return !isFirstPrompt || prompt.endsWith(" > ");
  }
  const isExplained = HINTS.reads.test(previous) || HINTS.setsPrompt.test(previous);
  const isSameShell = listener.role === "shell" && listener.pid === scene.receiver?.pid;
  const isSecond = prompt === "> " && marked && isSameShell && !isExplained;
  return isSecond || LOOKS.continuation.test(prompt);
}

// <<Could the row be mere output?>>
export function isPlausible(
  scene: Scene, line: Line, prompt: string, skipped: number,
): boolean {
  const { shell, receiver, prompts } = scene;
  if (prompt !== "" && isAtOrigin(line, prompt)) return true;
  const isSameShell = shell.role === "shell" && shell.pid === receiver?.pid;
  if (prompts.isKnown(prompt)) return !(scene.hadMarks && isSameShell);
  return skipped === 0 || scene.isContinuing || LOOKS.shell.test(prompt);
}
