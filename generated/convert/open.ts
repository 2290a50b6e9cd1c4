// <<file: convert/open.ts>> from appendices/formats.lit.md. Generated: do not edit.
import type { Events } from "../format/events.js";
import { checkVersion, readTranscript } from "../format/reader.js";
import { readBlocks } from "../system/blocks.js";

export interface Source {
  readonly head: Buffer;
  /** All the bytes, the head included. They can be read once. */
  readonly blocks: AsyncIterable<Buffer>;
}

export interface OpenOptions {
  /** The name of the format, where it is not to be found from the content. */
  readonly from?: string;
  /** The timing file of a typescript. */
  readonly timing?: string;
  /** The input log of `script -I`. It may be the file itself, as after `script -B`. */
  readonly inputLog?: string;
  /** The bytes of the file, if the caller has opened it already. */
  readonly source?: Source;
}

export interface Recording {
  readonly format: string;
  readonly events: Events;
  /** Every file that is read, companions such as a timing file included. */
  readonly files: readonly string[];
}

export async function openSource(path: string, all = readBlocks(path)): Promise<Source> {
  const first = await all.next();
  const head = first.done ? Buffer.alloc(0) : first.value;
  async function* blocks(): AsyncGenerator<Buffer> {
    yield head;
    yield* all;
  }
  return { head, blocks: blocks() };
}

export async function openRecording(
  path: string,
  options: OpenOptions = {},
): Promise<Recording> {
  const source = options.source ?? (await openSource(path));
  checkVersion(source.head);
  return { format: "forscript", events: readTranscript(source.blocks), files: [path] };
}
