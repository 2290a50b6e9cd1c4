// <<file: teseq/teseq.ts>> from appendices/teseq/index.lit.md. Generated: do not edit.
import { describeString, LONGEST_STRING } from "./control-strings.js";
import { explain } from "./functions.js";
import { ByteBuffer } from "../format/byte-buffer.js";
import * as lines from "./lines.js";
import { RenditionWriter } from "./rendition-lines.js";

const BEL = 0x07, LF = 0x0a, CAN = 0x18, SUB = 0x1a, ESC = 0x1b;
/** What the last line was; only text and control lines are left open. */
const FRESH = 0, TEXT = 1, CONTROLS = 2, SEQUENCE = 3;

export class Translator {
  // <<What a translator holds>>
  /** The offset of the first sequence whose number was changed to match GNU. */
  changedAt: number | undefined;
  private line = FRESH;
  private column = 0;
  private readonly out = new ByteBuffer();
  private readonly parts: ReturnType<typeof partsOf>;
  private readonly renditions: RenditionWriter;

  /** `write` must be done with its bytes when it returns. */
  constructor(
    private readonly style: lines.Notation,
    private readonly write: (text: Buffer) => void,
  ) {
    this.parts = partsOf(style);
    this.renditions = new RenditionWriter(style, this.out);
  }

  flush(): void {
    this.write(this.out.take());
  }

  private makeRoom(): void {
    if (this.out.size > 128 * 1024) this.flush();
  }

  // <<Take bytes, and notes between them>>
  private held: Buffer = Buffer.alloc(0);
  /** The offset of the first held byte. */
  private offset = 0;
  private readonly notes: { offset: number; text: readonly string[] }[] = [];

  push(more: Buffer, isLast = false): void {
    const bytes = this.held.length > 0 ? Buffer.concat([this.held, more]) : more;
    let at = 0;
    for (let note; (note = this.notes[0]); this.notes.shift()) {
      at = this.translate(bytes, at, note.offset - this.offset, isLast);
      if (at < note.offset - this.offset) break;
      this.print(note.text, FRESH);
    }
    if (this.notes.length === 0) at = this.translate(bytes, at, bytes.length, isLast);
    this.held = bytes.subarray(at);
    this.offset += at;
  }

  note(text: readonly string[]): void {
    if (this.held.length === 0) return this.print(text, FRESH);
    this.notes.push({ offset: this.offset + this.held.length, text });
    if (this.notes.length > 1000) this.settle();
  }

  settle(): void {
    this.push(Buffer.alloc(0), true);
    this.close(FRESH);
  }

  // <<Translate a stretch of bytes>>
  /** Stops at `to`, after a sequence that passes `to`, or before an undecided one. */
  private translate(bytes: Buffer, at: number, to: number, isLast: boolean): number {
    while (at < to) {
      this.makeRoom();
      const byte = bytes[at] ?? 0;
      let end = byte === ESC ? endOf(bytes, at, isLast, this.style.likeGnu) : at;
      if (end === UNDECIDED) break;
      if (end > at) this.sequence(bytes, at, end);
      else if (byte >= 0x20 && byte < 0x7f) end = this.text(bytes, at, to);
      else {
        if (byte === LF && this.line <= TEXT) this.newline();
        else this.control(byte);
        end++;
      }
      if (this.string !== undefined) this.inString(bytes, at, end);
      at = end;
    }
    return at;
  }

  // <<Continue a text line or a control line>>
  private text(bytes: Buffer, from: number, to: number): number {
    if (this.line !== TEXT) this.open(TEXT, this.parts.openText, 1);
    if (this.column === lines.WIDTH - 2) {
      this.out.put(this.parts.wrap);
      this.column = 2;
    }
    const out = this.out.reserve(lines.WIDTH);
    const limit = Math.min(to, from + lines.WIDTH - 2 - this.column);
    let at = from;
    let { size } = this.out;
    for (let byte; at < limit && (byte = bytes[at] ?? 0) >= 0x20 && byte < 0x7f; at++) {
      out[size++] = byte;
    }
    this.out.size = size;
    this.column += at - from;
    return at;
  }

  private newline(): void {
    if (this.line !== TEXT) this.out.put(this.parts.openText);
    this.out.put(this.parts.newline);
    this.line = FRESH;
  }

  private control(byte: number): void {
    const word = this.parts.controls[byte] as Buffer;
    if (this.line !== CONTROLS || this.column + word.length > lines.WIDTH) {
      this.open(CONTROLS, this.parts.openControls, 1);
    }
    this.out.put(word);
    this.column += word.length;
  }

  // <<Write a sequence, from memory if it can be>>
  private readonly known = Array<Known | undefined>(1 << 16).fill(undefined);
  private readonly seen = new Int32Array(1 << 16);

  private sequence(bytes: Buffer, from: number, to: number): void {
    const { known, seen, out } = this;
    this.close(SEQUENCE);
    if (to - from === 2 && this.style.descriptions) this.string ??= "";
    let hash = 0;
    for (let at = from + 1; at < to; at++) {
      hash = Math.imul(hash ^ (bytes[at] ?? 0), 0x9e3779b1);
    }
    const slot = hash >>> 16;
    let entry = known[slot];
    if (isFor(entry, bytes, from + 1, to)) return out.put(entry.text);
    entry = known[slot ^ 1];
    if (isFor(entry, bytes, from + 1, to)) return out.put(entry.text);
    const start = out.size;
    if (!this.renditions.write(bytes, from, to)) {
      out.putLatin1(this.spell(bytes.toString("latin1", from + 1, to), from));
    }
    if (seen[slot] === hash && out.size - start <= 400) {
      const text = new Uint8Array(out.reserve(0).subarray(start, out.size));
      known[slot ^ 1] = known[slot];
      known[slot] = { body: bytes.toString("latin1", from + 1, to), text };
    }
    seen[slot] = hash;
  }

