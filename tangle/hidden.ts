import type { Token } from "markdown-it";

const VOID = /^(area|base|br|col|embed|hr|img|input|link|meta|source|track|wbr|p|li)$/;
const HIDING = /^(details|dialog|template|script|style|textarea|noscript|iframe|object|title)$/;
const MARKUP = /<!--|-->|<(\/?)([a-z][a-z0-9-]*)([^<>]*)>/gi;

/**
 * Follows the raw HTML of one file. A Markdown viewer may fold or hide whatever stands
 * inside an open element or comment, so no chunk may stand there.
 */
export class OpenHtml {
  private readonly open: string[] = [];

  get innermost(): string | undefined {
    return this.open.at(-1);
  }

  see(token: Token): void {
    if (token.type === "html_block") this.scan(token.content, true);
    for (const child of token.children ?? []) {
      if (child.type === "html_inline") this.scan(child.content, false);
    }
  }

  private scan(html: string, block: boolean): void {
    for (const [text, slash, tag = "", attributes = ""] of html.matchAll(MARKUP)) {
      const name = tag.toLowerCase();
      if (this.innermost === "<!--") {
        if (text === "-->") this.open.pop();
      } else if (text === "<!--") {
        this.open.push(text);
      } else if (slash === "/") {
        const index = this.open.lastIndexOf(`<${name}>`);
        if (index >= 0) this.open.splice(index, 1);
      } else if (name !== "" && !VOID.test(name)) {
        const hides = block || HIDING.test(name) || /\b(hidden|style|class)\b/i.test(attributes);
        if (hides) this.open.push(`<${name}>`);
      }
    }
  }
}
