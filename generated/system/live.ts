// <<file: system/live.ts>> from appendices/system/live.lit.md. Generated: do not edit.
import * as fs from "node:fs";
import { open } from "node:fs/promises";
import { Socket } from "node:net";
import { setTimeout } from "node:timers/promises";
import { toBytes } from "../format/text.js";

const NOTHING = Buffer.alloc(0);
const LOOK_EVERY = 20;

export interface Patience {
  /** How many milliseconds the file may stay as it is before we give up on it. */
  withFile(inode: bigint): number;
}

// <<Choosing a live source>>
export function liveBlocks(
  path: string, by?: Patience,
): AsyncGenerator<Buffer> | undefined {
  const status = statusOf(path);
  if (by && (!status || status.isFile())) return growing(path, by);
  const isPipe = path === "-" ? !status?.isFile() : status?.isFIFO();
  return isPipe ? piped(path) : undefined;
}

function statusOf(path: string): fs.Stats | undefined {
  try {
    return path === "-" ? fs.fstatSync(0) : fs.statSync(toBytes(path));
  } catch {
    return undefined;
  }
}

// <<Reading a pipe without blocking>>
async function* piped(path: string): AsyncGenerator<Buffer> {
  const { O_RDONLY, O_NONBLOCK } = fs.constants;
  const fd = path === "-" ? undefined : fs.openSync(toBytes(path), O_RDONLY | O_NONBLOCK);
  const pipe = fd === undefined ? process.stdin : new Socket({ fd, writable: false });
  for await (const block of pipe as AsyncIterable<Buffer>) {
    yield block;
    yield NOTHING;
  }
}

// <<Reading a file that grows>>
async function* growing(path: string, patience: Patience): AsyncGenerator<Buffer> {
  for (let look = 0; look < 2000 / LOOK_EVERY && !statusOf(path); look++) {
    await setTimeout(LOOK_EVERY);
  }
  const file = await open(path === "-" ? "/dev/stdin" : toBytes(path));
  try {
    const { ino } = await file.stat({ bigint: true });
    const buffer = Buffer.allocUnsafe(256 * 1024);
    for (let size = 0, grewAt = performance.now(); ; ) {
      const isLast = performance.now() - grewAt >= patience.withFile(ino);
      const { bytesRead } = await file.read(buffer, 0, buffer.length, size);
      size += bytesRead;
      if (bytesRead > 0) {
        yield Buffer.from(buffer.subarray(0, bytesRead));
        yield NOTHING;
        grewAt = performance.now();
        continue;
      }
      if (isLast) return;
      if ((await file.stat()).size < size) throw new Error("the file has shrunk");
      await setTimeout(LOOK_EVERY);
    }
  } finally {
    await file.close();
  }
}

// <<Looking for the recorder's lock>>
/** Whether a file with this inode number is locked, if the kernel will say. */
export function isLocked(inode: bigint): boolean | undefined {
  try {
    return fs.readFileSync("/proc/locks", "latin1").includes(`:${inode} `);
  } catch {
    return undefined;
  }
}
