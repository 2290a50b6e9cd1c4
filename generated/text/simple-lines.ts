// <<file: text/simple-lines.ts>> from appendices/text/floods.lit.md. Generated: do not edit.
import type { Place } from "../format/events.js";
import type { Attributes, Core } from "../emulator/internals.js";
import { isConcealed, NO_SPANS, Units } from "../emulator/rows.js";
import type { ShownLine } from "./shown-items.js";
import { widthOf } from "../emulator/widths.js";

export interface LineStart extends Attributes {
  /** An index into the code points. */
  at: number;
}

const [BS, TAB, LF, CR, ESC] = [0x08, 0x09, 0x0a, 0x0d, 0x1b];
/** The most units in a simple line, and code points in one of its sequences. */
const [LONGEST, LONGEST_SEQUENCE] = [32768, 64];
/** A column so far left that no line reaches 0 from it. */
const UNKNOWN = -4 * LONGEST;

export class SimpleLines {
  readonly lines: (LineStart & { readonly item: ShownLine })[] = [];
  /** The next code point to read. */
  at = 0;
  // <<The line that is being read>>
  private readonly text = new Units();
  private size = 0;
  private column = 0;
  private first: Place | undefined;
  private last: Place | undefined;

  startLine(): void {
    this.size = this.column = 0;
    this.first = this.last = undefined;
  }

  constructor(private readonly core: Core, private readonly codes: Uint32Array) {}

  // <<Read simple lines>>
  /** Reads up to `end`. Returns false at the first thing that is not simple. */
  read(end: number, now: Place): boolean {
    for (;;) {
      this.characters(Math.min(end, this.at + LONGEST - this.size), now);
      if (this.at === end) return true;
      if (this.size >= LONGEST) return false;
      const code = this.codes[this.at];
      const taken = code === CR ? this.lineEnd(end, now)
        : code === ESC ? this.sequence(end)
        : code === TAB ? this.tab()
        : code === BS ? this.overstrike(end)
        : -1;
      if (taken <= 0) return taken === 0;
      this.at += taken;
    }
  }

  // <<Read the printable characters>>
  private characters(end: number, now: Place): void {
    const { codes, text: { units } } = this;
    let { at, size, column } = this;
    for (; at < end; at++) {
      let code = (codes[at] ?? 0) | 0;
      if (code < 0x20) break;
      if (code >= 0x7f) {
        if (code < 0xa0) break;
        column += (widthOf(code) || UNKNOWN) - 1;
        if (code > 0xffff) {
          units[size++] = 0xd7c0 + (code >> 10);
          code = 0xdc00 + (code & 0x3ff);
        }
      }
      units[size++] = code;
    }
    if (at === this.at) return;
    this.column = Math.max(UNKNOWN, column + at - this.at);
    this.at = at;
    this.size = size;
    this.first ??= now;
    this.last = now;
  }

  // <<Read a tab>>
  private tab(): number {
    const { column, size, core: { buffer, _bufferService: { cols } } } = this;
    if (column < 0) return -1;
    const stop = buffer.nextStop(column);
    if (stop >= cols - 1) return -1;
    const { units } = this.text;
    this.size += stop - column;
    for (let at = size; at < this.size; at++) units[at] = 0x20;
    this.column = stop;
    return 1;
  }

  // <<Read a backspace that overstrikes>>
  private overstrike(end: number): number {
    const { at, column, size, codes, text, core } = this;
    if (at + 1 === end) return 0;
    const under = text.units[size - 1], over = codes[at + 1] ?? 0;
    if (column <= 0 || column >= core._bufferService.cols) return -1;
    if (over < 0x20 || (over >= 0x7f && over < 0xa0) || over >= 0xd800) return -1;
    if (widthOf(over) !== 1 || (under !== over && under !== 0x5f)) return -1;
    this.size--;
    this.column--;
    return 1;
  }

  // <<Read the end of a line>>
  private lineEnd(end: number, now: Place): number {
    const { at, codes, text, first = now, last = now } = this;
    if (at + 1 === end) return 0;
    if (codes[at + 1] !== LF) return codes[at + 1] === CR ? 1 : -1;
    let { size } = this;
    while (size > 0 && text.units[size - 1] === 0x20) size--;
    const item: ShownLine = {
      kind: "line", text: text.stringOf(size), spans: NO_SPANS,
      first, last, own: false, typed: false, fullScreen: false, continues: false,
    };
    const { fg, bg, extended } = this.core._inputHandler._curAttrData;
    this.lines.push({ item, at: at + 2, fg, bg, extended });
    this.startLine();
    return 2;
  }

  // <<Read a style, or an erasure of nothing>>
  private readonly copy = new Uint32Array(LONGEST_SEQUENCE);

  private sequence(end: number): number {
    const { at, codes, copy, core: { _inputHandler: actions } } = this;
    for (let size = 0; size < LONGEST_SEQUENCE; ) {
      if (at + size === end) return 0;
      const code = (copy[size] = codes[at + size] ?? 0);
      if (++size === 2 && code !== 0x5b) return -1;
      if (size <= 2 || (code >= 0x30 && code <= 0x3b)) continue;
      if (code !== 0x6d) return code === 0x4b && size === 3 ? size : -1;
      actions._parser.parse(copy, size);
      return isConcealed(actions._curAttrData.fg, actions._curAttrData.bg) ? -1 : size;
    }
    return -1;
  }
}
