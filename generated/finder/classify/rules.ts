// <<file: finder/classify/rules.ts>> from appendices/finder/classify/rules.lit.md. Generated: do not edit.
import type { Entry } from "../entry.js";
import type { LineFacts } from "./facts.js";

export interface EntryRule {
  readonly name: string;
  readonly meaning: string;
  readonly kind: Entry["kind"];
  readonly doubt?: string;
  applies?(facts: LineFacts): unknown;
}

const LAST_RESORT: EntryRule = {
  name: "never-echoed", kind: "secret", meaning: "the line never appeared on the screen",
  doubt: "it was not echoed, and is taken for a password",
};

export const RULES: readonly EntryRule[] = [
  // <<Rules for what has no text>>
  { name: "full-screen", kind: "keys", meaning: "a full-screen program had the keyboard",
    applies: (f) => f.fullScreen },
  { name: "withheld", kind: "secret", meaning: "the recorder left the line out",
    applies: (f) => f.withheld },
  { name: "empty-line", kind: "keys", meaning: "the line was empty",
    applies: (f) => f.isEmpty },
  // <<Rules for a line at a shell>>
  { name: "shown-at-prompt", kind: "command", meaning: "it was shown at a shell's prompt",
    applies: (f) => f.atShell === "shown" },
  { name: "rejected", kind: "command", meaning: "the shell showed it, and did not take it",
    doubt: "fish seems to have rejected it",
    applies: (f) => f.atShell === "typed" && f.rejected },
  { name: "typed-at-prompt", kind: "command", meaning: "it was typed at a shell's prompt",
    applies: (f) => f.atShell === "typed" && f.needsNoEcho },
  { name: "not-taken", kind: "command", meaning: "it was typed at a prompt, and never shown",
    doubt: "the shell was not seen to take it",
    applies: (f) => f.atShell === "typed" },
  { name: "counted", kind: "command", meaning: "the shell printed one prompt for each line",
    applies: (f) => f.atShell === "counted" },
  { name: "miscounted", kind: "command", meaning: "prompts and lines do not agree in number",
    doubt: "it was typed ahead, and the screen does not show that the shell read it",
    applies: (f) => f.atShell === "miscounted" },
  // <<Rules for a line elsewhere>>
  { name: "asked-behind-proxy", kind: "secret", meaning: "it answered a password question",
    applies: (f) => f.isAsked && f.behindProxy },
  { name: "shown-to-program", kind: "input", meaning: "it was shown at a program's prompt",
    applies: (f) => f.isShown },
  { name: "echo-off", kind: "secret", meaning: "the kernel read it with echo off",
    applies: (f) => f.kernelHides },
  { name: "early-password", kind: "secret", meaning: "a password was asked for just after it",
    doubt: "it was typed ahead, perhaps as a password",
    applies: (f) => f.mayBeEarlyPassword },
  { name: "read-ahead", kind: "input", meaning: "it was typed ahead of a program that reads",
    applies: (f) => f.isAhead && f.hasReader },
  { name: "unknown-reader", kind: "input", meaning: "it was typed ahead, and not seen again",
    doubt: "it is not known who read it, if anyone did",
    applies: (f) => f.isAhead && (f.isEchoed || f.afterExit) },
  { name: "echoed", kind: "input", meaning: "it was echoed, at no shell's prompt",
    applies: (f) => f.isEchoed },
  { name: "asked-unechoed", kind: "secret", meaning: "it was asked for, and not echoed",
    applies: (f) => f.isAsked || f.mayAsk },
  LAST_RESORT,
  { name: "hook", kind: "command", meaning: "the shell's hook named the command" },
  { name: "argv", kind: "command", meaning: "the session was started with this command" },
];

export function ruleFor(facts: LineFacts): EntryRule {
  return RULES.find((rule) => rule.applies?.(facts)) ?? LAST_RESORT;
}

export function meaningOf(name: string): string {
  return RULES.find((rule) => rule.name === name)?.meaning ?? name;
}
