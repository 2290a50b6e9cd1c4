// <<file: format/whole-lines.ts>> from appendices/reseq.lit.md. Generated: do not edit.
import { TextDecoder } from "node:util";

const LONGEST_LINE = 16 * 2 ** 20;

export async function* wholeLines(blocks: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
  let held: Buffer[] = [];
  let size = 0;
  for await (const block of asUtf8(blocks)) {
    const end = block.lastIndexOf("\n") + 1;
    if (end > 0) {
      const first = block.indexOf("\n") + 1;
      yield Buffer.concat([...held, block.subarray(0, first)]);
      if (end > first) yield block.subarray(first, end);
      [held, size] = [[], 0];
    }
    held.push(block.subarray(end));
    size += block.length - end;
    if (size > LONGEST_LINE) throw new Error("a line passes the limit of 16 MiB");
  }
  if (size > 0) yield Buffer.concat([...held, Buffer.from("\n")]);
}

// <<Undoing a byte-order mark>>
async function* asUtf8(blocks: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
  let head: Buffer | undefined = Buffer.alloc(0);
  let decoder: TextDecoder | undefined;
  for await (let block of blocks) {
    if (head) {
      block = head = Buffer.concat([head, block]);
      if (head.length < 3) continue;
      const mark = head.toString("hex", 0, 3);
      if (/^(fffe|..00)/.test(mark)) decoder = new TextDecoder("utf-16le");
      else if (/^(feff|00)/.test(mark)) decoder = new TextDecoder("utf-16be");
      else if (mark === "efbbbf") block = block.subarray(3);
      head = undefined;
    }
    yield decoder ? Buffer.from(decoder.decode(block, { stream: true })) : block;
  }
  if (head) yield head;
}
