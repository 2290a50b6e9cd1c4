// <<file: finder/input/guess.ts>> from appendices/finder/input/guess.lit.md. Generated: do not edit.
import { fromBytes, toBytes } from "../../format/text.js";
import { type EditorHabits, PROFILES, profileOf } from "../profiles.js";
import { PASTE } from "./keys.js";

export interface Guess {
  /** `typed` is text and Backspace only; `edited` has keys whose usual effect we know. */
  readonly fidelity: "typed" | "edited" | "open";
  /** By the usual rules, then by the others if they may differ. Unknown keys do nothing. */
  readonly texts: readonly [string, ...string[]];
  /** What the kernel makes of the keys, for a reader without an editor. */
  readonly literal: string;
  /** What an open line begins with, if only completion made it open. */
  readonly lead: string;
  /** The text that was typed last, which any true reading of the line must hold. */
  readonly tail: string;
  /** It has a key that no editor is known to use. */
  readonly hasUnknownKey?: boolean;
  /** A key has moved right from the end of the line, which accepts a suggestion. */
  readonly mayAccept?: boolean;
  /** The last keys opened a search or a menu, in which Enter may only choose. */
  readonly choosing?: "search" | "menu";
}

const EDITINGS = [...new Set(PROFILES.map(({ editing }) => editing))];

// <<The usual keys of a line editor>>
const BINDINGS = {
  erase: "\x7f \b",
  left: "\x02 \x1b[D \x1bOD",
  right: "\x06 \x1b[C \x1bOC",
  home: "\x01 \x1b[H \x1bOH \x1b[1~",
  end: "\x05 \x1b[F \x1bOF \x1b[4~",
  delete: "\x04 \x1b[3~",
  wordLeft: "\x1bb \x1b[1;5D",
  wordRight: "\x1bf \x1b[1;5C",
  killStart: "\x15",
  killEnd: "\x0b",
  killLongWord: "\x17",
  killWord: "\x1b\x7f \x1b\b",
  killNextWord: "\x1bd",
  redraw: "\x0c",
};
type Action = keyof typeof BINDINGS;
const ACTIONS = new Map(
  Object.entries(BINDINGS).flatMap(([action, keys]) =>
    keys.split(" ").map((key) => [key, action as Action] as const),
  ),
);

/** The text that a key inserts, if it does. */
export function textOf(key: string): string | undefined {
  if (key.startsWith(PASTE)) return key.slice(PASTE.length);
  if (key[0] === "\x16") return key.slice(1);
  return key < " " || key === "\x7f" ? undefined : key;
}

