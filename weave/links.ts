import { readFileSync, statSync } from "node:fs";
import { join, posix } from "node:path";
import { closest } from "fastest-levenshtein";
import markdownIt from "markdown-it";
import type { Position, Problems } from "../tangle/problems.js";
import type { Program } from "../tangle/program.js";
import type { Inline, Text } from "./model.js";
import { anchorMaker, type Outline, type Section, titleOf } from "./outline.js";
import { chunkId, code, link, plain } from "./text.js";

export const isExternal = (href: string): boolean => /^([a-z][a-z0-9+.-]*:|\/\/)/i.test(href);

function decoded(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

/** Splits a link into a path from the document's folder, and an anchor. */
export function destination(href: string, from: string): [path: string, anchor: string] {
  const [, path = "", anchor = ""] = /^([^#?]*)[^#]*#?(.*)$/.exec(href) ?? [];
  const folder = path.startsWith("/") ? "." : posix.dirname(from);
  return [path === "" ? from : posix.join(folder, decoded(path)), decoded(anchor)];
}

function anchorsIn(markdown: string): string[] {
  const anchorOf = anchorMaker();
  const tokens = markdownIt({ html: true }).parse(markdown.replace(/^\ufeff/, ""), {});
  return tokens.flatMap((token, index) =>
    token.type === "heading_open" ? [anchorOf(titleOf(tokens[index + 1]))] : [],
  );
}

const nearest = (wanted: string, known: string[], show: (name: string) => string): string =>
  known.length > 0 ? `; the nearest is ${show(closest(wanted, known))}` : "";

/** Finds what links lead to, and reports those that lead nowhere. */
export class Links {
  private readonly sections: Section[];

  constructor(
    private readonly program: Program,
    outline: Outline,
    private readonly problems: Problems,
  ) {
    this.sections = [...outline.values()];
  }

  toChunk(name: string, at: Position): Inline {
    const { chunks } = this.program;
    const number = chunks.get(name)?.parts[0].number;
    if (number !== undefined) return { kind: "name", name, number };
    const hint = nearest(name, [...chunks.keys()], (other) => `<<${other}>>`);
    this.broken(at, `<<${name}>>`, `no such chunk${hint}`);
    return name;
  }

  resolve(href: string, content: Text, at: Position): Text {
    if (isExternal(href)) {
      return [{ kind: "url", url: href.replace(/^\/\//, "https://"), content }];
    }
    try {
      if (href === "") throw new Error("it has no target");
      const [path, anchor] = destination(href, at.file);
      const isSource = this.program.document.sources.some((source) => source.path === path);
      return isSource ? this.toSection(path, anchor, content) : this.toFile(path, anchor, content);
    } catch (error) {
      this.broken(at, decoded(href), (error as Error).message);
      return content;
    }
  }

  broken(at: Position, target: string, why: string): void {
    this.problems.add(at, `broken link ${target}: ${why}`);
  }

  /** The section's number follows the words, for a reader who cannot click. */
  private toSection(path: string, anchor: string, content: Text): Text {
    const own = this.sections.filter(({ file }) => file === path);
    if (anchor === "" && own.length === 0) return this.toFile(path, "", content);
    const section = anchor === "" ? own[0] : own.find((one) => one.anchor === anchor.toLowerCase());
    if (!section) {
      const known = own.map((one) => one.anchor);
      throw new Error(`no such heading in ${path}${nearest(anchor, known, (one) => `#${one}`)}`);
    }
    const { id, role, number } = section;
    if (number === "") return [link(id, ...content)];
    return [link(id, ...content, ` (${role === "appendix" ? "Appendix\u00a0" : "§"}${number})`)];
  }

  /** The paper travels without the project, so it names another file and does not link it. */
  private toFile(path: string, anchor: string, content: Text): Text {
    const roots = [...this.program.chunks.values()];
    const root = roots.find((chunk) => chunk.path && `generated/${chunk.path}` === path);
    if (root) return [link(chunkId(root.parts[0].number), ...content)];
    const file = join(this.program.document.directory, path);
    const status = statSync(file, { throwIfNoEntry: false });
    if (!status) throw new Error(`there is no file ${path}`);
    if (anchor !== "" && status.isFile() && path.endsWith(".md")) {
      const known = anchorsIn(readFileSync(file, "utf8"));
      if (!known.includes(anchor.toLowerCase())) {
        throw new Error(`no such heading in ${path}${nearest(anchor, known, (one) => `#${one}`)}`);
      }
    }
    const words = plain(content);
    if (`/${path}`.endsWith(`/${words}`) && /[./]/.test(words)) return [code(path)];
    return words.includes(path) ? content : [...content, " (", code(path), ")"];
  }
}
