// <<file: formats/gzip.ts>> from appendices/formats/gzip.lit.md. Generated: do not edit.
import { Trouble } from "./trouble.js";

export function isGzip(head: Buffer): boolean {
  return head[0] === 0x1f && head[1] === 0x8b && head[2] === 8 && (head[3] ?? 0) < 0x20;
}

export async function* gunzipped(
  blocks: AsyncIterable<Buffer>, tell: (trouble: Trouble) => void,
): AsyncGenerator<Buffer> {
  const stored = new GzipBytes(blocks[Symbol.asyncIterator]());
  try {
    do {
      await skipHeader(stored);
      yield* inflateMember(stored);
    } while (await stored.skipUntil((byte) => byte !== 0));
  } catch (error) {
    if (!(error instanceof Trouble)) throw error;
    tell(error);
  } finally {
    await stored.blocks.return?.();
  }
}

// <<The stored bytes of a gzip file>>
class GzipBytes {
  offset = 0;
  private block: Buffer = Buffer.alloc(0);
  private at = 0;

  constructor(readonly blocks: AsyncIterator<Buffer>) {}

  async next(most: number): Promise<Buffer> {
    if (!(await this.fill())) {
      throw new Trouble("cut", `the gzip data is cut off at offset ${this.offset}`);
    }
    const slice = this.block.subarray(this.at, this.at + most);
    this.giveBack(-slice.length);
    return slice;
  }

  giveBack(count: number): void {
    [this.at, this.offset] = [this.at - count, this.offset - count];
  }

  private async fill(): Promise<boolean> {
    if (this.at < this.block.length) return true;
    const next = await this.blocks.next();
    if (!next.done) [this.block, this.at] = [next.value, 0];
    return !next.done;
  }

  // <<Take or skip a run of stored bytes>>
  async exactly(count: number): Promise<Buffer> {
    let bytes = Buffer.alloc(0);
    while (bytes.length < count) {
      bytes = Buffer.concat([bytes, await this.next(count - bytes.length)]);
    }
    return bytes;
  }

  /** Whether such a byte comes before the end of the file. */
  async skipUntil(isWanted: (byte: number) => boolean): Promise<boolean> {
    while (await this.fill()) {
      const rest = this.block.subarray(this.at);
      const found = rest.findIndex(isWanted);
      this.giveBack(found < 0 ? -rest.length : -found);
      if (found >= 0) return true;
    }
    return false;
  }
}

// <<Skipping a member's header>>
async function skipHeader(stored: GzipBytes): Promise<void> {
  const { offset } = stored;
  const start = await stored.exactly(1);
  const header = Buffer.concat([start, await stored.exactly(start[0] === 0x1f ? 9 : 0)]);
  if (!isGzip(header)) {
    throw new Trouble("malformed", `other bytes follow the gzip data, at offset ${offset}`);
  }
  const [hasSum, hasExtra, hasName, hasComment] =
    [2, 4, 8, 16].map((flag) => (header.readUInt8(3) & flag) > 0);
  if (hasExtra) await stored.exactly((await stored.exactly(2)).readUInt16LE());
  for (const hasString of [hasName, hasComment]) {
    if (!hasString) continue;
    await stored.skipUntil((byte) => byte === 0);
    await stored.exactly(1);
  }
  if (hasSum) await stored.exactly(2);
}

// <<Inflating a member>>
async function* inflateMember(stored: GzipBytes): AsyncGenerator<Buffer> {
  const { createInflateRaw, crc32 } = await import("node:zlib");
  const inflater = createInflateRaw({ chunkSize: 65536 });
  // <<Define how the inflater is fed>>
  const inflated: Buffer[] = [];
  let wake = (): void => {};
  inflater.on("data", (piece: Buffer) => inflated.push(piece));
  inflater.on("error", () => wake());
  const feed = (slice: Buffer): Promise<void> =>
    new Promise((resolve) => {
      wake = resolve;
      inflater.write(slice, () => setImmediate(resolve));
    });
  let [fed, sum, size] = [0, 0, 0];
  while (inflater.bytesWritten === fed) {
    const slice = await stored.next(8192);
    if (slice.length === 0) yield slice;
    else await feed(slice);
    fed += slice.length;
    for (const piece of inflated.splice(0)) {
      [sum, size] = [crc32(piece, sum), (size + piece.length) % 2 ** 32];
      yield piece;
    }
    const damage = `the gzip data is damaged before offset ${stored.offset}`;
    if (inflater.errored) throw new Trouble("malformed", damage);
  }
  inflater.close();
  stored.giveBack(fed - inflater.bytesWritten);
  // <<Compare a member's checksum>>
  const trailer = await stored.exactly(8);
  if (trailer.readUInt32LE(0) !== sum || trailer.readUInt32LE(4) !== size) {
    const what = `the gzip checksum at offset ${stored.offset - 8} does not match`;
    throw new Trouble("malformed", `${what}, so the content before it may be wrong`);
  }
}
