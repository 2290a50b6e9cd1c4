import jsTokens from "js-tokens";
import { type Chunk, type Chunks, MAX_DEPTH } from "./chunks.js";
import type { Part } from "./document.js";
import { DocumentError, type Position, Problems } from "./problems.js";
import { comment } from "./syntax.js";

/** A generated line, and the source line that it came from. */
export interface OutputLine extends Position {
  readonly text: string;
  readonly part: Part;
  /** How many characters of indentation the tangler put before it. */
  readonly added: number;
  /** Whether it is a chunk's name, left as a comment, and not code. */
  readonly isName: boolean;
}

export interface OutputFile {
  /** Relative to generated/. */
  readonly path: string;
  readonly lines: readonly OutputLine[];
  readonly text: string;
}

/** The most that a document may expand to, over all its files. */
export const MAX_LINES = 500_000;
export const MAX_CHARACTERS = 32 * 1024 * 1024;

class Expander {
  private lineCount = 0;
  private characters = 0;

  constructor(private readonly chunks: Chunks) {}

  expand(chunk: Chunk, indent: string, depth: number, into: OutputLine[]): void {
    for (const part of chunk.parts) {
      for (const { file, line, text: own, reference } of part.lines) {
        const text = own === "" ? "" : indent + own;
        const added = text.length - own.length;
        this.count({ file, line }, text, depth);
        into.push({ file, line, text, part, added, isName: reference !== undefined });
        const target = reference && this.chunks.get(reference.name);
        if (target) this.expand(target, indent + reference.indent, depth + 1, into);
      }
    }
  }

  private count(at: Position, text: string, depth: number): void {
    this.characters += text.length + 1;
    if (++this.lineCount > MAX_LINES || this.characters > MAX_CHARACTERS || depth > MAX_DEPTH) {
      const limit = `${MAX_LINES} lines, ${MAX_CHARACTERS} characters or ${MAX_DEPTH} nested chunks`;
      throw new DocumentError([{ ...at, message: `expansion passes the limit of ${limit}` }]);
    }
  }
}

function addBanner(root: Chunk, lines: OutputLine[]): void {
  if (root.name.endsWith(".json")) return;
  const [part] = root.parts;
  const text = comment(part.header, `<<${root.name}>> from ${part.file}. Generated: do not edit.`);
  const index = /^#(!|compdef)/.test(lines[0]?.text ?? "") ? 1 : 0;
  lines.splice(index, 0, { file: part.file, line: part.line, text, part, added: 0, isName: true });
}

/** Indentation or a name put inside a literal would change the program's data. */
function checkLiterals({ path, text, lines }: OutputFile, problems: Problems): void {
  if (!/\.[cm]?[jt]sx?$/.test(path) || !/`|\\\n/.test(text)) return;
  let index = 0;
  for (const { type, value } of jsTokens(text)) {
    if (!value.includes("\n")) continue;
    const start = lines[index];
    const breaks = value.split("\n").length - 1;
    const inside = lines.slice(index + 1, index + 1 + breaks);
    index += breaks;
    if (start && /Template|String/.test(type) && inside.some((l) => l.added > 0 || l.isName)) {
      problems.add(
        start,
        "indentation or a chunk's name would change this multi-line template literal",
      );
    }
  }
}

export function expandRoots(chunks: Chunks): OutputFile[] {
  const expander = new Expander(chunks);
  const problems = new Problems();
  const files: OutputFile[] = [];
  for (const chunk of chunks.values()) {
    if (chunk.path === undefined) continue;
    const lines: OutputLine[] = [];
    expander.expand(chunk, "", 1, lines);
    addBanner(chunk, lines);
    const file = { path: chunk.path, lines, text: lines.map(({ text }) => `${text}\n`).join("") };
    checkLiterals(file, problems);
    files.push(file);
  }
  problems.throwIfAny();
  return files.sort((a, b) => (a.path < b.path ? -1 : 1));
}
