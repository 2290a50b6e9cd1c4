import { createHash } from "node:crypto";
import { isAbsolute, join, relative, resolve } from "node:path";
import { type Chunks, linkChunks } from "./chunks.js";
import { type Document, type OnRead, readDocument } from "./document.js";
import { expandRoots, type OutputFile } from "./expand.js";
import type { Position } from "./problems.js";

export const MAIN_DOCUMENT = "forscript.lit.md";

export interface Program {
  readonly document: Document;
  readonly chunks: Chunks;
  readonly files: readonly OutputFile[];
  /** The folder generated/, beside the document. */
  readonly target: string;
}

/** Tangles in memory. Throws a DocumentError; writes nothing. */
export function tangle(path: string = MAIN_DOCUMENT, onRead?: OnRead): Program {
  const document = readDocument(path, onRead);
  const chunks = linkChunks(document);
  const target = join(document.directory, "generated");
  return { document, chunks, files: expandRoots(chunks), target };
}

/** Where a line and column of a generated file stand in the literate source. */
export function locate(
  program: Program,
  path: string,
  line: number,
  column: number,
): Position & { column: number } {
  const inside = relative(program.target, resolve(path));
  const lines = program.files.find((file) => file.path === inside)?.lines;
  const origin = lines?.[Math.min(line, lines.length) - 1];
  if (!origin) return { file: isAbsolute(path) ? relative(".", path) : path, line, column };
  return { file: origin.file, line: origin.line, column: Math.max(1, column - origin.added) };
}

export interface Manifest {
  readonly files: readonly { readonly path: string; readonly sha256: string }[];
  /** The SHA-256 of what `sha256sum` prints for those files, in that order. */
  readonly digest: string;
}

/** The hash of each source and generated file, sorted by path, and of them all. */
export function manifest({ document, files }: Program): Manifest {
  const sha256 = (text: string): string => createHash("sha256").update(text).digest("hex");
  const generated = files.map(({ path, text }) => ({ path: `generated/${path}`, text }));
  const hashes = [...document.sources, ...generated]
    .map(({ path, text }) => ({ path, sha256: sha256(text) }))
    .sort((a, b) => Buffer.compare(Buffer.from(a.path), Buffer.from(b.path)));
  const listing = hashes.map((file) => `${file.sha256}  ${file.path}\n`).join("");
  return { files: hashes, digest: sha256(listing) };
}
