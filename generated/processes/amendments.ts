// <<file: processes/amendments.ts>> from appendices/processes/runs.lit.md. Generated: do not edit.
import type { Entry } from "../finder/entry.js";
import { baseName } from "../finder/profiles.js";
import type { Deeds } from "./attribution.js";
import { argumentsFor, wordsOf } from "./words.js";

export function amended(entry: Entry, deeds: Deeds, isWhole: boolean): Entry {
  const { shell, first, link, count } = deeds;
  if (link !== "name") return entry;
  const doubt = disagreement(entry, deeds);
  if (doubt) return { ...entry, certain: false, doubt: entry.doubt ?? doubt };
  const { isSimple } = wordsOf(entry.text);
  const isSole = isSimple && count === 1 && isWhole && entry.certain;
  const cwd = isSimple && first.parentCwd === undefined ? first.cwd : undefined;
  return {
    ...entry,
    program: baseName(shell.argv?.[0] ?? ""),
    user: shell.user ?? shell.uid?.toString(),
    cwd: entry.cwd ?? cwd,
    exitStatus: entry.exitStatus ?? (isSole ? deeds.exitStatus : undefined),
  };
}

// <<Where the kernel and the screen disagree>>
function disagreement({ kind, status, text }: Entry, { first }: Deeds): string | undefined {
  if (kind !== "command" || status !== "submitted") {
    return "the kernel saw a shell start a program with these words";
  }
  const { commands: [words = []], isPlain } = wordsOf(text);
  const given = first.argv && !first.caveat && argumentsFor(words, first.argv);
  if (!isPlain || !given || words.slice(1).every((word) => given.includes(word))) return;
  return "the kernel saw the program start with other arguments";
}
