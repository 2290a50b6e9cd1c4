// <<file: formats/inputs.ts>> from appendices/formats/sources.lit.md. Generated: do not edit.
import { failure } from "../format/errors.js";
import { isTranscript } from "../format/reader.js";
import { openSource, type Source } from "./source.js";
import { Trouble } from "./trouble.js";
import { isWrapped, LAYERS, type Unwrap } from "./wrappers.js";

// <<What a caller may say about a recording>>
export interface OpenOptions {
  /** The name of the format, where it is not to be found from the content. */
  readonly from?: string;
  /** The timing file of a typescript. */
  readonly timing?: string;
  /** The input log of `script -I`. It may be the file itself, as after `script -B`. */
  readonly inputLog?: string;
  /** The files of private keys that may open an encrypted transcript. */
  readonly identity?: string | readonly string[];
  /** `COLUMNSxROWS`, for a session that states no window size. */
  readonly size?: string;
  /** An offset such as `+08:00`, for a date that does not settle its zone. */
  readonly zone?: string;
  /** Each delay of the timing file stands one line late, as before util-linux 2.25. */
  readonly lateDelays?: boolean;
  /** What the events are for; by default `bytes`. */
  readonly use?: "bytes" | "playback" | "screen";
  /** Told of each thing that is assumed. */
  readonly onAssumption?: (sentence: string) => void;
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
  /** What was wrong with the wrappers; complete once the files have been read. */
  readonly troubles: Trouble[] = [];
  /** No file has any content. */
  isEmpty = true;
  private readonly reading: AsyncIterable<Buffer>[] = [];

  constructor(readonly options: OpenOptions = {}) {}

  // <<Add a file to the inputs>>
  async add(path: string, given?: Source, layers = LAYERS): Promise<InputFile> {
    const opened = given ?? (await (this.options.open ?? openSource)(path));
    const source = opened.preview
      ? (opened as Required<Source>)
      : await openSource(path, opened.blocks);
    const subject = this.paths.length > 0 ? `${path}: ` : "";
    this.paths.push(path);
    this.reading.push(source.blocks);
    let head = isTranscript(source.head) ? source.head : await headOf(source.preview());
    let content: Unwrap = (blocks) => blocks;
    const wrappers: string[] = [];
    for (const choices of layers) {
      const wrapper = choices.find(({ recognises }) => recognises(head));
      if (!wrapper) continue;
      const outer: Unwrap = content;
      const inner = await wrapper.open(head, [this.options.identity ?? []].flat());
      content = (blocks, tell) => inner(outer(blocks, tell), tell);
      wrappers.push(wrapper.name);
      const early: Trouble[] = [];
      head = await headOf(content(source.preview(), (trouble) => early.push(trouble)));
      if (head.length === 0 && early[0] && !subject) throw new Error(early[0].message);
    }
    this.isEmpty &&= head.length === 0;
    const tell = ({ kind, message }: Trouble): void =>
      void this.troubles.push(new Trouble(kind, subject + message));
    const read = (): Source["blocks"] => content(source.blocks, tell);
    return { path, wrappers, head, read, preview: () => content(source.preview(), () => {}) };
  }

  // <<Add a companion, and close all inputs>>
  async addCompanion(path: string, layers = LAYERS): Promise<InputFile> {
    if (path === "-" && this.paths.includes(path)) {
      throw new Error("standard input can stand for only one file");
    }
    return this.add(path, undefined, layers).catch((e) => Promise.reject(failure(path, e)));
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
    if (head.length === HEAD || isCast || isWrapped(head)) break;
    if (head.length >= 5 && isTranscript(head)) break;
  }
  return head;
}
