/** What one line inside a fence means. */
export type LineSyntax =
  | { readonly kind: "header"; readonly name: string; readonly continues: boolean }
  | { readonly kind: "reference"; readonly name: string; readonly indent: string }
  | { readonly kind: "near miss" }
  | { readonly kind: "code" };

const CLOSERS: Readonly<Record<string, string>> = {
  "//": "",
  "#": "",
  "--": "",
  "/*": " */",
  "<!--": " -->",
};
const MARKER = String.raw`(\/\/|#|--|\/\*|<!--)`;
const NAME = String.raw`([^\s<>](?:(?:(?!<<|>>).)*[^\s<>])?)`;
const EXACT = new RegExp(String.raw`^([ \t]*)${MARKER} <<${NAME}>>(\+?=)?( \*\/| -->)?[ \t]*$`);
const NEAR_MISSES = [
  // A comment that opens like a name, or closes like one.
  /^\s*(\/\/+|#+|--|\/\*+|<!--)\s*(<\s*<(?!=|\s*\d)|[«⟨])/,
  /^\s*(\/\/+|#+|--|\/\*+|<!--)\s*<.*>\s*(>\s*\+?\s*=?|\+?=)\s*(\*\/|-->)?\s*$/,
  // A name without its comment marker, or behind code.
  /^\s*<<.+>>\s*\+?\s*=?\s*;?\s*$/,
  /\s(\/\/|#|\/\*)\s*<<.+>>\s*\+?=?\s*(\*\/)?\s*$/,
];

export function classify(line: string): LineSyntax {
  const [, indent = "", marker = "", name, operator, closer = ""] = EXACT.exec(line) ?? [];
  if (name !== undefined && CLOSERS[marker] === closer) {
    if (operator === undefined) return { kind: "reference", name, indent };
    return { kind: "header", name, continues: operator === "+=" };
  }
  const near = /[<«⟨]/.test(line) && NEAR_MISSES.some((pattern) => pattern.test(line));
  return { kind: near ? "near miss" : "code" };
}

/** Whether a fence's first line declares it an illustration. */
export function isExample(line: string): boolean {
  return new RegExp(String.raw`^${MARKER} example\b`).test(line);
}

/** The path under generated/ that a root chunk's name gives, if it is a root. */
export function rootPath(name: string): string | undefined {
  return /^file:\s*(.*)$/.exec(name)?.[1];
}

/** The path of `@include [title](path)`. */
export function includePath(line: string): string | undefined {
  return /^@include \[[^\]]+\]\(([^()\s]+)\)$/.exec(line.trim())?.[1];
}

/** `text` as a comment in the style of the header line `like`. */
export function comment(like: string, text: string): string {
  const marker = EXACT.exec(like)?.[2] ?? "//";
  return `${marker} ${text}${CLOSERS[marker] ?? ""}`;
}
