import { closest } from "fastest-levenshtein";
import type { Document, Part } from "./document.js";
import { Problems, where } from "./problems.js";
import { rootPath } from "./syntax.js";

export interface Chunk {
  readonly name: string;
  readonly parts: [Part, ...Part[]];
  /** For a root: its path under generated/. */
  readonly path: string | undefined;
}

export type Chunks = ReadonlyMap<string, Chunk>;

/** How deep references may nest. */
export const MAX_DEPTH = 100;
/** File systems allow 255 bytes, and a file is first written under a longer name. */
const MAX_NAME = 240;

function collect(document: Document, problems: Problems): Chunks {
  const chunks = new Map<string, Chunk>();
  for (const part of document.parts) {
    const { name } = part;
    const chunk = chunks.get(name);
    if (!chunk) {
      if (part.continues) problems.add(part, `<<${name}>>+= comes before <<${name}>>=`);
      chunks.set(name, { name, parts: [part], path: rootPath(name) });
      continue;
    }
    const [first] = chunk.parts;
    if (!part.continues && !first.continues) {
      problems.add(part, `second = for <<${name}>>, already defined at ${where(first)}; use +=`);
    }
    chunk.parts.push(part);
  }
  return chunks;
}

function checkRoots(chunks: Chunks, problems: Problems): void {
  const taken: string[] = [];
  for (const { path, parts } of chunks.values()) {
    if (path === undefined) continue;
    if (/[\\:]/.test(path) || path.split("/").some((step) => /^\.{0,2}$/.test(step))) {
      problems.add(parts[0], `root "${path}" is outside generated/, or is no plain relative path`);
    }
    if (path.split("/").some((step) => Buffer.byteLength(step) > MAX_NAME)) {
      problems.add(parts[0], `a name in this root's path passes the limit of ${MAX_NAME} bytes`);
    }
    // Some file systems ignore case, and a file cannot also be a folder.
    const folder = `${path.toLowerCase()}/`;
    const clash = taken.find((other) => other.startsWith(folder) || folder.startsWith(other));
    if (clash) problems.add(parts[0], `root "${path}" clashes with "${clash.slice(0, -1)}"`);
    taken.push(folder);
  }
}

function checkReferences(chunks: Chunks, problems: Problems): void {
  const names = [...chunks.values()].filter((c) => c.path === undefined).map((c) => c.name);
  const reached = new Set<Chunk>();
  const visit = (chunk: Chunk, trail: readonly string[]): void => {
    if (reached.has(chunk)) return;
    reached.add(chunk);
    for (const line of chunk.parts.flatMap((part) => part.lines)) {
      if (!line.reference) continue;
      const { name } = line.reference;
      const target = chunks.get(name);
      if (!target) {
        const hint = names.length > 0 ? `; the nearest name is <<${closest(name, names)}>>` : "";
        problems.add(line, `undefined chunk <<${name}>>${hint}`);
      } else if (trail.includes(name)) {
        const cycle = [...trail.slice(trail.indexOf(name)), name];
        problems.add(line, `cycle: ${cycle.map((step) => `<<${step}>>`).join(" -> ")}`);
      } else if (target.path !== undefined) {
        problems.add(line, `<<${name}>> is a root, and cannot be used in another chunk`);
      } else if (trail.length >= MAX_DEPTH) {
        problems.add(line, `expansion passes the limit of ${MAX_DEPTH} nested chunks`);
      } else {
        visit(target, [...trail, name]);
      }
    }
  };
  const all = [...chunks.values()];
  for (const root of all.filter((chunk) => chunk.path !== undefined)) visit(root, [root.name]);
  const unused = all.filter((chunk) => !reached.has(chunk));
  for (const chunk of unused) {
    problems.add(chunk.parts[0], `unused chunk <<${chunk.name}>>: no file includes it`);
    visit(chunk, [chunk.name]);
  }
}

/** Groups parts into chunks, and checks that they form a forest under the roots. */
export function linkChunks(document: Document): Chunks {
  const problems = new Problems();
  const chunks = collect(document, problems);
  checkRoots(chunks, problems);
  checkReferences(chunks, problems);
  problems.throwIfAny();
  return chunks;
}
