import type { Block, Heading, Listing, Paper, Table, Text } from "../model.js";
import { append } from "../text.js";
import { codeHtml, linesHtml } from "./code.js";
import { escape, inlineHtml, nameLink } from "./markup.js";

function everyBlock(blocks: readonly Block[]): Block[] {
  return blocks.flatMap((block) => {
    if (block.kind === "quote") return everyBlock(block.blocks);
    return block.kind === "list" ? everyBlock(block.items.flat()) : [block];
  });
}

/** Writes the blocks of one paper as HTML. */
export class BlockWriter {
  readonly headings: Heading[] = [];
  private readonly parts = new Map<string, Listing[]>();

  constructor(private readonly paper: Paper) {
    for (const block of everyBlock([...paper.abstract, ...paper.body])) {
      if (block.kind === "listing") append(this.parts, block.name.name, block);
      if (block.kind === "heading") this.headings.push(block);
    }
  }

  write(blocks: readonly Block[]): string {
    return blocks.map((block) => `${this.block(block)}\n`).join("");
  }

  private text(text: Text): string {
    return inlineHtml(text, this.paper.images);
  }

  private block(block: Block): string {
    switch (block.kind) {
      case "paragraph":
        return `<p>${this.text(block.content)}</p>`;
      case "heading":
        return this.heading(block);
      case "listing":
        return this.listing(block);
      case "table":
        return this.table(block);
      case "example": {
        const label = "<figcaption>not part of the program</figcaption>";
        return `<figure class="example">${label}${linesHtml(block.lines)}</figure>`;
      }
      case "figure": {
        const caption = `<figcaption>${this.text(block.caption)}</figcaption>`;
        return `<figure>${this.text([block.picture])}${caption}</figure>`;
      }
      case "list": {
        const items = block.items.map((item) => `<li>${this.write(item)}</li>`).join("");
        return block.start === undefined
          ? `<ul>${items}</ul>`
          : `<ol start="${block.start}">${items}</ol>`;
      }
      case "quote":
        return `<blockquote>${this.write(block.blocks)}</blockquote>`;
      case "rule":
        return "<hr>";
      case "index": {
        const groups = block.groups.map(({ letter, entries }) => {
          const items = entries.map(
            ({ id, content }) => `<li${id ? ` id="${id}"` : ""}>${this.text(content)}</li>\n`,
          );
          return `<h3>${escape(letter)}</h3><ul>${items.join("")}</ul>`;
        });
        return `<div class="index">${groups.join("")}</div>`;
      }
    }
  }

  private heading({ id, depth, number, isPart, content }: Heading): string {
    const tag = `h${Math.min(depth + 1, 6)}`;
    const label = /^[A-Z]+$/.test(number) ? `Appendix ${number}` : number;
    const link = number && `<a class="number" href="#${escape(id)}">${label}</a> `;
    return `<${tag} id="${escape(id)}"${isPart ? ' class="part"' : ""}>${link}${this.text(content)}</${tag}>`;
  }

  private listing({ id, number, name, continues, facts, lines, notes }: Listing): string {
    const factsHtml = facts.map((fact) => `<span>${this.text(fact)}</span>`).join(" · ");
    const notesHtml = notes.map((note) => `<p>${this.text(note)}</p>`).join("");
    return (
      `<section class="chunk" id="${id}"><header><a class="number" href="#${id}">${number}</a> ` +
      `<span class="title">${nameLink(name)}${continues ? "+≡" : "≡"}</span> ` +
      `<span class="facts">${factsHtml}</span></header>` +
      `<div class="code">${codeHtml(lines, (other) => this.parts.get(other) ?? [])}</div>` +
      `${notesHtml && `<footer>${notesHtml}</footer>`}</section>`
    );
  }

  private table({ alignments, rows, caption, small }: Table): string {
    const [head, ...body] = rows.map((row, index) => {
      const tag = index === 0 ? "th" : "td";
      const cells = row.map((cell, column) => {
        const alignment = alignments[column] === "left" ? "" : ` class="${alignments[column]}"`;
        return `<${tag}${alignment}>${this.text(cell)}</${tag}>`;
      });
      return `<tr>${cells.join("")}</tr>\n`;
    });
    const title = caption ? `<caption>${this.text(caption)}</caption>` : "";
    const table = `<table>${title}<thead>${head}</thead><tbody>${body.join("")}</tbody></table>`;
    return `<div class="table${small ? " small" : ""}">${table}</div>`;
  }
}
