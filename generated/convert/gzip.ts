// <<file: convert/gzip.ts>> from appendices/formats.lit.md. Generated: do not edit.
export interface Trouble {
  readonly kind: "cut" | "malformed";
  readonly message: string;
}

export function isGzip(head: Buffer): boolean {
  return head[0] === 0x1f && head[1] === 0x8b && head[2] === 8 && (head[3] ?? 0) < 0x20;
}

export async function* gunzipped(
  blocks: AsyncIterable<Buffer>, troubles: Trouble[], subject = "",
): AsyncGenerator<Buffer> {
  const inflater = (await import("node:zlib")).createGunzip({ chunkSize: 65536 });
  // <<Define how the inflater is fed>>
  const inflated: Buffer[] = [];
  let error: NodeJS.ErrnoException | undefined;
  let wake = (): void => {};
  inflater.on("data", (piece: Buffer) => inflated.push(piece));
  inflater.on("error", (cause) => (error = cause));
  inflater.on("close", () => wake());
  const feed = (slice?: Buffer): Promise<void> =>
    new Promise((resolve) => {
      wake = resolve;
      if (inflater.closed) resolve();
      else if (slice) inflater.write(slice, (failed) => failed || resolve());
      else inflater.end();
    });
  let [size, unpadded] = [0, 0];
  for await (const block of blocks) {
    if (block.length === 0) yield block;
    const last = block.findLastIndex((byte) => byte !== 0);
    if (last >= 0) unpadded = size + last + 1;
    for (const slice of slicesOf(block)) {
      if (!error) await feed(slice);
      size += slice.length;
      yield* inflated.splice(0);
      if (error) break;
    }
    if (error) break;
  }
  if (!error) await feed();
  yield* inflated;
  // <<Note why inflating stopped>>
  if (error?.code === "Z_BUF_ERROR") {
    const message = `${subject}the gzip data is cut off at offset ${size}`;
    troubles.push({ kind: "cut", message });
  } else if (error) {
    const message = `${subject}the gzip data is damaged before offset ${size}`;
    troubles.push({ kind: "malformed", message: `${message} (${error.message})` });
  } else if (inflater.bytesWritten < unpadded) {
    const message = `${subject}other bytes follow the gzip data, and are not read`;
    troubles.push({ kind: "malformed", message });
  }
}

// <<Slices for the inflater>>
function* slicesOf(block: Buffer): Generator<Buffer> {
  const last = Math.max(0, block.length - 8);
  for (let at = 0; at < last; at += 8192) {
    yield block.subarray(at, Math.min(last, at + 8192));
  }
  if (block.length > 0) yield block.subarray(last);
}
