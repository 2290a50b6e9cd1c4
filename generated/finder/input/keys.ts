// <<file: finder/input/keys.ts>> from appendices/finder/input/keys.lit.md. Generated: do not edit.
import { CharacterDecoder } from "../../emulator/charset.js";
import { isReply } from "../../emulator/replies.js";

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
  private decoder = new CharacterDecoder("utf-8");
  private held = "";
  private pasting = false;

  reset(charset: string): void {
    this.decoder.finish();
    if (charset !== this.decoder.charset) this.decoder = new CharacterDecoder(charset);
    [this.held, this.pasting] = ["", false];
  }

  /** `brackets` is false for a reader that takes the marks of a paste for text. */
  keys(data: Buffer, brackets: boolean): string[] {
    const keys: string[] = [];
    // <<Decode the input, and join it to what was held back>>
    let text = this.held;
    for (let at = 0; at < data.length; at += 8192) {
      const count = this.decoder.decode(data.subarray(at, at + 8192));
      text += String.fromCodePoint(...this.decoder.codes.subarray(0, count));
    }
    this.held = "";
    // <<Cut the text into keys, holding back an unfinished one>>
    for (let at = 0, key; at < text.length; at += key.length) {
      UNFINISHED.lastIndex = KEY.lastIndex = at;
      if (UNFINISHED.test(text)) {
        this.held = text.slice(at);
        break;
      }
      key = KEY.exec(text)?.[0] ?? " ";
      if (brackets && (key === PASTE || key === PASTE_END)) this.pasting = key === PASTE;
      else if (this.pasting && key !== "\x03") keys.push(PASTE + key.replace("\r", "\n"));
      else if (key[0] !== "\x1b") keys.push(key);
      else if (!isReply(key)) keys.push(traditional(key));
      if (key === "\x03") this.pasting = false;
    }
    return keys;
  }
}

// <<Control keys in their newer spellings>>
function traditional(key: string): string {
  const [, letter, same] = /^\x1b\[(?:(\d+);5u|27;5;(\d+)~)$/.exec(key) ?? [];
  const code = Number(letter ?? same);
  const place = code - "a".charCodeAt(0) + 1;
  return place >= 1 && place <= 26 ? String.fromCharCode(place) : key;
}
