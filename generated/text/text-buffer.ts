// <<file: text/text-buffer.ts>> from appendices/text/plain-text.lit.md. Generated: do not edit.
import { harmless } from "../format/text.js";

export function safe(text: string): string {
  return harmless(text).replaceAll("⟦", "<U+27E6>").replaceAll("⟧", "<U+27E7>");
}

/** The most bytes that one unit of a string can become, as in `<U+202E>`. */
const LONGEST_SPELLING = 8;

export class TextBuffer {
  private bytes = Buffer.allocUnsafe(65536);
  private size = 0;

  constructor(private readonly write: (bytes: Buffer) => void) {}

  /** Adds text that is safe already. */
  put(text: string): void {
    this.reserve(3 * text.length);
    this.size += this.bytes.write(text, this.size);
  }

  endLine(): void {
    this.reserve(1);
    this.bytes[this.size++] = 0x0a;
  }

  // <<Add recorded text, and make it safe>>
  /** For each code point that has come: 1 if it is safe, or the index of its spelling. */
  private readonly known = new Uint16Array(0x110000);
  private readonly spellings = [Buffer.of(), Buffer.of()];

  putRecorded(text: string): void {
    this.reserve(LONGEST_SPELLING * text.length);
    const { bytes, known, spellings } = this;
    let { size } = this;
    for (let at = 0, { length } = text; at < length; at++) {
      let code = text.charCodeAt(at);
      if (code >= 0x20 && code < 0x7f) {
        bytes[size++] = code;
        continue;
      }
      if (code >= 0xd800) code = text.codePointAt(at) ?? 0;
      if (code > 0xffff) at++;
      const index = (known[code] ||= this.learn(String.fromCodePoint(code)));
      if (index > 1) {
        const spelling = spellings[index] as Buffer;
        for (let n = 0; n < spelling.length; n++) bytes[size++] = spelling[n] ?? 0;
        continue;
      }
      // <<Encode one code point as UTF-8>>
      if (code < 0x800) bytes[size++] = 0xc0 | (code >> 6);
      else {
        if (code < 0x10000) bytes[size++] = 0xe0 | (code >> 12);
        else {
          bytes[size++] = 0xf0 | (code >> 18);
          bytes[size++] = 0x80 | ((code >> 12) & 0x3f);
        }
        bytes[size++] = 0x80 | ((code >> 6) & 0x3f);
      }
      bytes[size++] = 0x80 | (code & 0x3f);
    }
    this.size = size;
  }

  private learn(character: string): number {
    const spelling = safe(character);
    return spelling === character ? 1 : this.spellings.push(Buffer.from(spelling)) - 1;
  }

  // <<Make room in the buffer>>
  private reserve(count: number): void {
    if (this.size + count <= this.bytes.length) return;
    this.flush();
    if (count > this.bytes.length) this.bytes = Buffer.allocUnsafe(count);
  }

  flush(): void {
    const { size } = this;
    this.size = 0;
    if (size > 0) this.write(this.bytes.subarray(0, size));
  }
}
