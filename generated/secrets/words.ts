// <<file: secrets/words.ts>> from appendices/secrets/words.lit.md. Generated: do not edit.
export interface Word {
  /** As the program gets it, but for expansions. */
  text: string;
  /** For each character, its place in the line. */
  readonly places: number[];
  /** The index of the last `$` or backquote that the shell would expand, or -1. */
  expansion: number;
}

const PART = /'([^']*)'?|"((?:[^"\\]|\\.)*)"?|((?:[^\s;&|()<>'"\\]|\\.)+)|[^]/gs;

/** The simple commands of a line. `places` say where the line stands in a longer one. */
export function commandsIn(line: string, places?: readonly number[]): Word[][] {
  const commands: Word[][] = [[]];
  let word: Word | undefined;
  for (const { index, 0: part, 1: single, 2: double, 3: bare } of line.matchAll(PART)) {
    const text = single ?? double ?? bare;
    if (text === undefined) {
      if (/[\n;&|()]/.test(part)) commands.push([]);
      word = undefined;
      continue;
    }
    if (!word) {
      word = { text: "", places: [], expansion: -1 };
      commands.at(-1)?.push(word);
    }
    // <<Add the part to the word, without its quoting>>
    const start = bare === undefined ? index + 1 : index;
    for (let at = 0; at < text.length; at++) {
      const pair = line.slice(start + at, start + at + 2);
      const protects = bare !== undefined || /["$`\\\n]/.test(text[at + 1] ?? "");
      if (single === undefined && text[at] === "\\" && protects) {
        if (text[++at] === "\n") continue;
      } else if (single === undefined && /^(`|\$[A-Za-z_{(])/.test(pair)) {
        word.expansion = word.text.length;
      }
      word.text += text[at];
      word.places.push(places?.[start + at] ?? start + at);
    }
  }
  return commands.filter((words) => words.length > 0);
}

/** A list of arguments, placed as if joined by spaces. */
export function wordsOf(list: readonly string[]): Word[] {
  let place = -1;
  return list.map((text) => {
    const places = Array.from({ length: text.length }, () => ++place);
    place++;
    return { text, places, expansion: -1 };
  });
}
