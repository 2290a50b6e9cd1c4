// <<file: format/chunks.ts>> from forscript.lit.md. Generated: do not edit.
export const SO = 0x0e;
export const SI = 0x0f;
export const DLE = 0x10;

/** Every transcript starts with this chunk: file version 1. */
export const VERSION_CHUNK = Buffer.of(SO, SO, 0x01, 1, SI);
/** The most bytes that one chunk may take in the file. */
export const MAX_CHUNK = 16 * 1024 * 1024;

// <<The types of meta chunk>>
export const TYPE = {
  version: 0x01, begin: 0x02, end: 0x03, resize: 0x11,
  environment: 0x12, locale: 0x13, delay: 0x16,
  literal: 0x20, details: 0x21, listener: 0x22, act: 0x23, message: 0x24,
  ending: 0x25, import: 0x26, filler: 0x27,
  certificate: 0x28, checkpoint: 0x29, seal: 0x2a,
  process: 0x2b, schedule: 0x30, redaction: 0x31,
} as const;

export const FIXED_SIZE: Readonly<Record<number, number>> = {
  [TYPE.version]: 1, [TYPE.begin]: 10, [TYPE.end]: 1, [TYPE.resize]: 4,
  [TYPE.delay]: 8, [TYPE.message]: 4,
};

// <<Escaping, and its inverse>>
export function frame(head: readonly number[], payload: Uint8Array): Buffer {
  const chunk = Buffer.allocUnsafe(head.length + 2 * payload.length + 1);
  let size = 0;
  for (; size < head.length; size++) chunk[size] = head[size] ?? 0;
  for (let at = 0; at < payload.length; at++) {
    const byte = payload[at] ?? 0;
    if (byte >= SO && byte <= DLE) chunk[size++] = DLE;
    chunk[size++] = byte;
  }
  chunk[size++] = SI;
  if (size > MAX_CHUNK) throw new Error("a chunk would pass the limit of 16 MiB");
  return chunk.subarray(0, size);
}

export function unescaped(stored: Buffer): Buffer {
  if (!stored.includes(DLE)) return stored;
  const payload = Buffer.allocUnsafe(stored.length);
  let size = 0;
  for (let at = 0; at < stored.length; at++) {
    payload[size++] = stored[stored[at] === DLE ? ++at : at] ?? 0;
  }
  return payload.subarray(0, size);
}
