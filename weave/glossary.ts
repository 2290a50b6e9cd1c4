import type { Position, Problems } from "../tangle/problems.js";
import { where } from "../tangle/problems.js";
import { lettered } from "./indexes.js";
import type { Block, Heading, Inline, Table, Text } from "./model.js";
import { backHeading, link, paragraph, plain } from "./text.js";

interface Term {
  readonly name: string;
  readonly meaning: Text;
  readonly at: Position;
  /** The section that defines it, and the part in which that stands. */
  readonly section: Heading | undefined;
  readonly part: Heading | undefined;
}

const idOf = (name: string): string => `term-${name.replace(/[^\p{L}\p{N}]+/gu, "-")}`;

/** Matches a term as whole words, in the singular or the plural. */
function patternOf(name: string): string {
  const words = name.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");
  return words.endsWith("y") ? `${words}s?|${words.slice(0, -1)}ies` : `${words}(?:e?s)?`;
}

/** Gathers the tables of terms, and links each term's first use in a chapter to its entry. */
export class Glossary {
  private readonly terms = new Map<string, Term>();
  private section: Heading | undefined;
  private part: Heading | undefined;

  constructor(private readonly problems: Problems) {}

  /** Is shown each heading and table, in order. */
  see(block: Heading | Table, at: Position): void {
    if (block.kind === "heading") {
      if (block.isPart) this.part = block;
      this.section = block;
      return;
    }
    const [head = [], ...rows] = block.rows;
    if (head.map(plain).join("|") !== "Term|Meaning") return;
    for (const [cell = [], meaning = []] of rows) {
      const name = plain(cell);
      const earlier = this.terms.get(idOf(name.toLowerCase()));
      if (earlier) this.problems.add(at, `"${name}" is defined already, at ${where(earlier.at)}`);
      const term = { name, meaning, at, section: this.section, part: this.part };
      this.terms.set(idOf(name.toLowerCase()), term);
    }
  }

  /** A word can mean something else in another part, so a term is linked only in its own. */
  linked(body: readonly Block[]): Block[] {
    let part: Heading | undefined;
    let unused: Term[] = [];
    const visit = (block: Block): Block => {
      if (block.kind === "heading" && block.depth === 1) {
        if (block.isPart) part = block;
        unused = [...this.terms.values()].filter((term) => (term.part ?? part) === part);
      }
      if (block.kind === "paragraph") return { ...block, content: linkIn(block.content, unused) };
      if (block.kind !== "list") return block;
      return { ...block, items: block.items.map((item) => item.map(visit)) };
    };
    return body.map(visit);
  }

  get blocks(): Block[] {
    if (this.terms.size === 0) return [];
    const entries = lettered([...this.terms.values()], ({ name, meaning, section }) => {
      const place = section?.number ? [" (", link(section.id, `§${section.number}`), ")"] : [];
      const content: Text = [{ kind: "strong", content: [name] }, ": ", ...meaning, ...place];
      return { id: idOf(name.toLowerCase()), content };
    });
    const about = paragraph("Each term, with the section that introduces it.");
    return [backHeading("glossary", "Glossary"), about, entries];
  }
}

/** Links the first use of each term in `unused`, and takes it off that list. */
function linkIn(text: Text, unused: Term[]): Inline[] {
  return text.flatMap((inline): Inline[] => {
    if (typeof inline !== "string") {
      return [
        inline.kind === "em" ? { ...inline, content: linkIn(inline.content, unused) } : inline,
      ];
    }
    const [first] = unused
      .flatMap((term) => {
        const word = new RegExp(`(?<![\\w-])(?:${patternOf(term.name)})(?![\\w-])`, "i");
        const found = word.exec(inline);
        return found ? [{ term, from: found.index, to: found.index + found[0].length }] : [];
      })
      .sort((a, b) => a.from - b.from || b.to - a.to);
    if (!first) return [inline];
    const { term, from, to } = first;
    unused.splice(unused.indexOf(term), 1);
    const use = link(idOf(term.name.toLowerCase()), inline.slice(from, to));
    return [inline.slice(0, from), use, ...linkIn([inline.slice(to)], unused)];
  });
}
