// <<file: formats/script/parts.ts>> from appendices/formats/script/typescripts.lit.md. Generated: do not edit.
import { fromBytes } from "../../format/text.js";
import { DataLog, type LogPart } from "../data-log.js";
import type { InputFile } from "../inputs.js";
import { asUtf8 } from "../lines.js";
import {
  BLANK_LINES, BSD_HEADER, EXIT_CODE, hasHeader, isFooter, STARTED, startsWithHeader,
} from "./frames.js";

export type LogLayout = "bare" | "one" | "many";

const LONGEST_HEADER = 256 * 1024;
const LONGEST_COMMAND = 4096;
const LONGEST_FOOTER = 400;

// <<The parts of a typescript>>
export async function* partsOf(
  head: Buffer, blocks: AsyncIterable<Buffer>, layout: LogLayout,
): AsyncGenerator<LogPart> {
  const cutter = new TypescriptCutter(layout);
  for await (const block of hasHeader(head) ? asUtf8(head, blocks) : blocks) {
    yield* block.length > 0 ? cutter.push(block) : cutter.cut("pause");
  }
  yield* cutter.cut("end");
}

export function logOf(file: InputFile, layout?: LogLayout): DataLog {
  layout ??= hasHeader(file.head) ? "many" : "bare";
  if (layout === "bare") return new DataLog(file);
  return new DataLog(file, partsOf(file.head, file.read(), layout));
}

// <<The cutter of typescripts>>
class TypescriptCutter {
  private held: Buffer = Buffer.alloc(0);
  private offset = 0;
  /** The first header, once it has been read. */
  private header: string | undefined;

  constructor(private readonly layout: LogLayout) {}

  // <<Join a block to what is held, without copying it>>
  *push(block: Buffer): Generator<LogPart, void> {
    const joint = Math.min(block.length, 4096);
    this.held = Buffer.concat([this.held, block.subarray(0, joint)]);
    yield* this.cut("more");
    if (joint === block.length) return;
    this.held = this.held.length <= joint
      ? block.subarray(joint - this.held.length)
      : Buffer.concat([this.held, block.subarray(joint)]);
    yield* this.cut("more");
  }

  // <<Cut what has come into parts>>
  *cut(next: "more" | "pause" | "end"): Generator<LogPart, void> {
    const isAll = next !== "more";
    if (this.header === undefined) {
      const size = this.firstHeaderSize(isAll);
      if (size === undefined || (size === 0 && next !== "end")) return;
      this.header = fromBytes(this.held.subarray(0, size)).replace(BLANK_LINES, "");
      yield* this.give("header", size);
    }
    const base = this.offset;
    let safe = this.held.length;
    const headers = this.layout === "many" ? this.laterHeaders(this.held, isAll) : [];
    for (const [from, to] of headers) {
      if (to === undefined) {
        safe = from;
        break;
      }
      yield* this.endSession(base + from - this.offset);
      yield* this.give("header", to - from);
    }
    if (next === "end") yield* this.endSession(this.held.length);
    else if (next === "pause") yield* this.give("data", this.footerBefore(this.held.length));
    else yield* this.give("data", base + safe - this.offset - 2 * LONGEST_FOOTER);
  }

  // <<Find the end of the first header>>
  /** Gives `undefined` while more bytes are needed to tell. */
  private firstHeaderSize(isAll: boolean): number | undefined {
    const text = this.held.toString("latin1", 0, LONGEST_HEADER);
    const blank = BLANK_LINES.exec(text)?.[0].length ?? 0;
    const size = headerSize(text.slice(blank), isAll || text.length === LONGEST_HEADER);
    if (size === undefined || blank === 0) return size;
    const isHeader = startsWithHeader(this.held.toString("utf8", blank, blank + size));
    return isHeader ? blank + size : text.indexOf("\n") + 1;
  }

