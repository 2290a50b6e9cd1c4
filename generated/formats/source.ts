// <<file: formats/source.ts>> from appendices/formats/sources.lit.md. Generated: do not edit.
import {
  closeSync, lstatSync, mkdtempSync, openSync, rmSync, type Stats, statSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setImmediate } from "node:timers/promises";
import { concerning } from "../format/errors.js";
import { toBytes } from "../format/text.js";
import { blocksOf, readBlocks } from "../system/blocks.js";

export interface Source {
  /** At least the first five bytes, if there are as many. */
  readonly head: Buffer;
  /** All the bytes, the head included. They can be read once. */
  readonly blocks: AsyncIterable<Buffer>;
  /** The same bytes, without using them up; of a pipe, only the first 16 MiB. */
  readonly preview?: () => AsyncIterable<Buffer>;
}

// <<Opening a source>>
export async function openSource(
  path: string,
  all?: AsyncIterable<Buffer>,
): Promise<Required<Source>> {
  const status = all || path === "-" ? undefined : statSync(toBytes(path));
  // <<Let a folder stand for its timing file>>
  if (status?.isDirectory()) {
    const timing = companion(path, "timing");
    if (timing !== undefined) return openSource(timing);
    throw new Error(NO_TIMING);
  }
  const read = status && status.size <= 256 * 1024 ? readAgain : readBlocks;
  const { blocks, preview } = status?.isFile()
    ? { blocks: read(path), preview: () => readAgain(path) }
    : lookingAhead(all ?? readBlocks(path));
  let head: Buffer = Buffer.alloc(0);
  for await (const block of preview()) {
    head = head.length > 0 ? Buffer.concat([head, block]) : block;
    if (head.length >= 5) break;
  }
  return { head, blocks, preview };
}

// <<Reading a regular file again>>
export async function* readAgain(file: string | number): AsyncGenerator<Buffer> {
  const fd = typeof file === "number" ? file : openSync(toBytes(file), "r");
  try {
    for (const block of blocksOf(fd)) yield await setImmediate(block);
  } finally {
    if (fd !== file) closeSync(fd);
  }
}

// <<Looking ahead in a pipe>>
const LONGEST_PREVIEW = 16 * 1024 * 1024;

function lookingAhead(all: AsyncIterable<Buffer>): Omit<Required<Source>, "head"> {
  const rest = all[Symbol.asyncIterator]();
  const held: Buffer[] = [];
  async function* preview(): AsyncGenerator<Buffer> {
    for (let index = 0, size = 0; size < LONGEST_PREVIEW; ) {
      const next = held[index] ?? ((await rest.next()).value as Buffer | undefined);
      if (next === undefined) return;
      if (next.length === 0 && size < 5) continue;
      held[index++] = next;
      if (next.length === 0) return;
      size += next.length;
      yield next;
    }
  }
  async function* blocks(): AsyncGenerator<Buffer> {
    try {
      for (held.reverse(); held.length > 0; ) yield held.pop() ?? Buffer.alloc(0);
      yield* { [Symbol.asyncIterator]: () => rest };
    } finally {
      await rest.return?.();
    }
  }
  return { blocks: blocks(), preview };
}

// <<Finding a companion file>>
export const NO_TIMING = "is a directory, and has no timing file as a sudo log would";

export function companion(folder: string, name: string): string | undefined {
  return [name, `${name}.gz`]
    .map((one) => join(folder, one))
    .find((path) => statusOf(path, lstatSync)?.isFile());
}

export function statusOf(path: string, stat = statSync): Stats | undefined {
  try {
    return stat(toBytes(path));
  } catch {
    return undefined;
  }
}

// <<A nameless temporary file>>
export function temporaryFile(): number {
  const folder = concerning(tmpdir(), () => mkdtempSync(join(tmpdir(), "forscript-")));
  try {
    return openSync(join(folder, "input"), "wx+", 0o600);
  } finally {
    rmSync(folder, { recursive: true });
  }
}
