// <<file: finder/input/origin.ts>> from appendices/finder/input/lines.lit.md. Generated: do not edit.
import type { Context } from "../context.js";
import { wordsOf } from "../history.js";
import { FULL_SCREEN } from "../listener.js";
import { LOOKS } from "../prompts.js";
import { startOfLineAbove } from "../snapshot.js";
import type { LineOrigin } from "./line.js";

/** `started` is the last line typed at a shell in this pane, until another is begun. */
export function originOf(context: Context, started: string, prompt?: string): LineOrigin {
  const { view, marks: { editing }, history, terminal: { listener } } = context;
  const isFirst = listener.role === "shell" && history.prompts.all.length === 0;
  const looksRight = history.prompts.has(prompt ?? "") ||
    LOOKS.shell.test(prompt ?? "") || (isFirst && LOOKS.prompt.test(prompt ?? ""));
  const inCommander = looksRight && view.showsKeyBar();
  const fullScreen = !inCommander && isFullScreen(context, started, prompt);
  const atShell = looksRight && !fullScreen && listener.role !== "program";
  const painted = context.inMultiplexer || inCommander;
  const { located } = history;
  const above = prompt?.trim() === ">" ? startOfLineAbove(context) : undefined;
  const isUnderOutput = above !== undefined && !above.startsWith(">");
  return {
    prompt, editing, located, fullScreen, atShell, painted, inCommander, isUnderOutput,
  };
}

function isFullScreen(context: Context, started: string, own?: string): boolean {
  const prompt = own ?? "";
  const { view, terminal: { listener }, marks: { editing }, history } = context;
  if (listener.role === "shell" || listener.canonical) return false;
  if (FULL_SCREEN.test(listener.name ?? "")) return true;
  if (LOOKS.password.test(prompt)) return false;
  if (history.prompts.has(prompt) && (editing > 0 || !view.isAlternate)) return false;
  if (context.inMultiplexer) {
    const isPrompt = history.prompts.has(prompt) || LOOKS.prompt.test(prompt);
    return !isPrompt && wordsOf(started).some((word) => FULL_SCREEN.test(word));
  }
  const isPager = view.emulator.applicationKeys && editing === 0;
  const showsPrompt = (): boolean =>
    own === undefined ? LOOKS.start.test(view.before()) : LOOKS.prompt.test(own);
  return view.isAlternate || (isPager && !showsPrompt());
}
