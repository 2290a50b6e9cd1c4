// <<file: redact/typing.ts>> from appendices/redact/typing.lit.md. Generated: do not edit.
import type { Event } from "../format/events.js";
import type { Backlog, KeyLine } from "./backlog.js";
import type { Wanted } from "./wanted.js";

/** Enter, Ctrl-C, and the brackets around pasted text. */
export const LINE_END = /([\r\n\x03]|\x1b\[20[01]~)/;
const KEY = /([^\0-\x08\x0a-\x1f\x7f]{1,1024})|\x1b(?:\[[0-?]*[ -/]*[@-~]|O.)|[^]/g;
const [MOST_KEPT, LONGEST_LINE] = [4096, 65536];

/** A byte of the text that the keys have made so far. */
interface TypedByte {
  readonly byte: string;
  readonly line: KeyLine;
  readonly index: number;
  item?: number;
  echo?: number;
}

export class KeyLines {
  line: KeyLine | undefined;
  private text: TypedByte[] = [];
  private unechoed: TypedByte[] = [];

  constructor(private readonly wanted: Wanted, private readonly backlog: Backlog) {}

  // <<Add keys to a line>>
  type(keys: string, event: Event): KeyLine {
    const { time } = event;
    if (!this.line || this.line.isWritten || (this.line.isOver && time > this.line.time)) {
      this.line = {
        from: this.backlog.size, time, keys: "", parts: [], finished: new Set(),
        isEdited: false, isOver: false, isWritten: false, isPassword: false,
      };
    }
    const { line } = this;
    const start = line.keys.length;
    line.time = time;
    line.isEdited ||= /[\0-\x1f\x7f]/.test(keys) || start > LONGEST_LINE;
    if (start <= LONGEST_LINE) line.keys += keys;
    for (const { index, 0: key, 1: plain } of keys.matchAll(KEY)) {
      if (key === "\x15") this.text = [];
      if (key === "\b" || key === "\x7f") {
        while (/[\x80-\xbf]/.test(this.text.pop()?.byte ?? "")); // the rest of a character
      }
      this.unechoed = [...(plain ?? "")]
        .map((byte, at) => ({ byte, line, index: start + index + at }));
      if (!plain) continue;
      this.text = this.text.slice(-MOST_KEPT).concat(this.unechoed);
      this.search(event);
    }
    return line;
  }

  // <<Search the typed text>>
  get typed(): string {
    return this.text.map(({ byte }) => byte).join("");
  }

  private search(event: Event): void {
    for (const [from, to, item] of this.wanted.findInBytes(this.typed, event)) {
      for (const typed of this.text.slice(from, to).filter((one) => !one.item)) {
        typed.item = item;
        typed.line.item ??= item;
        typed.line.parts?.push([typed.index, typed.index + 1]);
        if (typed.echo !== undefined) this.backlog.withhold(typed.echo, typed.echo + 1, item);
      }
    }
  }

  noteEcho(bytes: string, position: number): void {
    let at = 0;
    for (let typed; (typed = this.unechoed[at]) && typed.byte === bytes[at]; at++) {
      typed.echo = position + at;
      if (typed.item) this.backlog.withhold(typed.echo, typed.echo + 1, typed.item);
    }
    this.unechoed.splice(0, at);
  }

  // <<End a typed line>>
  end(key: string, event: Event): void {
    if (this.line && !this.line.isWritten && !this.line.isOver) this.line.time = event.time;
    this.line = undefined;
    if (key.length === 1) this.text = [];
  }

  withholdLast(size: number, item: number): void {
    const lines = new Set(this.text.slice(-size).map(({ line }) => line));
    for (const line of this.line ? lines.add(this.line) : lines) {
      withholdWhole(line, item);
      line.isPassword = true;
    }
  }
}

// <<Withhold all of a typed line>>
export function withholdWhole(line: KeyLine, item: number): void {
  line.item ??= item;
  line.parts = undefined;
}