/** `bytewise`: the kernel erases single bytes. */
export function guess(keys: readonly string[], bytewise = false): Guess {
  // <<Play the keys through each editor>>
  const commands = keys.filter((key) => textOf(key) === undefined);
  const unknown = commands.filter((key) => !ACTIONS.has(key));
  const isTyped = commands.every((key) => ACTIONS.get(key) === "erase");
  const search = keys.indexOf("\x12");
  const played = search < 0 ? keys : keys.slice(0, search);
  const editor = new EditorModel(profileOf().editing, played);
  const others = isTyped ? [] : EDITINGS.slice(1).map((e) => new EditorModel(e, played).text);
  const tab = keys.indexOf("\t");
  const completes = tab >= 0 && commands.every((key) => key === "\t" || key === "\x7f");
  const lastKeys = keys.slice(-64).join("");
  const isInMenu = /(\t\t|\t\x1b[[O][A-D]|\x1b\[Z|\x1b)(\x1b[[O][A-D])*$/.test(lastKeys);
  const isSearching = /\x12[^\x07]*$|\x1b[/?][^\x1b]*$/.test(lastKeys);
  const isUnknownAt = (key: string, at: number): boolean =>
    isUnknown(key, keys.slice(Math.max(0, at - (key === "\x07" ? 256 : 1)), at));
  const last = keys.findLastIndex((key) => textOf(key) === undefined);
  const mayBeOrders = keys.some((key) => key === "\x1b") || keys[last] === "\x12";
  return {
    tail: mayBeOrders ? "" : keys.slice(last + 1).map(textOf).join(""),
    hasUnknownKey: unknown.length > 0 && keys.some(isUnknownAt),
    mayAccept: editor.pushesOn,
    fidelity: unknown.length > 0 || editor.gaveUp ? "open" : isTyped ? "typed" : "edited",
    texts: [editor.text, ...others],
    literal: cooked(keys, bytewise),
    lead: completes && commands.lastIndexOf("\x7f") < commands.indexOf("\t")
      ? cooked(keys.slice(0, tab), false)
      : "",
    choosing: isSearching ? "search" : isInMenu ? "menu" : undefined,
  };
}

// <<Keys that we know, and cannot work out>>
const USUAL = new RegExp(
  String.raw`^([\t\r\n\x03\x0e\x0f\x10\x12-\x14\x18\x19\x1b\x1f]|` +
    String.raw`\x1b([.<>_clptuy]|[[O][ABZ]|\[[56]~))$`,
);

export const isUnmodelled = (key: string): boolean =>
  textOf(key) === undefined && !ACTIONS.has(key);
export const movesBack = (key: string): boolean =>
  /^(left|home|wordLeft)$/.test(ACTIONS.get(key) ?? "");

/** After Ctrl-X, any key but the editor's and undo is the second half of an unknown one. */
export function isUnknown(key: string, before: readonly string[]): boolean {
  if (before.at(-1) === "\x18") return key !== "\x05" && key !== "\x15";
  if (key === "\x07" && before.slice(-256).includes("\x12")) return false;
  return isUnmodelled(key) && !USUAL.test(key) && !opensEditor([key]);
}

/** Ctrl-X Ctrl-E, fish's Alt-E and Alt-V, and `v` in vi's command mode. */
export function opensEditor(keys: readonly string[]): boolean {
  return /(\x18\x05|\x1b[ev])$/.test(keys.slice(-2).join(""));
}

/** A multiplexer passes an arrow on in its other spelling. */
export const withPlainArrows = (keys: string): string => keys.replaceAll("\x1bO", "\x1b[");

export function agrees({ texts, literal }: Guess, shown: string): string | undefined {
  const all = [...texts, literal, withPlainArrows(literal)];
  return all.find((text) => text.trimEnd() === shown.trimEnd());
}

// <<A model of a line editor>>
const MOST_EDITING = 1 << 20;

class EditorModel {
  gaveUp = false;
  pushesOn = false;
  private left = "";
  private right = "";

  constructor(private readonly editing: EditorHabits, keys: readonly string[]) {
    let work = 0;
    for (const key of keys) {
      const action = ACTIONS.get(key);
      if (action) work += this.left.length + this.right.length;
      this.gaveUp = work > MOST_EDITING;
      if (action && !this.gaveUp) this.act(action);
      else this.left += textOf(key) ?? "";
    }
  }

  get text(): string {
    return this.left + this.right;
  }

  // <<Move the cursor, or cut up to a place>>
  private act(action: Action): void {
    const { text, left, editing } = this;
    const at = left.length;
    const cut = (to: number): void => {
      this.left = text.slice(0, Math.min(at, to));
      this.right = text.slice(Math.max(at, to));
    };
    const move = (to: number): void => {
      [this.left, this.right] = [text.slice(0, to), text.slice(to)];
    };
    this.pushesOn ||= at === text.length && /^(right|end|wordRight)$/.test(action);
    if (action === "killStart" && editing.killsWholeLine) {
      this.left = this.right = "";
      return;
    }
    switch (action) {
      case "erase": return cut(step(text, at, -1));
      case "delete": return cut(step(text, at, 1));
      case "left": return move(step(text, at, -1));
      case "right": return move(step(text, at, 1));
      case "home": return move(0);
      case "end": return move(text.length);
      case "wordLeft": return move(pastWord(text, at, -1, editing.word));
      case "wordRight": return move(pastWord(text, at, 1, editing.word));
      case "killStart": return cut(0);
      case "killEnd": return cut(text.length);
      case "killLongWord": return cut(pastWord(text, at, -1, editing.longWord));
      case "killWord": return cut(pastWord(text, at, -1, editing.word));
      case "killNextWord": return cut(pastWord(text, at, 1, editing.word));
    }
  }
}

// <<The kernel's own editing>>
function cooked(keys: readonly string[], bytewise: boolean): string {
  const line: string[] = [];
  const inWord = (): boolean => /\w|[^\0-\x7f]/.test(line.at(-1) ?? "");
  for (const key of keys) {
    if (key === "\x7f") line.pop();
    else if (key === "\x15") line.length = 0;
    else if (key === "\x17") {
      while (line.length > 0 && !inWord()) line.pop();
      while (inWord()) line.pop();
    } else if (!"\x11\x12\x13".includes(key)) {
      const text = textOf(key) ?? key;
      const units = bytewise ? toBytes(text).toString("latin1") : text;
      for (const unit of units) line.push(unit);
    }
  }
  return bytewise ? fromBytes(Buffer.from(line.join(""), "latin1")) : line.join("");
}

/** The place one character away. */
function step(text: string, at: number, way: 1 | -1): number {
  const size = (text.codePointAt(way > 0 ? at : at - 2) ?? 0) > 0xffff ? 2 : 1;
  return Math.max(0, Math.min(text.length, at + way * size));
}

function pastWord(text: string, at: number, way: 1 | -1, word: RegExp): number {
  const next = (): string | undefined => text[way > 0 ? at : at - 1];
  while (next() !== undefined && !word.test(next() ?? "")) at += way;
  while (word.test(next() ?? " ")) at += way;
  return at;
}
