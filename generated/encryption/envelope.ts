// <<file: encryption/envelope.ts>> from appendices/encryption/index.lit.md. Generated: do not edit.
import { createCipheriv, createHash } from "node:crypto";

const FIRST_LINE = "forscript encrypted 1\n";
/** How every age file begins, in base64. */
const AGE_START = Buffer.from("age-encryption.org/v1").toString("base64");
export const LONGEST_HEADER = 65536;

/** Encrypts a stream or, given the ciphertext, decrypts it. */
export function keyStream(key: Buffer): (bytes: Buffer) => Buffer {
  const cipher = createCipheriv("aes-256-ctr", key, Buffer.alloc(16));
  return (bytes) => cipher.update(bytes);
}

export function envelopeHeader(wrappedKey: Uint8Array): Buffer {
  const lines = `${FIRST_LINE}${Buffer.from(wrappedKey).toString("base64")}\n`;
  return Buffer.from(`${lines}${createHash("sha256").update(lines).digest("hex")}\n`);
}

// <<Recognising an envelope>>
export function isEnvelope(head: Buffer): boolean {
  const text = head.toString("latin1", 0, 64);
  const right = [...FIRST_LINE].filter((character, at) => text[at] === character);
  return right.length >= 18 || text.startsWith(AGE_START, FIRST_LINE.length);
}

/** Gives `undefined` unless all three lines are there. */
export function headerIn(head: Buffer): string | undefined {
  return /^([^\n]*\n){3}/.exec(head.toString("latin1", 0, LONGEST_HEADER))?.[0];
}

// <<Reading an envelope's header>>
export function parseEnvelope(head: Buffer): { wrappedKey: Buffer; size: number } {
  const header = headerIn(head) ?? "";
  const wrappedKey = Buffer.from(header.split("\n")[1] ?? "", "base64");
  const size = header.length;
  if (envelopeHeader(wrappedKey).toString() === header) return { wrappedKey, size };
  const version = /^forscript encrypted (\d+)\n/.exec(header)?.[1] ?? "1";
  const other = version === "1" ? "" : `, or of version ${version}, which we do not know`;
  const fault = header ? `damaged${other}` : "cut off or damaged";
  throw unopened("DAMAGED_HEADER", `, but its header is ${fault}; no key can open it`);
}

/** The code tells a command that walks a folder that this is a recording. */
export function unopened(code: string, why: string): Error {
  return Object.assign(new Error(`is encrypted${why}`), { code });
}
