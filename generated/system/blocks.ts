// <<file: system/blocks.ts>> from appendices/reading.lit.md. Generated: do not edit.
import { open } from "node:fs/promises";
import { toBytes } from "../format/text.js";

const BLOCK_SIZE = 256 * 1024;

export async function* readBlocks(path: string): AsyncGenerator<Buffer> {
  if (path === "-") {
    yield* process.stdin as AsyncIterable<Buffer>;
    return;
  }
  const file = await open(toBytes(path));
  try {
    for (;;) {
      const { buffer, bytesRead } = await file.read(Buffer.allocUnsafe(BLOCK_SIZE));
      if (bytesRead === 0) return;
      yield buffer.subarray(0, bytesRead);
    }
  } finally {
    await file.close();
  }
}
