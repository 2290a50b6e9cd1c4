import { readFileSync } from "node:fs";
import { extname, join } from "node:path";
import { NodeCompiler, type NodeError } from "@myriaddreamin/typst-ts-node-compiler";
import type { Block, Paper, Rendering } from "../model.js";
import { titleLines } from "../text.js";
import { EXTRA_FONTS, spell } from "./fonts.js";
import { COLUMNS, fitLines } from "./rows.js";
import { fitColumns } from "./tables.js";

const FOLDER = import.meta.dirname;

/** Adds what needs measuring: folded lines and column widths. */
function laidOut(blocks: readonly Block[], columns: number): object[] {
  const inner = (nested: readonly Block[]): object[] => laidOut(nested, Math.max(20, columns - 5));
  return blocks.map((block) => {
    if (block.kind === "list") return { ...block, items: block.items.map(inner) };
    if (block.kind === "quote") return { ...block, blocks: inner(block.blocks) };
    if (block.kind === "table") return { ...block, ...fitColumns(block) };
    if (!("lines" in block)) return block;
    return { ...block, lines: undefined, ...fitLines(block.lines, columns) };
  });
}

function createCompiler(): NodeCompiler {
  // Typst would also search the machine's fonts, and the bytes would depend on those.
  process.env.FONTCONFIG_FILE = join(FOLDER, "fonts.conf");
  return NodeCompiler.create({ workspace: FOLDER, fontArgs: [{ fontBlobs: EXTRA_FONTS }] });
}

function failure(what: string, error: NodeError | null): Error {
  const messages = (error?.shortDiagnostics ?? []) as { message: string; severity: number }[];
  return new Error(`Typst cannot set ${what}: ${messages[0]?.message ?? "no reason given"}`);
}

/** Gives Typst the pictures, and tries each alone so that a bad one can be named. */
function addImages(compiler: NodeCompiler, { images }: Paper): Record<string, string> {
  const files: Record<string, string> = {};
  [...images].forEach(([path, { bytes }], index) => {
    const name = `image-${index}${extname(path).toLowerCase()}`;
    files[spell(path)] = name;
    compiler.mapShadow(join(FOLDER, name), bytes);
    const trial = compiler.compile({ mainFileContent: `#image("${name}")` });
    if (!trial.result) throw failure(path, trial.takeError());
  });
  return files;
}

/** The paper reaches Typst as JSON, which paper.typ walks. No source text is ever parsed there. */
export function renderPdf(paper: Paper): Rendering {
  const compiler = createCompiler();
  const spelt = JSON.parse(spell(JSON.stringify({ ...paper, images: undefined }))) as Paper;
  const data = {
    title: paper.title,
    titleLines: titleLines(spelt.title),
    digest: paper.digest,
    abstract: laidOut(spelt.abstract, COLUMNS - 12),
    body: laidOut(spelt.body, COLUMNS),
    files: addImages(compiler, paper),
  };
  compiler.mapShadow(join(FOLDER, "paper.json"), Buffer.from(JSON.stringify(data)));
  const compiled = compiler.compile({
    mainFileContent: readFileSync(join(FOLDER, "paper.typ"), "utf8"),
  });
  const document = compiled.result;
  if (!document) throw failure("the paper", compiled.takeError());
  const printed = compiler.query(document, { selector: "<printed>", field: "value" }) as [
    number,
    string[],
  ][];
  return { bytes: compiler.pdf(document, { pdfTags: false }), printed: new Map(printed) };
}
