// <<file: format/reader.ts>> from appendices/format/index.lit.md. Generated: do not edit.
import { VERSION_CHUNK } from "./chunks.js";
import { Decoder, isEvent } from "./decoder.js";
import type { Event } from "./events.js";
import { type Piece, Scanner } from "./scanner.js";

export type Blocks = AsyncIterable<Buffer> | Iterable<Buffer>;

export async function* readPieces(blocks: Blocks): AsyncGenerator<Piece[]> {
  const scanner = new Scanner();
  let head = Buffer.alloc(0);
  for await (const block of blocks) {
    if (head.length < VERSION_CHUNK.length) {
      head = Buffer.concat([head, block.subarray(0, VERSION_CHUNK.length)]);
      checkVersion(head);
    }
    yield block.length > 0 ? scanner.push(block) : scanner.pause();
    if (scanner.stopped) return;
  }
  yield scanner.end();
}

// <<Recognising a transcript>>
/** Whether the first bytes of a file are those of a transcript, of any version. */
export function isTranscript(head: Buffer): boolean {
  return VERSION_CHUNK.every((byte, at) => at === 3 || byte === (head[at] ?? byte));
}

export function checkVersion(head: Buffer): void {
  if (!isTranscript(head)) throw new Error("not a forscript transcript");
  const version = head[3] ?? 1;
  if (version !== 1) {
    const unknown = `the format's version is ${version}; this program knows only 1`;
    throw new Error(`${unknown} (verify tells whether that byte was changed)`);
  }
}

// <<Reading events from blocks>>
export async function* readTranscript(blocks: Blocks): AsyncGenerator<Event[]> {
  const decoder = new Decoder();
  let size = 0;
  let batch: Event[] = [];
  for await (const pieces of readPieces(blocks)) {
    for (const piece of pieces) {
      decoder.decode(piece, (decoded) => isEvent(decoded) && batch.push(decoded));
      size += piece.raw.length;
    }
    if (batch.length > 0) yield batch;
    batch = [];
  }
  decoder.finish(size, "cut", (event) => batch.push(event));
  if (batch.length > 0) yield batch;
}
