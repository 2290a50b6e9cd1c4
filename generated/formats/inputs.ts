// <<file: formats/inputs.ts>> from appendices/formats/sources.lit.md. Generated: do not edit.
import { failure } from "../format/errors.js";
import { isTranscript } from "../format/reader.js";
import { gunzipped, isGzip, type Trouble } from "./gzip.js";
import { openSource, type Source } from "./source.js";

// <<What a caller may say about a recording>>
export interface OpenOptions {
  /** The name of the format, where it is not to be found from the content. */
  readonly from?: string;
  /** The timing file of a typescript. */
  readonly timing?: string;
  /** The input log of `script -I`. It may be the file itself, as after `script -B`. */
  readonly inputLog?: string;
  /** The bytes of the file, if the caller has opened it already. */
  readonly source?: Source;
  /** Opens every other file, for a caller that wants to watch them being read. */
  readonly open?: (path: string) => Promise<Source>;
  /** Stands between a transcript's bytes and its decoder, as the verifier does. */
  readonly through?: (content: AsyncIterable<Buffer>) => AsyncIterable<Buffer>;
}

export interface InputFile {
  readonly path: string;
  /** How the stored bytes are wrapped, such as `gzip`; the outermost comes first. */
  readonly wrappers: readonly string[];
  /** Enough of the content to tell its format. */
  readonly head: Buffer;
  /** All the content. It can be read once. */
  read(): AsyncIterable<Buffer>;
  preview(): AsyncIterable<Buffer>;
}

export class InputFiles {
  readonly paths: string[] = [];
  /** What went wrong with gzip; complete once the files have been read. */
  readonly troubles: Trouble[] = [];
  private readonly reading: AsyncIterable<Buffer>[] = [];

  constructor(private readonly open: (path: string) => Promise<Source> = openSource) {}

  // <<Add a file to the inputs>>
  async add(path: string, given?: Source): Promise<InputFile> {
    const opened = given ?? (await this.open(path));
    const source = opened.preview
      ? (opened as Required<Source>)
      : await openSource(path, opened.blocks);
    const subject = this.paths.length > 0 ? `${path}: ` : "";
    this.paths.push(path);
    this.reading.push(source.blocks);
    const content = (blocks: Source["blocks"], troubles: Trouble[]): Source["blocks"] =>
      isGzip(source.head) ? gunzipped(blocks, troubles, subject) : blocks;
    const early: Trouble[] = [];
    const head = isTranscript(source.head)
      ? source.head
      : await headOf(content(source.preview(), early));
    if (head.length === 0 && early[0] && !subject) throw new Error(early[0].message);
    const read = (): Source["blocks"] => content(source.blocks, this.troubles);
    const wrappers = isGzip(source.head) ? ["gzip"] : [];
    return { path, wrappers, head, read, preview: () => content(source.preview(), []) };
  }

  // <<Add a companion, and close all inputs>>
  async addCompanion(path: string): Promise<InputFile> {
    if (path === "-" && this.paths.includes(path)) {
      throw new Error("standard input can stand for only one file");
    }
    return this.add(path).catch((error) => Promise.reject(failure(path, error)));
  }

  async close(): Promise<void> {
    for (const blocks of this.reading) await blocks[Symbol.asyncIterator]().return?.();
  }
}

// <<Reading enough to tell the format>>
const HEAD = 65536;

async function headOf(blocks: AsyncIterable<Buffer>): Promise<Buffer> {
  let head = Buffer.alloc(0);
  for await (const block of blocks) {
    head = Buffer.concat([head, block.subarray(0, HEAD - head.length)]);
    const isCast = /^\{ ?"version": ?[23],.*\}\r?\n/.test(head.toString("latin1", 0, 4096));
    if (head.length === HEAD || isCast || (head.length >= 5 && isTranscript(head))) break;
  }
  return head;
}
