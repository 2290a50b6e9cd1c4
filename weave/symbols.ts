import ts from "typescript";
import type { OutputFile } from "../tangle/expand.js";
import { where } from "../tangle/problems.js";
import type { Program } from "../tangle/program.js";
import { type Compilation, compileScripts } from "./compiler.js";
import { declarationsOf, type Role, roleOf } from "./declarations.js";
import { cut, type Mark, marksOf, scriptMarks } from "./highlight.js";
import type { Span } from "./model.js";

/** Something that the program declares. */
export interface Identifier extends Role {
  readonly id: string;
  readonly name: string;
  readonly path: string;
  /** The number of the chunk that defines it, and those of the others that use it. */
  readonly definedIn: number;
  readonly usedIn: Set<number>;
}

export interface Symbols {
  /** Those that are indexed, in the order of their chunks. */
  readonly identifiers: readonly Identifier[];
  /** The spans of each line of program text, by its `file:line`. */
  readonly spans: ReadonlyMap<string, readonly Span[]>;
}

/** A local name matters to a reader of the index only if it reaches into another chunk. */
function isIndexed({ scope, usedIn }: Identifier): boolean {
  return scope === "module" || scope === "member" || (scope === "local" && usedIn.size > 0);
}

class Resolver {
  /** By place in the literate source, so a chunk that is used twice defines its names once. */
  readonly identifiers = new Map<string, Identifier>();

  constructor(private readonly compilation: Compilation) {}

  /** Notes a name's use, and says how to print it. */
  describe(name: ts.MemberName): Omit<Span, "text"> {
    const here = this.origin(name);
    const isImport = ts.isImportSpecifier(name.parent) || ts.isImportClause(name.parent);
    const meanings = declarationsOf(this.compilation.checker, name).flatMap(
      (declared) => this.identifier(declared) ?? [],
    );
    for (const { definedIn, usedIn } of meanings) {
      if (here && !isImport && here.chunk !== definedIn) usedIn.add(here.chunk);
    }
    const [first] = meanings;
    if (!first) return {};
    if (this.identifiers.get(here?.key ?? "") !== first) return { to: first.id };
    const stands = first.scope === "module" || first.what === "method of";
    return { id: first.id, style: stands ? "definition" : undefined };
  }

  private origin(name: ts.Node): { key: string; chunk: number; path: string } | undefined {
    const script = name.getSourceFile();
    const file = this.compilation.scripts.get(script);
    if (!file) return undefined;
    const { line, character } = script.getLineAndCharacterOfPosition(name.getStart());
    const origin = file.lines[line];
    if (!origin) return undefined;
    const key = `${where(origin)}:${character - origin.added}`;
    return { key, chunk: origin.part.number, path: file.path };
  }

  private identifier(declared: ts.MemberName): Identifier | undefined {
    const origin = this.origin(declared);
    if (!origin) return undefined;
    const { key, chunk, path } = origin;
    const identifier = this.identifiers.get(key) ?? {
      ...roleOf(declared),
      id: `i${this.identifiers.size.toString(36)}`,
      name: declared.text,
      path,
      definedIn: chunk,
      usedIn: new Set<number>(),
    };
    this.identifiers.set(key, identifier);
    return identifier;
  }
}

/** Takes off the indentation that the tangler added. */
function unindented([first, ...rest]: readonly Span[], added: number): Span[] {
  if (!first) return [];
  if (first.text.length > added) return [{ ...first, text: first.text.slice(added) }, ...rest];
  return unindented(rest, added - first.text.length);
}

/** Colours and cross-references the generated files, and carries that back to the source. */
export function symbolsOf(program: Program): Symbols {
  const compilation = compileScripts(program);
  const resolver = new Resolver(compilation);
  const marks = new Map<OutputFile, Mark[]>();
  for (const [script, file] of compilation.scripts) {
    marks.set(
      file,
      scriptMarks(script, (name) => resolver.describe(name)),
    );
  }
  const spans = new Map<string, Span[]>();
  for (const file of program.files) {
    const language = file.lines[0]?.part.language ?? "";
    const texts = file.lines.map(({ text }) => text);
    const lines = cut(texts, marks.get(file) ?? marksOf(file.text, language));
    file.lines.forEach((line, index) => {
      const own = unindented(lines[index] ?? [], line.added);
      if (!spans.has(where(line))) spans.set(where(line), own);
    });
  }
  const identifiers = [...resolver.identifiers.values()].filter(isIndexed);
  identifiers.sort((a, b) => a.definedIn - b.definedIn);
  keepLiveAnchors(spans, identifiers);
  return { identifiers, spans };
}

/** Drops anchors that nothing leads to, which keeps the HTML light. */
function keepLiveAnchors(lines: Map<string, Span[]>, indexed: readonly Identifier[]): void {
  const all = [...lines.values()].flat();
  const anchors = new Set(all.map(({ id }) => id));
  const wanted = new Set([...all.map(({ to }) => to), ...indexed.map(({ id }) => id)]);
  const live = (id: string | undefined): string | undefined =>
    anchors.has(id) && wanted.has(id) ? id : undefined;
  for (const [key, spans] of lines) {
    lines.set(
      key,
      spans.map((span) => ({ ...span, id: live(span.id), to: live(span.to) })),
    );
  }
}