  private spell(body: string, at: number): string {
    const { style } = this;
    const words = lines.spellSequence(body);
    const shown = style.likeGnu ? lines.withGnuNumbers(words) : words;
    if (shown !== words) this.changedAt ??= this.offset + at;
    const text = style.escapes ? lines.wrap(":", shown) : [];
    if (!style.labels && !style.descriptions) return lines.printLines(style, text);
    const { label, descriptions } = explain(body);
    if (label && style.labels) text.push(`& ${label}`);
    for (const sentence of style.descriptions ? descriptions : []) {
      text.push(...lines.wrap('"', sentence));
    }
    return lines.printLines(style, text);
  }

  // <<Follow a control string>>
  private string: string | undefined;

  private inString(bytes: Buffer, from: number, to: number): void {
    const [string = "", byte] = [this.string, bytes[from]];
    const isShort = byte === ESC && to - from === 2;
    const name = isShort ? String.fromCharCode(bytes[to - 1] ?? 0) : "";
    if (string && (name === "\\" || (byte === BEL && string.startsWith("]")))) {
      this.print(lines.wrap('"', describeString(string)), SEQUENCE);
      this.string = undefined;
    } else if (byte === ESC || byte === CAN || byte === SUB) {
      this.string = name && "PX]^_k".includes(name) ? name : undefined;
    } else if (string.length <= LONGEST_STRING + 1) {
      this.string = string + bytes.toString("latin1", from, to);
    }
  }

  // <<Open and close lines>>
  private close(next: number): void {
    if (this.line === TEXT) this.out.put(this.parts.closeText);
    else if (this.line === CONTROLS) this.out.put(this.parts.closeControls);
    this.line = next;
  }

  private open(kind: number, opening: Buffer, column: number): void {
    this.close(kind);
    this.out.put(opening);
    this.column = column;
  }

  private print(text: readonly string[], next: number): void {
    this.close(next);
    for (const line of text) {
      this.makeRoom();
      this.out.putLatin1(lines.printLines(this.style, [line]));
    }
  }
}

// <<A sequence that has been seen>>
interface Known {
  readonly body: string;
  readonly text: Uint8Array;
}

function isFor(
  entry: Known | undefined, bytes: Buffer, from: number, to: number,
): entry is Known {
  if (entry === undefined || entry.body.length !== to - from) return false;
  for (let at = from; at < to; at++) {
    if (entry.body.charCodeAt(at - from) !== bytes[at]) return false;
  }
  return true;
}

// <<The fixed parts of lines>>
type Punctuation =
  "openText" | "wrap" | "newline" | "closeText" | "openControls" | "closeControls";
type Spelled = Record<Punctuation, Buffer> & { controls: Buffer[] };

function partsOf(style: lines.Notation): Spelled {
  const bars = (marks: string): string => lines.tint(style, "|").join(marks);
  const [on, off] = lines.tint(style, "|>");
  const [controlsOn, controlsOff] = lines.tint(style, ".");
  return {
    openText: Buffer.from(bars("|") + on),
    wrap: Buffer.from(off + bars("|-\n-|") + on),
    newline: Buffer.from(`${off}${bars("|.")}\n`),
    closeText: Buffer.from(`${off}${bars("|")}\n`),
    openControls: Buffer.from(`${controlsOn}.`),
    closeControls: Buffer.from(`${controlsOff}\n`),
    controls: Array.from({ length: 256 }, (_, byte) =>
      Buffer.from(` ${lines.spellControl(byte, style.controlKeys)}`),
    ),
  };
}

// <<Finding the end of a sequence>>
const LONGEST_SEQUENCE = 1025;
const UNDECIDED = -1;
const BRACKET = 0x5b, COLON = 0x3a, LESS_THAN = 0x3c;

/** Where the sequence that starts at `start` ends; `start` if it is none. */
function endOf(bytes: Buffer, start: number, isLast: boolean, likeGnu: boolean): number {
  const limit = Math.min(bytes.length, start + LONGEST_SEQUENCE);
  const isControl = start + 1 < limit && bytes[start + 1] === BRACKET;
  const failed = isControl ? start + 2 : start;
  let at = isControl ? start + 2 : start + 1;
  if (isControl && at < limit) {
    const first = bytes[at] ?? 0;
    const isPrivate = first >= LESS_THAN || first === COLON;
    for (let byte; at < limit && (byte = bytes[at] ?? 0) >> 4 === 3; at++) {
      if (!isPrivate && (byte >= LESS_THAN || (byte === COLON && likeGnu))) return failed;
    }
  }
  while (at < limit && (bytes[at] ?? 0) >> 4 === 2) at++;
  if (at === limit) return isLast || at - start === LONGEST_SEQUENCE ? failed : UNDECIDED;
  const final = bytes[at] ?? 0;
  return final >= (isControl ? 0x40 : 0x30) && final < 0x7f ? at + 1 : failed;
}
