// <<file: formats/lines.ts>> from appendices/formats/text.lit.md. Generated: do not edit.
import { isUtf8 } from "node:buffer";
import { fromBytes } from "../format/text.js";
import { Unreadable } from "./importer.js";

function encodingOf(head: Buffer): string | undefined {
  const start = head.toString("latin1", 0, 4);
  if (start.startsWith("\xef\xbb\xbf")) return "utf-8";
  if (/^(\xff\xfe|([\t-~]\0){2})/.test(start)) return "utf-16le";
  return /^(\xfe\xff|(\0[\t-~]){2})/.test(start) ? "utf-16be" : undefined;
}

export function textOf(head: Buffer): string {
  return new TextDecoder(encodingOf(head)).decode(head);
}

// <<Turning text into UTF-8>>
export async function* asUtf8(
  head: Buffer, blocks: AsyncIterable<Buffer>,
): AsyncGenerator<Buffer> {
  const encoding = encodingOf(head);
  const decoder = encoding?.startsWith("utf-16") ? new TextDecoder(encoding) : undefined;
  let mark = encoding === "utf-8" ? 3 : 0;
  for await (const block of blocks) {
    const bytes = decoder
      ? Buffer.from(decoder.decode(block, { stream: true }))
      : block.subarray(mark);
    mark = Math.max(0, mark - block.length);
    if (bytes.length > 0 || block.length === 0) yield bytes;
  }
}

// <<Cutting text into lines>>
export interface TextLine {
  readonly text: string;
  readonly number: number;
  readonly offset: number;
  /** The file ends in this line, which may therefore be cut short. */
  readonly isLast: boolean;
}

export async function* readLines(
  head: Buffer, blocks: AsyncIterable<Buffer>, mebibytes: number, subject = "",
): AsyncGenerator<TextLine[]> {
  const start = textOf(head);
  const end = start.includes("\n") || !/\r./.test(start) ? 10 : 13;
  let [held, heldSize, number, offset] = [[] as Buffer[], 0, 0, 0];
  // <<Define how whole lines are split>>
  const split = (bytes: Buffer): TextLine[] => {
    const lines: TextLine[] = [];
    const isValid = isUtf8(bytes);
    for (let from = 0, to; from < bytes.length; from = to + 1) {
      const found = bytes.indexOf(end, from);
      to = found < 0 ? bytes.length : found;
      const text = isValid
        ? bytes.toString("utf8", from, to).trim()
        : fromBytes(bytes.subarray(from, to)).trim();
      number++;
      if (text) lines.push({ text, number, offset: offset + from, isLast: found < 0 });
    }
    offset += bytes.length;
    return lines;
  };
  for await (const block of inSlices(asUtf8(head, blocks))) {
    const first = block.indexOf(end);
    if (heldSize + (first < 0 ? block.length : first) > mebibytes * 2 ** 20) {
      const limit = `the limit of ${mebibytes} MiB`;
      throw new Unreadable(`${subject}line ${number + 1} is longer than ${limit}`);
    }
    const whole = block.lastIndexOf(end) + 1;
    if (whole > 0) {
      yield split(Buffer.concat([...held, block.subarray(0, whole)]));
      [held, heldSize] = [[], 0];
    }
    held.push(block.subarray(whole));
    heldSize += block.length - whole;
  }
  yield split(Buffer.concat(held));
}

// <<Smaller blocks, for smaller batches>>
export async function* inSlices(
  blocks: AsyncIterable<Buffer>, size = (): number => 16384,
): AsyncGenerator<Buffer> {
  for await (const block of blocks) {
    let at = 0;
    do {
      const slice = block.subarray(at, at + size());
      at += slice.length;
      yield slice;
    } while (at < block.length);
  }
}
