// <<file: encryption/keys.ts>> from appendices/encryption/index.lit.md. Generated: do not edit.
import { closeSync, fstatSync, openSync, readSync } from "node:fs";
import { concerning } from "../format/errors.js";
import { toBytes } from "../format/text.js";

export interface KeyFileLine {
  readonly key: string;
  /** Names the key in a message. */
  readonly where: string;
}

export const IDENTITY = /AGE-SECRET-KEY-/i;
const LONGEST_KEY_FILE = 2 ** 20;
const fromPipes = new Map<string, Buffer>();

export function keysIn(path: string): KeyFileLine[] {
  if (IDENTITY.test(path)) throw new Error("a private key does not belong in an argument");
  const bytes = fromPipes.get(path) ?? concerning(path, () => readKeyFile(path));
  const isWide = bytes[0] === 0xff && bytes[1] === 0xfe;
  const keys = bytes.toString(isWide ? "utf16le" : "utf8").split("\n")
    .map((line, at) => ({ key: line.trim(), where: `${path}: line ${at + 1}` }))
    .filter(({ key }) => key !== "" && !key.startsWith("#"));
  if (keys.length === 0) throw new Error(`${path}: holds no key`);
  return keys;
}

// <<Reading a file of keys>>
function readKeyFile(path: string): Buffer {
  const fd = openSync(toBytes(path), "r");
  try {
    const bytes = Buffer.alloc(LONGEST_KEY_FILE);
    let size = 0;
    for (let count; (count = readSync(fd, bytes.subarray(size))) > 0; ) size += count;
    if (size === bytes.length) throw new Error("is too large to be a file of keys");
    if (!fstatSync(fd).isFile()) fromPipes.set(path, bytes.subarray(0, size));
    return bytes.subarray(0, size);
  } finally {
    closeSync(fd);
  }
}
