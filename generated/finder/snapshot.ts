// <<file: finder/snapshot.ts>> from appendices/finder/snapshot.lit.md. Generated: do not edit.
import type { Context } from "./context.js";
import { LONGEST_PROMPT, LOOKS } from "./prompts.js";
import type { RowText } from "./view.js";

export interface LineReading {
  readonly text: string;
  readonly prompt: string;
  /** The row of the prompt. */
  readonly row: number;
  readonly doubt?: string;
}

/** The rows as one text, and where each begins in it. */
type Joined = { text: string; starts: number[]; doubt?: string };

export class Snapshot {
  private readonly rows: RowText[] = [];
  private joined: Joined | undefined;

  constructor(
    private readonly context: Context, readonly top: number, readonly last: number,
  ) {}

  // <<Read the rows as they are needed>>
  row(y: number): RowText {
    const { view, profile } = this.context;
    let row = this.rows[this.last - y];
    if (!row) {
      view.pay(view.columns);
      row = view.row(y, profile.rewrites);
      this.rows[this.last - y] = row;
    }
    return row;
  }

  /** The last row, with the rows that it wrapped from. */
  lastLine(): string {
    let { text } = this.row(this.last);
    for (let y = this.last - 1; y >= this.top && this.row(y).full; y--) {
      text = this.row(y).text + text;
    }
    return text;
  }

  // <<Check that the rows end with a text>>
  endsWith(text: string, suffix = ""): LineReading | undefined {
    for (const shown of displays(text)) {
      const wanted = (shown.trimStart() + suffix).trimEnd();
      let left = wanted.length;
      for (let y = this.last; y >= this.top && left > 0; y--) {
        const { text: whole, bare, full } = this.row(y);
        const broke = left;
        while (left > 0 && /\s/.test(wanted.charAt(left - 1))) left--;
        if (y < this.last && left === broke && !full && bare === whole) break;
        const found = compare(bare, wanted, left) ?? compare(whole, wanted, left);
        this.context.view.pay(16 + (found ? whole.length : 0));
        if (!found) break;
        left = found.left;
        const prompt = left === 0 ? this.promptAt(y, found.before, text) : undefined;
        if (prompt !== undefined) return { text, prompt, row: y };
      }
    }
    return undefined;
  }

  /** Blanks at the start of the text must be blanks on the screen. */
  private promptAt(y: number, before: string, text: string): string | undefined {
    const above = y > this.top ? this.row(y - 1) : undefined;
    const prompt = (above?.full && /\S\S/.test(above.text) ? above.text : "") + before;
    const end = Math.max(0, prompt.length - text.search(/[^ ]|$/));
    return prompt.slice(end).trim() ? undefined : prompt.slice(0, end).slice(-LONGEST_PROMPT);
  }

  // <<Join the rows>>
  private join(): Joined {
    if (this.joined) return this.joined;
    const { view } = this.context;
    const joined: Joined = { text: "", starts: [] };
    for (let y = this.top; y <= this.last; y++) {
      const { bare, full } = this.row(y);
      const isPadded = full && y < this.last && /\S $/.test(bare) && view.startsWide(y + 1);
      if (isPadded) joined.doubt = "a space at the margin of the window may be missing";
      joined.starts.push(joined.text.length);
      if (full) joined.text += isPadded ? bare.slice(0, -1) : bare;
      else joined.text += y < this.last ? `${bare.trimEnd()}\n` : `${bare} `;
    }
    this.joined = joined;
    return joined;
  }

  // <<Read what follows a prompt>>
  after(prompts: readonly string[]): LineReading | undefined {
    const { text, starts } = this.join();
    const found: { at: number; prompt: string; rank: number }[] = [];
    for (const each of prompts.filter((prompt) => prompt.trim() !== "")) {
      const source = each.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&").replace(/\d+/g, "\\d{1,20}");
      const pattern = new RegExp(source.replace(/ $/, "\\s"), "y");
      this.context.view.pay(16 * (starts.length + each.length));
      for (const at of starts) {
        pattern.lastIndex = at;
        const prompt = pattern.exec(text)?.[0];
        const isDoubtful = at > 0 && text[at - 1] !== "\n" && each.length <= 3;
        if (prompt) found.push({ at, prompt, rank: isDoubtful ? -1 - at : at });
      }
    }
    const [best] = found.sort((a, b) => b.rank - a.rank || b.prompt.length - a.prompt.length);
    return best && this.from(best.at, best.prompt);
  }

