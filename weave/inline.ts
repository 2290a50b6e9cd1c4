import type { Token } from "markdown-it";
import type { Position } from "../tangle/problems.js";
import { classify } from "../tangle/syntax.js";
import { readImage } from "./images.js";
import { destination, isExternal, type Links } from "./links.js";
import type { Image, Inline, Text } from "./model.js";
import { titleOf } from "./outline.js";
import { code, curl } from "./text.js";

interface Cursor {
  readonly tokens: Iterator<Token, undefined>;
  /** The line on which some text of the paragraph stands. */
  readonly find: (text: string) => Position;
  readonly source: string;
  readonly inLink: boolean;
}

/** Turns markdown-it's inline tokens into text, with links resolved and pictures read. */
export class InlineReader {
  readonly images = new Map<string, Image>();

  constructor(
    private readonly directory: string,
    private readonly links: Links,
  ) {}

  read({ children, content }: Token, at: Position): Text {
    const lines = content.split("\n");
    const find = (text: string): Position => {
      // It may be wrapped or encoded, or a title may follow it; then its start must do.
      const whole = lines.findIndex((line) => line.includes(text));
      const start = lines.findIndex((line) => line.includes(text.split(/[ %)]/)[0] ?? ""));
      return { file: at.file, line: at.line + Math.max(0, whole < 0 ? start : whole) };
    };
    return this.run({ tokens: (children ?? []).values(), find, source: content, inLink: false });
  }

  /** Reads to the end, or to the token that closes the open element. */
  private run(cursor: Cursor): Text {
    const text: Inline[] = [];
    let words = "";
    const flush = (): void => {
      if (words !== "") text.push(curl(words));
      this.checkUndefinedLabels(words, cursor);
      words = "";
    };
    for (let token; (token = cursor.tokens.next().value) && token.nesting >= 0;) {
      if (token.type === "text" || token.type === "text_special") words += token.content;
      else if (token.type === "softbreak") words += " ";
      else {
        flush();
        text.push(...this.element(token, cursor));
      }
    }
    flush();
    return text;
  }

  private element(token: Token, cursor: Cursor): Text {
    const { type, tag, content } = token;
    if (type === "hardbreak") return [{ kind: "break" }];
    if (type === "image") return [this.picture(token, cursor)];
    if (tag === "em" || tag === "strong" || tag === "s") {
      return [{ kind: tag, content: this.run(cursor) }];
    }
    if (type === "link_open") {
      const href = String(token.attrGet("href") ?? "");
      const words = this.run({ ...cursor, inLink: true });
      return this.links.resolve(href, words, cursor.find(`](${href})`));
    }
    // Raw HTML is shown as it was typed.
    if (type !== "code_inline") return [content.replaceAll("\n", " ")];
    const syntax = classify(`// ${content}`);
    if (syntax.kind !== "reference" || cursor.inLink) return [code(content)];
    return [this.links.toChunk(syntax.name, cursor.find(content))];
  }

  private picture(token: Token, { find, inLink }: Cursor): Inline {
    const href = String(token.attrGet("src") ?? "");
    const alt = titleOf(token);
    if (isExternal(href)) {
      if (inLink || href.startsWith("data:")) return alt;
      return { kind: "url", url: href, content: [alt || href] };
    }
    const at = find(`](${href})`);
    const [path] = destination(href, at.file);
    try {
      if (!this.images.has(path)) this.images.set(path, readImage(this.directory, path));
    } catch (error) {
      this.links.broken(at, href, (error as Error).message);
    }
    return { kind: "picture", path, alt };
  }

  /** Markdown leaves `[words][label]` as text when nothing defines the label. */
  private checkUndefinedLabels(words: string, { source, find }: Cursor): void {
    for (const [found] of words.matchAll(/(?<=^|\s)\[\p{L}[^[\]-][^[\]]*\]\[[^[\]]*\]/gu)) {
      if (source.includes(found)) this.links.broken(find(found), found, "no such label");
    }
  }
}
