// <<file: finder/prompts.ts>> from appendices/finder/screen.lit.md. Generated: do not edit.
const MOST_PROMPTS = 12;
/** Of a longer prompt, only this many last characters count. */
export const LONGEST_PROMPT = 240;

export const shapeOf = (prompt: string): string => prompt.replace(/\d+/g, "0").trim();
export const areAlike = (a: string, b: string): boolean => shapeOf(a) === shapeOf(b);

/** The last row of `PS1`, without its colours. */
export function inheritedPrompt(environment: readonly string[]): string | undefined {
  const value = environment.find((entry) => entry.startsWith("PS1="))?.slice(4);
  return value?.slice(-LONGEST_PROMPT).replace(/\x1b\[[\d;]*m/g, "").split("\n").at(-1);
}

// <<The looks of a prompt>>
const SIGIL = "[$#%>❯➜»›λ→▶✗]";
export const LOOKS = {
  /** `sh-5.2$`, `ex@lab ~>`, `~/case %`. */
  shell: /[$#] $|\S[$#]$|(^|\D)% $|❯ $|^➜ |[@~/\\].*[%>»›λ→▶] ?$/,
  /** It could be anybody's. */
  prompt: new RegExp(`${SIGIL} ?$`),
  /** The shortest prompt at the start of a row. */
  start: new RegExp(`^(?:➜ +\\S+ |.{0,${LONGEST_PROMPT}}?${SIGIL} )`),
  interpreter: new RegExp(
    String.raw`(>>>|\.\.\.[>:]?|\((gdb|lldb|Pdb)\)|In \[\d+\]:|^\w+[=-][#>]|^\[0x\w+\]>|` +
      String.raw`\b(sqlite|mysql|MariaDB .*|s?ftp|lftp .*|irb\(.*|php|debugfs|read)[>:]) $`,
  ),
  /** zsh names what is still open. */
  continuation: new RegExp(
    "^((for|foreach|while|until|select|if|then|elif|else|case|function|subsh|cursh|array|" +
      "[db]?quote|heredocd?|pipe|cmdand|cmdor|cmdsubst|braceparam|math|cond)( |(?=>)))+> $",
  ),
  password: /(pass ?(word|wd|wort|phrase|code)|\bpin\b|secret|token).{0,80}[:?>] ?$/i,
  stars: /^(\*+|●+|•+)(\n|$)/,
};

export class Prompts {
  /** The latest first. */
  known: string[] = [];
  private shapes: string[] = [];

  learn(prompt: string): void {
    if (prompt.trim() === "" || this.isKnown(prompt)) return;
    this.known = [prompt, ...this.known].slice(0, MOST_PROMPTS);
    this.shapes = this.known.map(shapeOf);
  }

  // <<Recognise a known prompt>>
  isKnown(prompt: string): boolean {
    const shape = shapeOf(prompt);
    if (this.shapes.includes(shape)) return true;
    if (LOOKS.interpreter.test(prompt)) return false;
    return this.shapes.some((known) => known !== ">" && shape.endsWith(known));
  }
}
