// <<file: teseq/rendition-lines.ts>> from appendices/teseq/renditions.lit.md. Generated: do not edit.
import { explain } from "./functions.js";
import { renditions, TARGETS } from "./renditions.js";
import type { ByteBuffer } from "../format/byte-buffer.js";
import { printLines, type Notation, tint, WIDTH, wrap } from "./lines.js";

const SPACE = 0x20, ZERO = 0x30, COLON = 0x3a, SEMICOLON = 0x3b, BRACKET = 0x5b, M = 0x6d;
const LONGEST = 200;
const isDigit = (byte = 0): boolean => byte >= ZERO && byte < COLON;

export class RenditionWriter {
  private readonly parts: Parts;

  constructor(private readonly style: Notation, private readonly out: ByteBuffer) {
    this.parts = partsOf(style);
  }

  // <<Write an SGR, or decline>>
  write(bytes: Buffer, from: number, to: number): boolean {
    const { out, style } = this;
    const isSgr = bytes[to - 1] === M && bytes[from + 1] === BRACKET;
    if (!isSgr || to - from > LONGEST) return false;
    const count = this.readNumbers(bytes, from + 2, to - 1);
    if (count === 0) return false;
    const start = out.size;
    if (style.escapes) this.escapeLine(bytes, from + 2, to);
    out.put(this.parts.label);
    for (let at = 0; style.descriptions && at < count; ) {
      const used = this.describe(at, count);
      if (used === 0) {
        out.size = start;
        return false;
      }
      at += used;
    }
    return true;
  }

  // <<Read the numbers of an SGR>>
  private readonly numbers = new Uint8Array(LONGEST);
  /** Whether a colon stands before each number; it is 0 after the last. */
  private readonly joined = new Uint8Array(LONGEST);

  /** How many there are, or 0 to decline. */
  private readNumbers(bytes: Buffer, at: number, to: number): number {
    for (let count = 0; ; at++) {
      const start = at;
      let value = 0;
      while (isDigit(bytes[at])) value = 10 * value + (bytes[at++] ?? 0) - ZERO;
      if (at - start > 3 || value > 255) return 0;
      if (this.style.likeGnu && at - start > 1 && bytes[start] === ZERO) return 0;
      this.numbers[count++] = value;
      this.joined[count] = bytes[at] === COLON ? 1 : 0;
      if (at === to) return count;
      if (bytes[at] !== COLON && bytes[at] !== SEMICOLON) return 0;
    }
  }

  // <<Write the escape line of an SGR>>
  private escapeLine(bytes: Buffer, at: number, to: number): void {
    const { out, parts } = this;
    out.put(parts.open);
    const text = out.reserve((to - at) * (2 + parts.wrap.length));
    let { size } = out;
    for (let column = ": Esc [".length; at < to; ) {
      let end = at + 1;
      if (isDigit(bytes[at])) while (isDigit(bytes[end])) end++;
      if (column + 1 + end - at > WIDTH) {
        size += parts.wrap.copy(text, size);
        column = ": ".length;
      }
      column += 1 + end - at;
      text[size++] = SPACE;
      while (at < end) text[size++] = bytes[at++] ?? 0;
    }
    out.size = size;
    out.put(parts.close);
  }

  // <<Describe one rendition>>
  /** How many numbers the rendition at `at` has, or 0 to decline. */
  private describe(at: number, count: number): number {
    const { numbers, joined } = this;
    const code = numbers[at] ?? 0, kind = numbers[at + 1];
    let size = 1;
    while (joined[at + size]) size++;
    if (!this.parts.colours[code]) return size === 1 ? this.remembered(code, at, 1) : 0;
    if (size === 1) {
      size = kind === 2 ? 5 : 3;
      if (at + size > count) return 0;
      for (let next = 1; next <= size; next++) if (joined[at + next]) return 0;
    }
    if (kind === 5 && size === 3) {
      return this.remembered(256 * code + (numbers[at + 2] ?? 0), at, 3);
    }
    if (kind !== 2 || (size !== 5 && size !== 6)) return 0;
    this.colour(code, at + size - 3);
    return size;
  }

  private readonly sentences = new Map<number, Buffer>();

  private remembered(key: number, at: number, size: number): number {
    let text = this.sentences.get(key);
    if (!text) {
      const parameters = [...this.numbers.subarray(at, at + size)].map(String);
      const [sentence = ""] = renditions(parameters);
      text = Buffer.from(printLines(this.style, wrap('"', sentence)));
      this.sentences.set(key, text);
    }
    this.out.put(text);
    return size;
  }

  private colour(code: number, red: number): void {
    const { out, numbers, parts } = this;
    const { opening, middle, ending } = parts.colours[code] as Gapped;
    out.put(opening);
    const text = out.reserve("ffffff255, 255, 255, ".length + middle.length);
    let { size } = out;
    for (let at = red; at < red + 3; at++) {
      const amount = numbers[at] ?? 0;
      text[size++] = HEX[amount >> 4] ?? 0;
      text[size++] = HEX[amount & 15] ?? 0;
    }
    for (let at = 0; at < middle.length; at++) text[size++] = middle[at] ?? 0;
    for (let at = red; at < red + 3; at++) {
      const amount = numbers[at] ?? 0;
      if (amount >= 100) text[size++] = ZERO + Math.floor(amount / 100);
      if (amount >= 10) text[size++] = ZERO + (Math.floor(amount / 10) % 10);
      text[size++] = ZERO + (amount % 10);
      text[size++] = COMMA;
      text[size++] = SPACE;
    }
    out.size = size - ", ".length;
    out.put(ending);
  }
}

// <<The parts of an SGR's text>>
const HEX = Buffer.from("0123456789abcdef");
const COMMA = 0x2c;

type Gapped = Record<"opening" | "middle" | "ending", Buffer>;
interface Parts extends Record<"open" | "wrap" | "close" | "label", Buffer> {
  /** By code, for the codes that take a colour. */
  readonly colours: readonly (Gapped | undefined)[];
}

function partsOf(style: Notation): Parts {
  const [on, off] = tint(style, ":");
  return {
    open: Buffer.from(`${on}: Esc [`),
    wrap: Buffer.from(`${off}\n${on}: `),
    close: Buffer.from(`${off}\n`),
    label: Buffer.from(printLines(style, style.labels ? [`& ${explain("[m").label}`] : [])),
    colours: Array.from({ length: 256 }, (_, code) => gapped(style, code)),
  };
}

function gapped(style: Notation, code: number): Gapped | undefined {
  if (!TARGETS[code]) return undefined;
  const [black = ""] = renditions([`${code}`, "2", "0", "0", "0"]);
  const [opening, middle = "", ending] = black.split(/000000|0, 0, 0/);
  const [on, off] = tint(style, '"');
  return {
    opening: Buffer.from(`${on}" ${opening}`),
    middle: Buffer.from(middle),
    ending: Buffer.from(`${ending}${off}\n`),
  };
}
