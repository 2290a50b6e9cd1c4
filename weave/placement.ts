import type { Chunk } from "../tangle/chunks.js";
import type { Part } from "../tangle/document.js";
import type { OutputLine } from "../tangle/expand.js";
import type { Program } from "../tangle/program.js";
import { append } from "./text.js";

/** The lines of a generated file that a part becomes, with the chunks that it names. */
export interface Stretch {
  readonly path: string;
  readonly first: number;
  readonly last: number;
}

export interface Placement {
  readonly stretches: ReadonlyMap<Part, readonly Stretch[]>;
  /** For each chunk's name, the numbers of the parts that refer to it. */
  readonly users: ReadonlyMap<string, readonly number[]>;
}

/** Whether a line is the tangler's "do not edit" comment, which stands for a root's header. */
export const isBanner = (line: OutputLine): boolean => line.line === line.part.line;

export function placementOf({ document, chunks, files }: Program): Placement {
  const stretches = new Map<Part, Stretch[]>();
  const roots = new Map([...chunks.values()].map((chunk) => [chunk.path, chunk]));
  for (const { path, lines } of files) {
    const numbers = lines.flatMap((line, index) => (isBanner(line) ? [] : [index + 1]));
    let done = 0;
    const walk = (chunk: Chunk | undefined): void => {
      for (const part of chunk?.parts ?? []) {
        const first = numbers[done] ?? 0;
        for (const { reference } of part.lines) {
          done++;
          if (reference) walk(chunks.get(reference.name));
        }
        const last = numbers[done - 1] ?? 0;
        if (part.lines.length > 0) append(stretches, part, { path, first, last });
      }
    };
    walk(roots.get(path));
  }
  const users = new Map<string, number[]>();
  for (const { lines, number } of document.parts) {
    for (const { reference } of lines) if (reference) append(users, reference.name, number);
  }
  return { stretches, users };
}
