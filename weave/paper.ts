import { Problems } from "../tangle/problems.js";
import { manifest, type Program } from "../tangle/program.js";
import { digestSection } from "./digest.js";
import { Glossary } from "./glossary.js";
import { chunkIndex, fileIndex, identifierIndex } from "./indexes.js";
import { InlineReader } from "./inline.js";
import { Links } from "./links.js";
import { Listings } from "./listing.js";
import type { Block, Paper } from "./model.js";
import { outlineOf } from "./outline.js";
import { placementOf } from "./placement.js";
import { ProseReader } from "./prose.js";
import { symbolsOf } from "./symbols.js";
import { curl } from "./text.js";

/** Takes out the title, and the blocks under "Abstract". */
function divide(blocks: readonly Block[]): { abstract: Block[]; body: Block[] } {
  const divided = { abstract: [] as Block[], body: [] as Block[] };
  let into = divided.body;
  for (const block of blocks) {
    if (block.kind === "heading") into = block.id === "abstract" ? divided.abstract : divided.body;
    if (block.kind !== "heading" || block.depth > 0) into.push(block);
  }
  return divided;
}

/** Makes the paper of a program. Throws a DocumentError that lists the broken links. */
export function paperOf(program: Program, name: string): Paper {
  const { document } = program;
  const problems = new Problems();
  const outline = outlineOf(document);
  const placement = placementOf(program);
  const symbols = symbolsOf(program);
  const listings = new Listings(program, placement, symbols);
  const inline = new InlineReader(document.directory, new Links(program, outline, problems));
  const glossary = new Glossary(problems);
  const prose = new ProseReader(outline, inline, glossary, (part) => listings.of(part));
  const { abstract, body } = divide(prose.read(document.blocks));
  problems.throwIfAny();

  const hashes = manifest(program);
  const title = [...outline.values()].find(({ role }) => role === "title")?.title;
  const hasCode = program.files.length > 0;
  return {
    title: curl(title || name),
    digest: hashes.digest,
    abstract,
    body: [
      ...glossary.linked(body),
      ...glossary.blocks,
      ...(hasCode ? [...fileIndex(program), ...chunkIndex(program, placement)] : []),
      ...(symbols.identifiers.length > 0 ? identifierIndex(symbols.identifiers) : []),
      ...digestSection(program, hashes),
    ],
    images: inline.images,
  };
}
