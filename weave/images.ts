import { readFileSync } from "node:fs";
import { extname, join } from "node:path";
import type { Image } from "./model.js";

const TYPES: Readonly<Record<string, string>> = {
  ".svg": "image/svg+xml",
  ".png": "image/png",
  ".jpg": "image/jpeg",
  ".jpeg": "image/jpeg",
  ".gif": "image/gif",
  ".webp": "image/webp",
};

/** Reads a picture for embedding. Throws an error that says why it cannot be. */
export function readImage(directory: string, path: string): Image {
  const type = TYPES[extname(path).toLowerCase()];
  if (!type) throw new Error(`a picture must be one of ${Object.keys(TYPES).join(" ")}`);
  if (path.startsWith("../")) throw new Error("it is outside the document's folder");
  try {
    const bytes = readFileSync(join(directory, path));
    if (!type.includes("svg")) return { type, bytes };
    // A checkout's line ends must not change the paper.
    return {
      type,
      bytes: Buffer.from(bytes.toString("latin1").replaceAll("\r\n", "\n"), "latin1"),
    };
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    const why = code === "ENOENT" ? `there is no file ${path}` : `cannot read ${path}: ${code}`;
    throw new Error(why, { cause: error });
  }
}
