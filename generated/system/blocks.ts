// <<file: system/blocks.ts>> from appendices/system/files.lit.md. Generated: do not edit.
import { readSync } from "node:fs";
import { type FileReadResult, open } from "node:fs/promises";
import { toBytes } from "../format/text.js";

const BLOCK_SIZE = 256 * 1024;

export async function* readBlocks(path: string): AsyncGenerator<Buffer> {
  if (path === "-") {
    yield* process.stdin as AsyncIterable<Buffer>;
    return;
  }
  const file = await open(toBytes(path));
  try {
    const isRegular = (await file.stat()).isFile();
    const read = (): Promise<FileReadResult<Buffer>> =>
      file.read(Buffer.allocUnsafe(BLOCK_SIZE));
    for (let ahead: ReturnType<typeof read> | undefined; ; ) {
      const { buffer, bytesRead } = await (ahead ?? read());
      if (bytesRead === 0) return;
      ahead = isRegular ? read() : undefined;
      ahead?.catch(() => undefined); // An error counts only if the block is wanted.
      yield buffer.subarray(0, bytesRead);
    }
  } finally {
    await file.close();
  }
}

export function* blocksOf(fd: number, position = 0): Generator<Buffer> {
  for (;;) {
    const block = Buffer.allocUnsafe(BLOCK_SIZE);
    const size = readSync(fd, block, 0, block.length, position);
    if (size === 0) return;
    position += size;
    yield block.subarray(0, size);
  }
}
