import type { Block as Source, Part } from "../tangle/document.js";
import { isExample } from "../tangle/syntax.js";
import type { Glossary } from "./glossary.js";
import { highlight } from "./highlight.js";
import type { InlineReader } from "./inline.js";
import type { Alignment, Block, Listing, Table, Text } from "./model.js";
import type { Outline } from "./outline.js";

/** A token, with the tokens between it and the one that closes it. */
interface Tree extends Source {
  readonly children: readonly Tree[];
}

function treesOf(sources: Iterator<Source, undefined>): Tree[] {
  const trees: Tree[] = [];
  for (let source; (source = sources.next().value) && source.token.nesting >= 0;) {
    trees.push({ ...source, children: source.token.nesting > 0 ? treesOf(sources) : [] });
  }
  return trees;
}

function example(content: string, info: string): Block {
  const lines = content.replace(/\n$/, "").split("\n");
  // The paper's own label replaces a bare marker.
  if (isExample(lines[0] ?? "") && /example\W*$/.test(lines[0]?.slice(0, 17) ?? "")) lines.shift();
  const language = info.trim().split(/\s/)[0] ?? "";
  return { kind: "example", lines: highlight(lines, language).map((spans) => ({ spans })) };
}

const labelled = (label: string, caption: Text): Text => [
  { kind: "strong", content: [`${label}.`] },
  " ",
  ...caption,
];

/** Turns the tangler's tokens into the paper's blocks. */
export class ProseReader {
  private figures = 0;
  private tables = 0;

  constructor(
    private readonly outline: Outline,
    private readonly inline: InlineReader,
    private readonly glossary: Glossary,
    private readonly listingOf: (part: Part) => Listing,
  ) {}

  read(sources: readonly Source[]): Block[] {
    return this.blocks(treesOf(sources.values()));
  }

  private blocks(trees: readonly Tree[]): Block[] {
    const blocks: Block[] = [];
    for (const tree of trees) {
      const block = this.block(tree);
      if (block.kind === "heading" || block.kind === "table") this.glossary.see(block, tree);
      const last = blocks.at(-1);
      const [first, ...rest] = block.kind === "paragraph" ? block.content : [];
      if (last?.kind === "table" && typeof first === "string" && first.startsWith("Table: ")) {
        const caption = labelled(`Table ${++this.tables}`, [first.slice(7), ...rest]);
        blocks[blocks.length - 1] = { ...last, caption };
      } else blocks.push(block);
    }
    return blocks;
  }

  private block(tree: Tree): Block {
    const { token, part, children } = tree;
    const section = this.outline.get(token);
    if (section) {
      const { id, role, depth, number } = section;
      return {
        kind: "heading",
        id,
        depth,
        number,
        isPart: role === "part",
        content: this.text(tree),
      };
    }
    switch (token.type) {
      case "paragraph_open":
        return this.paragraph(tree);
      case "table_open":
        return this.table(tree);
      case "blockquote_open":
        return { kind: "quote", blocks: this.blocks(children) };
      case "bullet_list_open":
      case "ordered_list_open": {
        const start = token.tag === "ol" ? Number(token.attrGet("start") ?? 1) : undefined;
        return { kind: "list", start, items: children.map((item) => this.blocks(item.children)) };
      }
      case "hr":
        return { kind: "rule" };
      default:
        // A fence, an indented block or raw HTML.
        return part ? this.listingOf(part) : example(token.content, token.info);
    }
  }

  private text({ children: [inline] }: Tree): Text {
    return inline ? this.inline.read(inline.token, inline) : [];
  }

  private paragraph(tree: Tree): Block {
    const content = this.text(tree);
    const [picture] = content;
    const image = tree.children[0]?.token.children?.find(({ type }) => type === "image");
    if (content.length > 1 || !image || typeof picture !== "object" || picture.kind !== "picture") {
      return { kind: "paragraph", content };
    }
    const caption = labelled(`Figure ${++this.figures}`, this.inline.read(image, tree));
    return { kind: "figure", picture, caption };
  }

  private table({ children }: Tree): Table {
    const rows = children.flatMap((group) => group.children).map((row) => row.children);
    const alignments = (rows[0] ?? []).map(
      ({ token }) => (String(token.attrGet("style")).split(":")[1] ?? "left") as Alignment,
    );
    return { kind: "table", alignments, rows: rows.map((row) => row.map((c) => this.text(c))) };
  }
}
