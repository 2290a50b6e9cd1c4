// <<file: teseq/reseq.ts>> from appendices/teseq/reseq.lit.md. Generated: do not edit.
import { CONTROL_NAMES } from "./lines.js";

const [LF, DASH, DOT, SLASH, COLON, AT, BAR] = Buffer.from("\n-./:@|");
const [QUOTE, AMPERSAND] = Buffer.from('"&');
const RESERVED = new Set(Buffer.from("!$+/=[\\^{~"));

/** Bytes, or a delay in seconds, or a halt. */
export type Restored = Buffer | number | "halt";

// <<The restorer>>
export class Restorer {
  private number = 0;
  private out = Buffer.alloc(0);
  private size = 0;

  /** Without `wantsPauses`, delay and halt lines are comments. */
  constructor(private readonly wantsPauses: boolean) {}

  /** `lines` ends in a line feed. */
  *restore(lines: Buffer): Generator<Restored> {
    // <<Restore each line, and stop at a bad one>>
    if (lines.includes(0x1b)) {
      lines = Buffer.from(lines.toString("latin1").replace(/\x1b\[[\d;:]*m/g, ""), "latin1");
    }
    [this.out, this.size] = [Buffer.allocUnsafe(lines.length), 0];
    for (let at = 0; at < lines.length; ) {
      const from = this.size;
      try {
        at = this.lines(lines, at);
      } finally {
        yield this.out.subarray(from, this.size);
      }
      if (at === lines.length) return;
      const end = lines.indexOf("\n", at) + 1;
      const line = lines.toString("latin1", at, end);
      at = end;
      const seconds = Number(/^@\s*(\S+)/.exec(line)?.[1]?.replace(",", "."));
      if (line.startsWith("@@@")) yield "halt";
      else yield Math.abs(seconds) < 1e15 ? seconds : this.refuse("the delay is not a number");
    }
  }

  // <<Restore lines up to the next pause>>
  private lines(text: Buffer, at: number): number {
    for (; at < text.length; at++) {
      const first = text[at] ?? 0;
      this.number++;
      if (first === COLON || first === DOT) at = this.words(text, at + 1, first === DOT);
      else if (first === BAR) at = this.text(text, at + 1);
      else if (first === DASH && text[at + 1] === BAR) at = this.text(text, at + 2);
      else if (first === AT && this.wantsPauses) break;
      else if (first !== QUOTE && first !== AMPERSAND && RESERVED.has(first)) {
        this.refuse(`the prefix ${String.fromCharCode(first)} is reserved`);
      } else while (text[at] !== LF) at++;
    }
    return at;
  }

  // <<Restore a text line>>
  private text(text: Buffer, from: number): number {
    const { out } = this;
    let [at, size] = [from, this.size];
    for (let byte; (byte = text[at] ?? 0) !== LF; at++) out[size++] = byte;
    let last = at - 1;
    while ((text[last] ?? 0) <= 0x20) last--;
    const mark = text[last];
    if (mark === DOT || mark === DASH) last--;
    if (last < from || text[last] !== BAR) this.refuse("the text has no closing bar");
    this.size += last - from;
    if (mark === DOT) out[this.size++] = 0x0a;
    return at;
  }

  // <<Restore a line of words>>
  private words(text: Buffer, at: number, areNames: boolean): number {
    const { out } = this;
    while (text[at] !== LF) {
      const from = at;
      let key = 0;
      for (let byte; (byte = text[at] ?? 0) > 0x20 && !(areNames && byte === SLASH); at++) {
        key = at - from < 3 ? (key << 8) | byte : 0;
      }
      if (at === from && (text[at] ?? 0) <= 0x20) {
        at++;
      } else if (areNames) {
        while ((text[at] ?? 0) > 0x20) at++;
        const byte = NAMES.get(key);
        if (byte === undefined) {
          const word = text.toString("utf8", from, Math.min(at, from + 20));
          this.refuse(`'${word}' is not the name of a control character`);
        }
        out[this.size++] = byte;
      } else if (key === ESCAPE_WORD || key === SPACE_WORD) {
        out[this.size++] = key === ESCAPE_WORD ? 0x1b : 0x20;
      } else {
        for (let each = from; each < at; each++) out[this.size++] = text[each] ?? 0;
      }
    }
    return at;
  }

  private refuse(cause: string): never {
    throw new Error(`line ${this.number}: ${cause}`);
  }
}

// <<The names that reseq knows>>
const keyOf = (name: string): number => Buffer.from(name).readUIntBE(0, name.length);
const [ESCAPE_WORD, SPACE_WORD] = [keyOf("Esc"), keyOf("Spc")];

const NAMES = new Map(CONTROL_NAMES.map((name, byte) => [keyOf(name), byte]));
const OTHER_NAMES = { DEL: 0x7f, TAB: 0x09, FS: 0x1c, GS: 0x1d, RS: 0x1e, US: 0x1f };
for (const [name, byte] of Object.entries(OTHER_NAMES)) NAMES.set(keyOf(name), byte);
const DIGITS = [..."0123456789abcdefABCDEF"];
for (const pair of DIGITS.flatMap((high) => DIGITS.map((low) => high + low))) {
  NAMES.set(keyOf(`x${pair}`), parseInt(pair, 16));
}
