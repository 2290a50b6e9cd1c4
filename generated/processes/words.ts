// <<file: processes/words.ts>> from appendices/processes/runs.lit.md. Generated: do not edit.
import type { Entry } from "../finder/entry.js";

export interface LineWords {
  /** Each command's words, from its name on. */
  readonly commands: readonly (readonly string[])[];
  readonly isSimple: boolean;
  readonly isPlain: boolean;
}

const TOKEN = new RegExp(
  String.raw`#.*|\d*(?:[<>]+&?|&>+) *[^\s;|&()]*|[;|&()${"`"}\n]|` +
    String.raw`(?:'[^']*'|"(?:\\.|[^"\\])*"|\\.|[^\s;|&()<>${"`"}'"\\])+`,
  "gs",
);
const OPENING = /^(\w+=|[!{]$|(if|then|else|elif|while|until|do|time|exec|command|not)$)/;

export function wordsOf(text = ""): LineWords {
  const commands: string[][] = [[]];
  let isSimple = text.length <= 4096 && !/\$\(|`|^\s*(!|not )/.test(text);
  for (const [token] of text.slice(0, 4096).matchAll(TOKEN)) {
    const words = commands.at(-1) ?? [];
    if (/^(#|\d*[<>]|&>)/.test(token)) continue;
    if (/^[;|&()`\n]$/.test(token)) [isSimple] = [false, commands.push([])];
    else if (words.length > 0 || !OPENING.test(token)) words.push(unquoted(token));
  }
  return { commands, isSimple, isPlain: isSimple && !/[$*?[{~!^=\\]/.test(text) };
}

function unquoted(word: string): string {
  return word.replace(/'([^']*)'|"([^"]*)"|\\(.)/gs, "$1$2$3");
}

// <<How well a line fits a run>>
/** The arguments after the name, if the run is of the command that these words give. */
export function argumentsFor(
  [name]: readonly string[], argv: readonly string[],
): string[] | undefined {
  const at = argv.slice(0, 3).findIndex((word, index) =>
    word === name || (index > 0 && /^\//.test(argv[0] ?? "") && word.endsWith(`/${name}`)));
  return at < 0 || (at > 0 && !argv[0]?.startsWith("/")) ? undefined : argv.slice(at + 1);
}

/** 0 if the line does not name the run, and more for each argument that it has too. */
export function fit(entry: Entry, line: LineWords, argv: readonly string[] | null): number {
  const isCommand = entry.kind === "command" && entry.status === "submitted";
  const fits = line.commands.map((words) => {
    const given = argv && argumentsFor(words, argv);
    if (!given) return 0;
    if (!isCommand && given.join("\0") !== words.slice(1).join("\0")) return 0;
    const known = new Set(given);
    const shared = words.slice(1).filter((word) => known.has(word)).length;
    return isCommand ? 1 + (1 + shared) / Math.max(words.length, 1 + given.length) : 1;
  });
  return Math.max(...fits);
}
