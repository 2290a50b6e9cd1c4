// <<file: finder/prompts.ts>> from appendices/finder/prompts.lit.md. Generated: do not edit.
import { PROFILES } from "./profiles.js";

/** Of a longer prompt, only this many last characters count. */
export const LONGEST_PROMPT = 240;
const SIGNS = [..."$#%>❯➜»›λ→▶✗"];
const SIGN = `[${SIGNS.join("")}]`;
const SIGN_AS_BYTES = SIGNS.map((sign) => Buffer.from(sign).toString("latin1").at(-1));

export const LOOKS = {
  prompt: new RegExp(`${SIGN} ?$`),
  shell: new RegExp(String.raw`[$#] $|\S[$#]$|(^|\D)% $|❯ $|^➜ |[@~/\\].*${SIGN} ?$`),
  /** With a user, a host or a directory, it does not ask for a further line. */
  first: new RegExp(`[@/].*${SIGN} $`),
  /** The shortest prompt at the start of a row, and one that is a single word. */
  start: new RegExp(`^(?:➜ +\\S+ |.{0,${LONGEST_PROMPT}}?${SIGN} )`),
  word: new RegExp(`^[^\\s>]{0,80}(?<!\\d(?=%))${SIGN} `),
  /** The end of a prompt anywhere in a row, and in raw output, with its colours. */
  inRow: new RegExp(`${SIGN}( |$)`),
  inOutput: new RegExp(`[${SIGN_AS_BYTES.join("")}](?:\x1b[[(][\\d;]{0,20}[mB]){0,4} `),
  // <<The looks of other prompts than a shell's>>
  named: /^\(?([a-z][\w-]*)\)?> ?$/i,
  interpreter: new RegExp(
    String.raw`(>>>|\.\.\.[>:]?|\((gdb|lldb|Pdb)\)|In \[\d+\]:|^\w+[=-][#>]|^\[0x\w+\]>|` +
      String.raw`^(sqlite|mysql|MariaDB .*|s?ftp|lftp .*|irb\(.*|php|debugfs|read)[>:]) $`,
  ),
  password: new RegExp(
    String.raw`^(?!.*[@~/].*> ?$).*(pass ?(word|wd|wort|phrase|code)|\bpin\b|secret|token)` +
      String.raw`.{0,80}[:?>] ?$`,
    "i",
  ),
  stars: /^(\*+|●+|•+)(\n|$)/,
};

// <<Comparing prompts>>
export const shapeOf = (prompt: string): string => prompt.replace(/\d+/g, "0").trim();
export const areAlike = (a: string, b: string): boolean => shapeOf(a) === shapeOf(b);
export const endsLikePrompt = (text: string): boolean => LOOKS.prompt.test(text);

/** It asks for a further line in a way that only shells do. */
export function namesOpenBlock(prompt: string): boolean {
  return PROFILES.some(({ continuation }) => continuation?.test(prompt));
}

export function isContinuationPrompt(prompt: string): boolean {
  return prompt.trim() === ">" || namesOpenBlock(`${prompt.trim()} `);
}

/** The last row of `PS1`, without its colours. */
export function inheritedPrompt(environment: readonly string[]): string | undefined {
  const value = environment.find((entry) => entry.startsWith("PS1="))?.slice(4);
  return value?.slice(-LONGEST_PROMPT).replace(/\x1b\[[\d;]*m/g, "").split("\n").at(-1);
}

// <<The prompts that are known>>
export class KnownPrompts {
  private readonly shapes: readonly string[];

  constructor(readonly all: readonly string[] = []) {
    this.shapes = all.map(shapeOf);
  }

  with(prompt: string): KnownPrompts {
    if (prompt.trim() === "" || this.has(prompt)) return this;
    return new KnownPrompts([prompt, ...this.all].slice(0, 12));
  }

  has(prompt: string): boolean {
    const shape = shapeOf(prompt);
    if (this.shapes.includes(shape)) return true;
    if (LOOKS.interpreter.test(prompt)) return false;
    return this.shapes.some((known) => known !== ">" && shape.endsWith(known));
  }
}
