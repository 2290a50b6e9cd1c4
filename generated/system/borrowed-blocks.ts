// <<file: system/borrowed-blocks.ts>> from appendices/system/files.lit.md. Generated: do not edit.
import { closeSync, openSync, readSync, statSync } from "node:fs";
import { VERSION_CHUNK } from "../format/chunks.js";
import { toBytes } from "../format/text.js";

/** The blocks of a regular file, if it is a transcript. Later ones overwrite earlier. */
export function borrowedBlocks(path: string): AsyncIterable<Buffer> | undefined {
  if (path === "-" || !statSync(toBytes(path)).isFile()) return undefined;
  const [fd, head] = [openSync(toBytes(path), "r"), Buffer.alloc(VERSION_CHUNK.length)];
  readSync(fd, head, 0, head.length, 0);
  if (head.equals(VERSION_CHUNK)) return inTurn(fd);
  closeSync(fd);
  return undefined;
}

// eslint-disable-next-line @typescript-eslint/require-await -- readers take async blocks
async function* inTurn(fd: number): AsyncGenerator<Buffer> {
  let [buffer, other] = [Buffer.allocUnsafe(2 ** 19), Buffer.allocUnsafe(2 ** 19)];
  try {
    for (let size; (size = readSync(fd, buffer)) > 0; [buffer, other] = [other, buffer]) {
      yield buffer.subarray(0, size);
      yield Buffer.alloc(0);
    }
  } finally {
    closeSync(fd);
  }
}