  afterAnyPrompt(): LineReading | undefined {
    const { text, starts } = this.join();
    for (const at of starts.toReversed()) {
      const isStart = at === 0 || text[at - 1] === "\n";
      const prompt = isStart ? LOOKS.start.exec(text.slice(at, at + 256))?.[0] : undefined;
      if (prompt !== undefined) return this.from(at, prompt);
    }
    return undefined;
  }

  from(at: number, prompt: string): LineReading {
    const { text: all, starts, doubt } = this.join();
    const text = all.slice(at + prompt.length).trimEnd();
    const row = this.top + starts.indexOf(at);
    prompt = prompt.replace("\n", " ");
    const isIndented = this.context.profile.editsBlocks && text.includes("\n");
    if (!isIndented) return { prompt, row, text, doubt };
    const unindented = text.replace(/\n +/g, "\n");
    return { prompt, row, text: unindented, doubt: "the indentation is not known" };
  }
}

// <<The line that holds the cursor>>
export interface CursorLine {
  readonly prompt: string;
  readonly text: string;
  /** How much of the text stands before the cursor. It may be beyond the end. */
  readonly cursor: number;
}

export function cursorLine(
  context: Context, prompts: readonly string[],
): CursorLine | undefined {
  const { view } = context;
  const top = view.firstRowOf(view.y, view.y - 200);
  let last = view.y;
  while (last - view.y < 200 && view.isFull(last)) last++;
  if (!view.pay(view.columns)) return undefined;
  const shot = new Snapshot(context, top, last);
  const { prompt = "", text, row = last + 1 } = shot.after(prompts) ?? {};
  if (text === undefined || row > view.y) return undefined;
  let cursor = view.beforeInRow().length - prompt.length;
  for (let y = row; y < view.y; y++) cursor += shot.row(y).text.length;
  return cursor < 0 ? undefined : { prompt, text: text.split("\n")[0] ?? "", cursor };
}

export function hasPromptBelow(context: Context, prompt: string): boolean {
  const { y, pane, rows } = context.view;
  const below = new Snapshot(context, y + 1, (pane?.bottom ?? rows) - 1);
  return prompt.trim() !== ">" && below.after([prompt]) !== undefined;
}

/** The last line behind the prompt above the cursor, if any, and the lines after it. */
export function linesAbove(context: Context, prompt: string): string[] {
  const { view } = context;
  const shot = new Snapshot(context, Math.max(view.top, view.y - 200), view.y - 1);
  return (shot.after([prompt])?.text ?? `\n${shot.from(0, "").text}`).split("\n");
}

/** The first row of the line that ends above the cursor, if that is on the screen. */
export function startOfLineAbove({ view }: Context): string | undefined {
  const top = view.firstRowOf(view.y - 1, Math.max(view.top, view.y - 200));
  const mayBeCut = top < view.top || (top === view.top && view.isFull(top));
  return mayBeCut ? undefined : view.row(top).text || undefined;
}

// <<Comparing one row, backwards>>
/** How much of `wanted` is left for the rows above, and what stands before it here. */
function compare(
  row: string,
  wanted: string,
  left: number,
): { left: number; before: string } | undefined {
  let at = row.trimEnd().length;
  const indent = row.length - row.trimStart().length;
  while (left > 0 && at > indent) {
    if (wanted[left - 1] === "\t" && row[at - 1] === " ") {
      while (row[at - 1] === " ") at--;
      while (wanted[left - 1] === " " || wanted[left - 1] === "\t") left--;
    } else if (wanted[left - 1] === row[at - 1]) {
      left--;
      at--;
    } else return undefined;
  }
  return { left, before: row.slice(0, at) };
}

// <<How editors show what cannot be printed>>
/** `^A` is the control character's code with this bit turned over. */
const CARET_BIT = 0x40;
/** Unicode's pictures of the control characters begin here. */
const PICTURES = 0x2400;

function displays(text: string): string[] {
  if (!/[^\n -~]/.test(text)) return [text];
  const codeOf = (character: string): number => character.codePointAt(0) ?? 0;
  const caret = (key: string): string =>
    `^${String.fromCharCode(codeOf(key) ^ CARET_BIT)}`;
  const number = (odd: string): string =>
    `<${codeOf(odd).toString(16).padStart(odd.length * 4, "0")}>`;
  const usual = text.replace(/[\0-\b\v-\x1f\x7f]/g, caret);
  return [...new Set([
    usual,
    usual.replaceAll("\t", caret),
    usual.replace(/[^\0-~]/gu, "?"),
    usual.replace(/[\p{M}\p{Cf}\p{Cn}]/gu, number),
    text.replace(/[\0-\t\v-\x1f]/g, (key) => String.fromCharCode(PICTURES + codeOf(key))),
  ])];
}
