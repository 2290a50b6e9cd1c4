// <<file: formats/whole-lines.ts>> from appendices/formats/text.lit.md. Generated: do not edit.
import { asUtf8, textOf } from "./lines.js";
import type { Source } from "./source.js";

const LONGEST_LINE = 16 * 2 ** 20;

export async function* wholeLines({ head, blocks }: Source): AsyncGenerator<Buffer> {
  let held: Buffer[] = [];
  let size = 0;
  const endsInReturns = /^[^\n]*\r[^\n]+$/.test(textOf(head.subarray(0, 1024)));
  for await (let block of asUtf8(head, blocks)) {
    if (endsInReturns) block = Buffer.from(block.map((byte) => (byte === 13 ? 10 : byte)));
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
