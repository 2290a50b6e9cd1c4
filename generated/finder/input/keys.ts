// <<file: finder/input/keys.ts>> from appendices/finder/input/keys.lit.md. Generated: do not edit.
import { CharacterDecoder } from "../../emulator/charset.js";
import { toBytes } from "../../format/text.js";

export interface Key {
  readonly text: string;
  readonly bytes: number;
}

/** Pasted text is a key that begins with this. */
export const PASTE = "\x1b[200~";
const PASTE_END = "\x1b[201~";

// <<The shapes of keys>>
const STRING = String.raw`(?:\]\d|P[01>!][$+|]|_G)[^\0-\x1f]{0,4096}`;
const KEY = new RegExp(
  String.raw`[^\0-\x1f\x7f]+|\x16[^]|\x1b(?:\[M[^]{3}|\[[0-?]{0,64}[ -/]{0,4}[@-~]|` +
    String.raw`O[@-~]|${STRING}(?:\x07|\x1b\\)|[ -\x7f\b])|[^]`,
  "y",
);
const UNFINISHED = new RegExp(
  String.raw`(?:\x16|\x1b(?:\[[0-?]{0,64}[ -/]{0,4}|O|${STRING}\x1b?)?)$`,
  "y",
);

export class KeyDecoder {
  private charset = "utf-8";
  private decoder: CharacterDecoder | undefined;
  /** The start of a key, and how many bytes have come that no key has been given. */
  held = "";
  private owed = 0;
  private pasting = false;

  // <<Start decoding afresh>>
  reset(charset: string): void {
    this.decoder?.finish();
    if (charset !== this.charset) this.decoder = undefined;
    [this.charset, this.pasting] = [charset, false];
  }

  flush(): Key {
    const key = { text: this.held, bytes: this.owed };
    [this.held, this.owed] = ["", 0];
    return key;
  }

  /** `brackets` is false for a reader that takes the marks of a paste for text. */
  keys(data: Buffer, brackets: boolean): Key[] {
    const keys: Key[] = [];
    // <<Decode the input, and join it to what was held back>>
    let text = this.held;
    const { codes } = (this.decoder ??= new CharacterDecoder(this.charset));
    const { SLICE } = CharacterDecoder;
    for (let at = 0; at < data.length; at += SLICE) {
      const slice = data.length > SLICE ? data.subarray(at, at + SLICE) : data;
      const count = this.decoder.decode(slice);
      for (let code = 0; code < count; code++) text += String.fromCodePoint(codes[code] ?? 0);
    }
    [this.held, this.owed] = ["", this.owed + data.length];
    // <<Cut the text into keys, holding back an unfinished one>>
    for (let at = 0, key; at < text.length; at += key.length) {
      UNFINISHED.lastIndex = KEY.lastIndex = at;
      if (UNFINISHED.test(text)) {
        this.held = text.slice(at);
        break;
      }
      key = KEY.exec(text)?.[0] ?? " ";
      const isLast = at + key.length === text.length;
      const bytes = isLast ? this.owed : Math.min(this.owed, toBytes(key).length);
      const isBracket = brackets && (key === PASTE || key === PASTE_END);
      if (isBracket) this.pasting = key === PASTE;
      const pasted = isBracket ? "" : key.replace("\r", "\n");
      const isPasted = isBracket || (this.pasting && key !== "\x03");
      keys.push({ text: isPasted ? PASTE + pasted : traditional(key), bytes });
      this.owed -= bytes;
      if (key === "\x03") this.pasting = false;
    }
    return keys;
  }
}

// <<Control keys in their newer spellings>>
function traditional(key: string): string {
  if (key[0] !== "\x1b") return key;
  const [, letter, same] = /^\x1b\[(?:(\d+);5u|27;5;(\d+)~)$/.exec(key) ?? [];
  const code = Number(letter ?? same);
  const place = code - "a".charCodeAt(0) + 1;
  return place >= 1 && place <= 26 ? String.fromCharCode(place) : key;
}

// <<Spelling keys out>>
const NAMES = new Map(Object.entries({
  "\r": "Enter", "\t": "Tab", "\x1b": "Esc", "\x7f": "Backspace",
  "\x1b[A": "Up", "\x1b[B": "Down", "\x1b[C": "Right", "\x1b[D": "Left",
  "\x1b[H": "Home", "\x1b[F": "End", "\x1b[3~": "Delete",
  "\x1b[5~": "PageUp", "\x1b[6~": "PageDown",
}));
const SPECIAL = /\x1b(?:\[[0-?]*[ -/]*[@-~]|O[@-~])|[\0-\x1f\x7f]/g;

export function spell(keys: string): string {
  return keys.replaceAll(PASTE, "").replace(SPECIAL, (key) => {
    const name = NAMES.get(key.replace("\x1bO", "\x1b["));
    if (name) return `<${name}>`;
    if (key.length > 1) return `<Esc>${key.slice(1)}`;
    return `^${String.fromCharCode(key.charCodeAt(0) + 0x40)}`;
  });
}

/** There is as much text among the keys as a short password has. */
export function holdsText(keys: string): boolean {
  return keys.replace(SPECIAL, "").length >= 4;
}
