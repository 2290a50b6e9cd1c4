// <<file: formats/wrappers.ts>> from appendices/formats/wrappers.lit.md. Generated: do not edit.
import { decryptorFor } from "../encryption/decryptor.js";
import { headerIn, isEnvelope } from "../encryption/envelope.js";
import { decompressed } from "./decompressor.js";
import { gunzipped, isGzip } from "./gzip.js";
import type { Trouble } from "./trouble.js";

export type Unwrap = (
  blocks: AsyncIterable<Buffer>, tell: (trouble: Trouble) => void,
) => AsyncIterable<Buffer>;

export interface Wrapper {
  readonly name: string;
  readonly recognises: (head: Buffer) => boolean;
  readonly open: (head: Buffer, identities: readonly string[]) => Unwrap | Promise<Unwrap>;
}

// <<The kinds of wrapper>>
export const GZIP: Wrapper = { name: "gzip", recognises: isGzip, open: () => gunzipped };

const COMPRESSIONS = [
  GZIP,
  byProgram("xz", /^\xfd7zXZ\0/),
  byProgram("bzip2", /^BZh[1-9](1AY&SY|\x17rE8P\x90)/),
  byProgram("zstd", /^(\x28\xb5\x2f\xfd|[\x50-\x5f]\x2a\x4d\x18)/),
];

const ENCRYPTION: Wrapper = {
  name: "encryption", recognises: isEnvelope, open: decryptorFor,
};

function byProgram(name: string, magic: RegExp): Wrapper {
  return {
    name,
    recognises: (head) => magic.test(head.toString("latin1", 0, 10)),
    open: () => (blocks, tell) => decompressed(name, blocks, tell),
  };
}

/** From the outside in, the wrappers of which a file may have one. */
export const LAYERS: readonly (readonly Wrapper[])[] = [COMPRESSIONS, [ENCRYPTION]];

/** Whether this much of a file is enough to open its wrapper. */
export function isWrapped(head: Buffer): boolean {
  if (isEnvelope(head)) return headerIn(head) !== undefined;
  return head.length >= 10 && COMPRESSIONS.some(({ recognises }) => recognises(head));
}
