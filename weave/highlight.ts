import ts from "typescript";
import type { Span, Style } from "./model.js";

/** A stretch of a text that is not plain. */
export interface Mark extends Omit<Span, "text"> {
  readonly from: number;
  readonly until: number;
}

export const isScript = (path: string): boolean => /\.[cm]?[jt]sx?$/.test(path);

const STYLES: readonly Style[] = ["comment", "string", "number", "keyword"];
const NEVER = "(?!)";
const BLOCK_COMMENT = String.raw`/\*[^]*?(?:\*/|$(?![^]))`;
const C_COMMENT = String.raw`//.*|${BLOCK_COMMENT}`;
const HASH_COMMENT = String.raw`(?<!\S)#.*`;
const QUOTED = String.raw`"(?:[^"\\\n]|\\.)*"|(?<!\w)'[^'\n]*'`;
const NUMBER = String.raw`(?<![\w.-])\d+(?:\.\d+)?(?![\w.-])`;

const words = (list: string): string => String.raw`(?<![\w./-])(?:${list})(?![\w./=-])`;
const lexer = (...patterns: string[]): RegExp =>
  new RegExp(patterns.map((pattern) => `(${pattern})`).join("|"), "g");

const SHELL = "if|then|elif|else|fi|for|while|until|do|done|case|esac|in|function|return|local";
const PYTHON = "def|class|if|elif|else|for|while|in|return|import|from|with|as|try|except|raise";
const C = "if|else|for|while|do|switch|case|break|return|struct|static|const|void|int|char";

/** For languages that the compiler cannot parse: comment, string, number, keyword. */
const LEXERS: readonly (readonly [languages: RegExp, lexer: RegExp])[] = [
  [/^(sh|bash|zsh|fish|shell)$/, lexer(HASH_COMMENT, QUOTED, NEVER, words(SHELL))],
  [/^(py|python)$/, lexer(HASH_COMMENT, QUOTED, NUMBER, words(PYTHON))],
  [/^(ya?ml|toml)$/, lexer(HASH_COMMENT, QUOTED, NUMBER)],
  [/^(c|h|cpp)$/, lexer(C_COMMENT, QUOTED, NUMBER, words(C))],
  [/^jsonc?$/, lexer(C_COMMENT, QUOTED, NUMBER, words("true|false|null"))],
  [/^css$/, lexer(BLOCK_COMMENT, QUOTED, NEVER, String.raw`@[\w-]+|(?<![\w-])[\w-]+(?=: )`)],
  [/^(html|xml|svg)$/, lexer("<!--[^]*?-->", QUOTED, NEVER, String.raw`(?<=</?)\w+`)],
  [/^sql$/, lexer("--.*", QUOTED, NUMBER)],
];

// Between a script's identifiers and literals, every word is a keyword.
const BETWEEN = lexer(`${C_COMMENT}|#!.*`, NEVER, NEVER, "[a-z]+");

function lex(text: string, pattern: RegExp, offset: number): Mark[] {
  return [...text.matchAll(pattern)].map((match) => ({
    from: offset + match.index,
    until: offset + match.index + match[0].length,
    style: STYLES[match.slice(1).findIndex((group) => group !== undefined)],
  }));
}

/** Marks a parsed script. `describe` says what to make of each identifier. */
export function scriptMarks(
  file: ts.SourceFile,
  describe: (name: ts.MemberName) => Omit<Span, "text"> = () => ({}),
): Mark[] {
  const marks: Mark[] = [];
  let done = 0;
  const skipTo = (end: number): void => {
    for (const mark of lex(file.text.slice(done, end), BETWEEN, done)) marks.push(mark);
  };
  const add = (node: ts.Node, mark: Omit<Span, "text">): void => {
    const from = node.getStart(file);
    if (from < done || from >= node.end) return;
    skipTo(from);
    marks.push({ ...mark, from, until: (done = node.end) });
  };
  const visit = (node: ts.Node): void => {
    if (ts.isMemberName(node)) {
      add(node, /^(const|this|undefined)$/.test(node.text) ? { style: "keyword" } : describe(node));
    } else if (ts.isNumericLiteral(node) || ts.isBigIntLiteral(node)) {
      add(node, { style: "number" });
    } else if (ts.isLiteralExpression(node) || ts.isTemplateLiteralToken(node)) {
      add(node, { style: "string" });
    } else ts.forEachChild(node, visit);
  };
  visit(file);
  skipTo(file.text.length);
  return marks;
}

export function marksOf(text: string, language: string): Mark[] {
  const suffix = language.toLowerCase().replace("typescript", "ts").replace("javascript", "js");
  if (isScript(`.${suffix}`)) {
    return scriptMarks(ts.createSourceFile(`example.${suffix}`, text, ts.ScriptTarget.Latest));
  }
  const pattern = LEXERS.find(([languages]) => languages.test(suffix))?.[1];
  return pattern ? lex(text, pattern, 0) : [];
}

/** Cuts each line into spans. The marks are in order, and count a line feed after each line. */
export function cut(lines: readonly string[], marks: readonly Mark[]): Span[][] {
  let start = 0;
  let next = 0;
  return lines.map((line) => {
    const spans: Span[] = [];
    let column = 0;
    const take = (end: number, look: Omit<Span, "text">): void => {
      if (end > column) spans.push({ ...look, text: line.slice(column, (column = end)) });
    };
    for (let mark; (mark = marks[next]) && mark.from - start <= line.length; next++) {
      const { from, until, ...look } = mark;
      if (look.style ?? look.to ?? look.id) {
        take(from - start, {});
        take(Math.min(until - start, line.length), look);
      }
      if (until - start > line.length) break;
    }
    take(line.length, {});
    start += line.length + 1;
    return spans;
  });
}

export function highlight(lines: readonly string[], language: string): Span[][] {
  return cut(lines, marksOf(lines.join("\n"), language));
}
