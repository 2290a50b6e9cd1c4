// <<file: search/matcher.ts>> from appendices/search/index.lit.md. Generated: do not edit.
const POSIX = new Map(Object.entries({
  alpha: "A-Za-z", digit: "0-9", alnum: "A-Za-z0-9", upper: "A-Z", lower: "a-z",
  space: "\\s", blank: " \\t", xdigit: "0-9A-Fa-f", print: " -~", graph: "!-~",
  punct: "!-\\/:-@\\[-`\\{-~", cntrl: "\\x00-\\x1f\\x7f",
}));

export interface Match {
  readonly index: number;
  readonly match: string;
}

export class Matcher {
  /** Why the pattern is no regular expression, if it was to be one. */
  readonly fault: string | undefined;
  private readonly expressions: RegExp[] = [];

  constructor(pattern: string, as: { text: boolean; regex: boolean; ignoreCase: boolean }) {
    const flags = as.ignoreCase ? "gim" : "gm";
    const literal = pattern.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");
    if (as.text) this.expressions.push(new RegExp(asShown(literal), `${flags}u`));
    if (!as.regex || (as.text && literal === pattern)) return;
    const source = pattern.replace(
      /\[:(\w+):\]/g, (all, name: string) => POSIX.get(name) ?? all,
    );
    for (const syntax of ["u", ""]) {
      try {
        this.expressions.push(new RegExp(source, flags + syntax));
        return;
      } catch (error) {
        if (syntax === "") this.fault = (error as Error).message.replace(/^I/, "i");
      }
    }
  }

  // <<Find the first match>>
  /** The first match beyond `seen` code units: as plain text, or else as an expression. */
  find(text: string, seen = 0): Match | undefined {
    for (const expression of this.expressions) {
      expression.lastIndex = 0;
      for (let found = expression.exec(text); found; found = expression.exec(text)) {
        const { index, 0: match } = found;
        if (seen === 0 || index + match.length > seen) return { index, match };
        if (match === "") expression.lastIndex = seen + 1;
      }
    }
    return undefined;
  }
}

// <<Text that looks the same>>
function asShown(literal: string): string {
  const either = literal.normalize("NFC").replace(/\t+|[^ -~]/gu, (one) => {
    const other = one[0] === "\t" ? ` {1,${8 * one.length}}` : one.normalize("NFD");
    return other === one ? one : `(?:${one}|${other})`;
  });
  return either === literal ? literal : `${literal}|${either}`;
}
