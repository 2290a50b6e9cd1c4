import { basename, dirname, posix, resolve } from "node:path";
import markdownIt, { type Token } from "markdown-it";
import { OpenHtml } from "./hidden.js";
import { type Position, Problems } from "./problems.js";
import { readSource, type Source } from "./source.js";
import { classify, includePath, isExample } from "./syntax.js";

export interface CodeLine extends Position {
  readonly text: string;
  readonly reference?: { readonly name: string; readonly indent: string };
}

/** One fence of program text. A chunk is the parts of one name, in document order. */
export interface Part extends Position {
  /** Counted from 1 through the whole document. */
  readonly number: number;
  readonly name: string;
  readonly continues: boolean;
  readonly language: string;
  readonly header: string;
  readonly lines: readonly CodeLine[];
}

/** A Markdown token with its place; a fence that is program text also has its part. */
export interface Block extends Position {
  readonly token: Token;
  readonly part?: Part;
  /** How many includes lead to its file. */
  readonly nesting: number;
}

export interface Document {
  readonly directory: string;
  /** The main file first, then the others as they are included. */
  readonly sources: Source[];
  /** All tokens, with each include replaced by the tokens of its file. */
  readonly blocks: Block[];
  readonly parts: Part[];
}

/** Is told the full path of each source before it is read, even if it is missing. */
export type OnRead = (path: string) => void;

const NEAR_MISS =
  "near miss of the chunk syntax; a whole line must read " +
  "`// <<name>>=`, `// <<name>>+=` or `// <<name>>`";

const markdown = markdownIt({ html: true });

function isClosed(fence: Token): boolean {
  const [first, next] = fence.map ?? [0, 0];
  const contentLines = fence.content.split("\n").length - (/(^|\n)$/.test(fence.content) ? 1 : 0);
  return next - first === contentLines + 2;
}

class Loader {
  readonly problems = new Problems();
  readonly document: Document;

  constructor(
    directory: string,
    private readonly onRead: OnRead | undefined,
  ) {
    this.document = { directory, sources: [], blocks: [], parts: [] };
  }

  load(file: string, nesting = 0): void {
    this.onRead?.(resolve(this.document.directory, file));
    const source = readSource(this.document.directory, file, this.problems);
    this.document.sources.push(source);
    const html = new OpenHtml();
    const tokens = markdown.parse(source.text, {});
    let line = 1;
    for (let index = 0, token; (token = tokens[index]); index++) {
      if (token.map) line = token.map[0] + 1;
      const at = { file, line };
      const includes = token.type === "paragraph_open" ? this.includesOf(tokens[index + 1]) : [];
      const part = token.type === "fence" ? this.readFence(token, at) : undefined;
      if ((part ?? includes[0]) && html.innermost) {
        this.problems.add(part ?? at, `a reader may not see this: it is inside ${html.innermost}`);
      }
      if (includes.length > 0) {
        includes.forEach((path, offset) =>
          this.include(path, { file, line: line + offset }, nesting),
        );
        index += 2;
        continue;
      }
      if (token.type !== "fence") this.checkProse(token, at);
      html.see(token);
      this.document.blocks.push({ ...at, token, part, nesting });
    }
  }

  private includesOf(inline: Token | undefined): string[] {
    const paths = (inline?.content ?? "").split("\n").map(includePath);
    return paths.every((path) => path !== undefined) ? paths : [];
  }

  private include(target: string, at: Position, nesting: number): void {
    const path = posix.join(posix.dirname(at.file), target);
    if (posix.isAbsolute(target) || path.startsWith("../")) {
      this.problems.add(at, `cannot include ${target}: it is outside the document's folder`);
    } else if (this.document.sources.some((source) => source.path === path)) {
      this.problems.add(at, `${path} is included a second time`);
    } else {
      try {
        this.load(path, nesting + 1);
      } catch (error) {
        const { code } = error as NodeJS.ErrnoException;
        if (code === undefined) throw error;
        this.problems.add(
          at,
          `cannot include ${path}: ${code === "ENOENT" ? "no such file" : code}`,
        );
      }
    }
  }

  /** Chunk syntax outside a fence is a mistake, or an attempt to hide code. */
  private checkProse(token: Token, at: Position): void {
    token.content.split("\n").forEach((text, offset) => {
      const here = { file: at.file, line: at.line + offset };
      if (classify(text.trim()).kind === "header") {
        const place =
          token.type === "html_block"
            ? "inside HTML, where a reader cannot see it"
            : "outside a fence";
        this.problems.add(here, `a chunk header stands ${place}`);
      } else if (token.type === "inline" && /^\s*@\s*include/i.test(text)) {
        this.problems.add(here, "near miss of `@include [title](path)`, a paragraph of its own");
      }
    });
  }

  private readFence(token: Token, at: Position): Part | undefined {
    if (!isClosed(token)) this.problems.add(at, "unclosed fence");
    if (token.info.includes("<<")) this.problems.add(at, NEAR_MISS);
    const [header = "", ...rest] = token.content.replace(/\n$/, "").split("\n");
    const first = classify(header);
    const place = { file: at.file, line: at.line + 1 };
    const lines = rest.map((text, index) => ({
      file: at.file,
      line: place.line + 1 + index,
      text,
    }));
    const swallowed = lines.find(
      ({ text }) => text.startsWith(token.markup) && /^[`~]+\w/.test(text),
    );
    if (swallowed) {
      this.problems.add(at, `unclosed fence: another opens inside it, at line ${swallowed.line}`);
      return undefined;
    }
    if (isExample(header)) return undefined;
    if (first.kind !== "header") {
      const stray = [{ ...place, text: header }, ...lines].find(
        ({ text }) => classify(text).kind !== "code",
      );
      if (stray) this.problems.add(stray, `${NEAR_MISS}, and a fence must begin with its name`);
      return undefined;
    }
    const part: Part = {
      ...place,
      number: this.document.parts.length + 1,
      name: first.name,
      continues: first.continues,
      language: token.info.trim().split(/\s/)[0] ?? "",
      header,
      lines: lines.map((line) => this.readCode(line)),
    };
    this.document.parts.push(part);
    return part;
  }

  private readCode(line: CodeLine): CodeLine {
    const syntax = classify(line.text);
    if (syntax.kind === "reference") return { ...line, reference: syntax };
    if (syntax.kind === "header")
      this.problems.add(line, "a chunk header must begin its own fence");
    if (syntax.kind === "near miss") this.problems.add(line, NEAR_MISS);
    return line;
  }
}

/** Reads a literate document and all that it includes. Throws a DocumentError. */
export function readDocument(path: string, onRead?: OnRead): Document {
  const loader = new Loader(dirname(resolve(path)), onRead);
  loader.load(basename(path));
  loader.problems.throwIfAny();
  return loader.document;
}
