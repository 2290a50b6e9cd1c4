// <<file: finder/classify/rules.ts>> from appendices/finder/classify/rules.lit.md. Generated: do not edit.
import type { Entry } from "../entry.js";
import type { LineFacts } from "./facts.js";

export interface EntryRule {
  readonly name: string;
  readonly meaning: string;
  readonly kind: Entry["kind"];
  /** Its doubt; or the one that it has if the reading of the text gave none. */
  readonly doubt?: string;
  readonly fallback?: string;
  /** For keys: what they did is not known; they may be a password. */
  readonly unexplained?: "always" | "at a shell";
  readonly mayHide?: true;
  applies?(facts: LineFacts): unknown;
}

const LAST_RESORT: EntryRule = {
  name: "never-echoed", kind: "secret", meaning: "the line never appeared on the screen",
  doubt: "it was not echoed, and is taken for a password",
};

// <<The table of rules>>
export const RULES: readonly EntryRule[] = [
  // <<Rules for what has no text>>
  { name: "terminal-reply", kind: "keys", meaning: "the terminal sent them by itself" },
  { name: "upload", kind: "keys", meaning: "they are binary data",
    unexplained: "at a shell", mayHide: true },
  { name: "multiplexer-key", kind: "keys", meaning: "the multiplexer kept them for itself" },
  { name: "multiplexer-command", kind: "keys", unexplained: "always",
    meaning: "they gave the multiplexer a command of its own" },
  { name: "unknown-key", kind: "keys", unexplained: "always",
    meaning: "a shell got them, and what they are bound to is not known" },
  { name: "no-line", kind: "keys", meaning: "no key ended them as a line",
    unexplained: "at a shell", mayHide: true },
  { name: "full-screen", kind: "keys", meaning: "a full-screen program had the keyboard",
    mayHide: true, applies: (f) => f.fullScreen },
  { name: "withheld", kind: "secret",
    meaning: "the recorder left out a line that a program asked for or read",
    applies: (f) => f.withheld && f.hasQuestion },
  { name: "withheld-unasked", kind: "secret", meaning: "the recorder left the line out",
    doubt: "nothing asked for it, and the shell may have read it as a command",
    applies: (f) => f.withheld },
  { name: "no-text", kind: "keys", unexplained: "always", mayHide: true,
    meaning: "they ended in Enter at a prompt, and what they chose is not known",
    applies: (f) => f.isEmpty && f.mayHaveChosen },
  { name: "empty-line", kind: "keys", meaning: "the line was empty", mayHide: true,
    applies: (f) => f.isEmpty },
  // <<Rules for a line that reached a shell in an unusual way>>
  { name: "unseen-answer", kind: "secret", meaning: "it may answer a question for a password",
    doubt: "it was never shown, and the command before may have asked for a password",
    applies: (f) => f.atShell === "typed" && f.flaw === "prefilled" && f.mayAsk },
  { name: "finished-in-editor", kind: "command", meaning: "the line went through an editor",
    doubt: "it was finished in an editor, and only the screen has the result",
    applies: (f) => f.atShell && f.flaw === "editor" },
  { name: "ended-by-other-key", kind: "command", meaning: "a key other than Enter ended it",
    doubt: "it is not known what the key that ended it did",
    applies: (f) => f.atShell && f.flaw === "other-key" },
  { name: "interrupt-ignored", kind: "command",
    meaning: "it stayed in the editor after Ctrl-C",
    doubt: "the key that should have cancelled it seems to have been ignored",
    applies: (f) => f.atShell && f.flaw === "interrupted" },
  { name: "rejected", kind: "command", meaning: "the shell showed it, and did not take it",
    doubt: "the shell seems to have rejected it",
    applies: (f) => f.atShell === "typed" && f.rejected },
  { name: "unusual-prompt", kind: "command", meaning: "it was shown at a new shell's prompt",
    doubt: "the prompt does not look like a shell's",
    applies: (f) => f.atShell && f.isUnusualPrompt },
  // <<Rules for a line that was shown at a shell>>
  { name: "shown-at-prompt", kind: "command",
    meaning: "the keys and the screen agree on it, at a shell's prompt",
    applies: (f) => f.atShell === "shown" && f.keysAgree },
  { name: "disturbed", kind: "command", meaning: "the line changed with no key to cause it",
    doubt: "other output or a resize came while it was being edited",
    applies: (f) => f.atShell && f.flaw === "disturbed" && !f.isBorneOut },
  { name: "prefilled", kind: "command", meaning: "it holds text that no key explains",
    doubt: "part of it stood behind the prompt without having been typed",
    applies: (f) => f.atShell && f.flaw === "prefilled" },
  { name: "unknown-effect", kind: "command", meaning: "an unknown key may have changed it",
    doubt: "it was edited with a key whose effect is not known",
    applies: (f) => f.atShell && f.hasUnknownKey },
  { name: "spelled-out", kind: "command", meaning: "the screen may show it in a notation",
    doubt: "the editor may have spelled out a character that it cannot show",
    applies: (f) => f.atShell === "shown" && f.isSpelledOut },
  { name: "beside-job", kind: "command", meaning: "only the screen has it, beside a job",
    doubt: "a background job was running, and may have written into the line",
    applies: (f) => f.atShell === "shown" && f.besideJob },
  { name: "read-from-screen", kind: "command",
    meaning: "it was read behind a shell's prompt, and only known keys had touched it",
    applies: (f) => f.atShell === "shown" && f.keysFit },
  { name: "unclear-screen", kind: "command",
    meaning: "keys and screen do not bear each other out",
    fallback: "the keys differ from what the screen showed",
    applies: (f) => f.atShell === "shown" },
  // <<Rules for a line at a shell>>
  { name: "typed-at-prompt", kind: "command",
    meaning: "it was typed at a shell's prompt, where no echo was due",
    applies: (f) => f.atShell === "typed" && f.needsNoEcho },
  { name: "not-taken", kind: "command", meaning: "it was typed at a prompt, and never shown",
    fallback: "the shell was not seen to take it",
    applies: (f) => f.atShell === "typed" },
  { name: "counted", kind: "command", meaning: "each line that no command read had a prompt",
    applies: (f) => f.atShell === "counted" },
  { name: "miscounted", kind: "command",
    meaning: "counting prompts does not prove who read it",
    doubt: "it was typed ahead, and the screen does not show that the shell read it",
    applies: (f) => f.atShell === "miscounted" },
  // <<Rules for a line elsewhere>>
  { name: "shown-to-program", kind: "input", meaning: "it was shown at a program's prompt",
    applies: (f) => f.isShown && !f.flaw && !f.isUnusualPrompt &&
      (f.keysAgree || (f.keysFit && !f.hasUnknownKey && !f.isSpelledOut)) },
  { name: "echo-off", kind: "secret", meaning: "it was asked for or read with echo off",
    applies: (f) => f.kernelHides && f.hasQuestion },
  { name: "asked-unechoed", kind: "secret",
    meaning: "a password was asked for, and not echoed",
    applies: (f) => !f.isShown && !f.isEchoed && f.isAsked },
  { name: "early-password", kind: "secret", meaning: "a password was asked for just after it",
    doubt: "it was typed ahead, perhaps as a password",
    applies: (f) => !f.isShown && !f.kernelHides && f.mayBeEarlyPassword },
  { name: "read-ahead", kind: "input", meaning: "it was typed ahead of a program that reads",
    applies: (f) => !f.isShown && !f.kernelHides && f.isAhead && f.hasReader },
  { name: "echoed", kind: "input", meaning: "it was echoed where a program was reading",
    applies: (f) => f.isEchoed && !f.isAhead && f.wasRead },
  { name: "unknown-reader", kind: "input", meaning: "it stood at no prompt that we know",
    doubt: "it is not known who read it, if anyone did",
    applies: (f) => f.isShown || f.isEchoed || (f.isAhead && f.afterExit && !f.kernelHides) },
  LAST_RESORT,
  { name: "hook", kind: "command", meaning: "the shell's hook named the command" },
  { name: "hook-alone", kind: "command", meaning: "only the shell's hook named it",
    doubt: "no recorded key submitted it" },
  { name: "argv", kind: "command", meaning: "the session was started with this command" },
];

export function ruleFor(facts: LineFacts): EntryRule {
  return RULES.find((rule) => rule.applies?.(facts)) ?? LAST_RESORT;
}

export function ruleNamed(name: string): EntryRule {
  return RULES.find((rule) => rule.name === name) ?? LAST_RESORT;
}

export function meaningOf(name: string): string {
  return RULES.find((rule) => rule.name === name)?.meaning ?? name;
}