  // <<Find the next header>>
  private *laterHeaders(
    bytes: Buffer, isAll: boolean,
  ): Generator<[from: number, to?: number], void, void> {
    const words = /^[^\s\d]{2,}( [^\s\d]+)?/.exec(this.header ?? "")?.[0] ?? STARTED;
    const searches = (STARTED.startsWith(words) ? [STARTED] : [STARTED, words])
      .map((opener) => ({ opener, at: bytes.indexOf(opener) }));
    for (;;) {
      const from = Math.min(...searches.map(({ at }) => (at < 0 ? Infinity : at)));
      if (from === Infinity) return;
      const window = bytes.subarray(from, from + LONGEST_HEADER);
      const size = window.indexOf(10) + 1;
      if (size === 0 && window.length < LONGEST_HEADER) return yield [from];
      const line = window.toString("utf8", 0, size);
      const endsRight = line.endsWith("\r\n") === this.header?.endsWith("\r\n");
      let rest = from + (size || window.length);
      if (endsRight && startsWithHeader(line)) {
        const text = window.toString("latin1", 0, size + LONGEST_COMMAND);
        const whole = withCommandLine(text, size, isAll || text.length < window.length);
        if (whole === undefined) return yield [from];
        yield [from, (rest = from + whole)];
      }
      for (const one of searches) {
        if (one.at >= 0 && one.at < rest) one.at = bytes.indexOf(one.opener, rest);
      }
    }
  }

  // <<Find a footer, and give up a part>>
  /** Where the footer that ends at `end` begins; `end` itself if there is none. */
  private footerBefore(end: number): number {
    const { header = "" } = this;
    const tail = this.held.subarray(Math.max(0, end - LONGEST_FOOTER), end);
    const pattern = header.endsWith("\r") ? /\r(.+)(?:\r[ \t\r]*)?$/
      : header.endsWith("\r\n") ? /\r?\n(.+)(?:[\r\n][ \t\r\n]*)?$/
      : /\n(.+)(?:\n[ \t\n]*)?$/;
    const [all = "", line = ""] = pattern.exec(tail.toString("latin1")) ?? [];
    const words = Buffer.from(line, "latin1").toString();
    const isEnded =
      all.endsWith("\n") || header.startsWith(STARTED) || EXIT_CODE.test(words);
    if (!isEnded || !isFooter(words, header)) return end;
    const before = tail.toString("latin1", 0, tail.length - all.length);
    const status = RegExp(`${/\r?\n$/.exec(header)?.[0]}Command exit status: \\d+ *$`);
    const [statusLine = ""] = (BSD_HEADER.test(header) && status.exec(before)) || [];
    return end - all.length - statusLine.length;
  }

  private *endSession(end: number): Generator<LogPart> {
    const footer = this.footerBefore(end);
    yield* this.give("data", footer);
    yield* this.give("footer", end - footer);
  }

  private *give(kind: LogPart["kind"], size: number): Generator<LogPart, void> {
    if (size <= 0) return;
    const part = { kind, bytes: this.held.subarray(0, size), offset: this.offset };
    this.held = this.held.subarray(size);
    this.offset += size;
    yield part;
  }
}

// <<The size of a header>>
function headerSize(text: string, isAll: boolean): number | undefined {
  const line = text.slice(0, text.indexOf("\n") + 1);
  const isClosed = /\]\r?\n$|(\sLINES="-?\d+"|"\s<[^<>"]{1,80}>)\]/.test(line);
  const isOpen = line === "" || (line.includes('[COMMAND="') && !isClosed);
  if (!isOpen) return withCommandLine(text, line.length, isAll);
  const closing = /[">]\]\n/.exec(text);
  const size = closing ? closing.index + 3 : 0;
  if (closing && !EXIT_CODE.test(text.slice(Math.max(0, size - 60), size))) return size;
  if (closing && line !== "") return line.length;
  return isAll ? line.length || text.indexOf("\r") + 1 || text.length : undefined;
}

/** `text` begins with a header, whose first line has `size` bytes. */
function withCommandLine(text: string, size: number, isAll: boolean): number | undefined {
  if (!BSD_HEADER.test(text)) return size;
  if (!"Command: ".startsWith(text.slice(size, size + 9))) return size;
  const end = text.indexOf("\n", size) + 1;
  if (end === 0) return isAll ? size : undefined;
  return (text[end - 2] === "\r") === (text[size - 2] === "\r") ? end : size;
}
