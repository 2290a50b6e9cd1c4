// <<file: formats/data-log.ts>> from appendices/formats/data-log.lit.md. Generated: do not edit.
import { fromBytes } from "../format/text.js";
import { type EventMaker, LONGEST_EVENT, type Importing } from "./importer.js";
import type { InputFile } from "./inputs.js";

// <<The parts of a log>>
export interface LogPart {
  readonly kind: "header" | "data" | "footer";
  readonly bytes: Buffer;
  readonly offset: number;
}

export async function* asData(blocks: AsyncIterable<Buffer>): AsyncGenerator<LogPart> {
  let offset = 0;
  for await (const bytes of blocks) {
    yield { kind: "data", bytes, offset };
    offset += bytes.length;
  }
}

export type DataReceiver = Pick<EventMaker, "offset" | "data">;

export class DataLog {
  header: string | undefined;
  footer: string | undefined;
  /** Of the next byte. */
  offset = 0;
  private bytes: Buffer = Buffer.alloc(0);
  private at = 0;
  /** What stopped this session: the next one's header, or the end of the file. */
  private stop: LogPart | "end" | undefined;
  /** The rest of a part whose start was joined to `bytes`. */
  private spare: LogPart | undefined;

  constructor(readonly input: InputFile, private readonly parts = asData(input.read())) {}

  // <<Take bytes from a data log>>
  get ready(): number {
    return this.bytes.length - this.at;
  }

  peek(): Buffer {
    return this.bytes.subarray(this.at);
  }

  take(count: number): Buffer {
    const taken = this.bytes.subarray(this.at, this.at + count);
    this.at += taken.length;
    this.offset += taken.length;
    return taken;
  }

  // <<Wait for a data log's bytes>>
  /** Waits until `count` bytes are ready or the session has no more, and gives `ready`. */
  async want(count: number): Promise<number> {
    if (this.ready >= count) return this.ready;
    const pieces = this.ready > 0 ? [this.bytes.subarray(this.at)] : [];
    for (let size = this.ready; size < count && !this.stop; ) {
      const part = this.spare ?? ((await this.parts.next()).value as LogPart | undefined);
      this.spare = undefined;
      if (!part || part.kind === "header") this.stop = part ?? "end";
      if (part?.kind === "footer") this.footer = fromBytes(part.bytes).trim();
      if (part?.kind !== "data") continue;
      const used = size > 0 ? part.bytes.subarray(0, count - size) : part.bytes;
      const rest = part.bytes.subarray(used.length);
      if (rest.length > 0) this.spare = { ...part, bytes: rest };
      pieces.push(used);
      size += used.length;
    }
    [this.bytes, this.at] = [(pieces.length === 1 && pieces[0]) || Buffer.concat(pieces), 0];
    return this.ready;
  }

  // <<Go on to a data log's next session>>
  /** Whether this session is used up, and another follows. */
  async isBeforeHeader(): Promise<boolean> {
    return (await this.want(1)) === 0 && this.stop !== "end";
  }

  async nextSession(): Promise<void> {
    const next = (await this.isBeforeHeader()) ? (this.stop as LogPart) : undefined;
    [this.header, this.footer] = [next && fromBytes(next.bytes), undefined];
    if (next) [this.offset, this.stop] = [next.offset + next.bytes.length, undefined];
  }

  // <<Pour a data log's bytes into events>>
  /** Gives the number of bytes that there were, which may be fewer than `count`. */
  async *pour(
    out: DataReceiver, type: "input" | "output", count = Infinity,
  ): Importing<number> {
    let done = 0;
    while (done < count) {
      const piece = Math.min(count - done, LONGEST_EVENT);
      yield;
      if ((await this.want(count === Infinity ? 1 : piece)) === 0) break;
      out.offset = this.offset;
      const bytes = this.take(piece);
      out.data(type, bytes);
      done += bytes.length;
    }
    return done;
  }
}
