// <<file: finder/syntax.ts>> from appendices/finder/shells.lit.md. Generated: do not edit.
import { profileOf } from "./profiles.js";

// <<What opens and closes a construct>>
const BEFORE_COMMAND = /^(if|then|elif|else|while|until|do|time|[{!]|begin|and|or|not)$/;
const TOKEN = new RegExp(
  String.raw`\\.?|<<<|<<-?[ \t]*(?:'[^']*'|"[^"]*"|[^\s;&|<>()'"])+|\$?\(\(|\$[({']|` +
    String.raw`\(\)|&&|\|\|?|[^\s;&|<>()'"\x60\\$]+|\s+|.`,
  "gsy",
);

export class ShellSyntax {
  /** The closers that are awaited, the innermost last. */
  private readonly awaited: string[] = [];
  private readonly documents: { end: string; tabs: boolean }[] = [];
  private document = 0;
  private inDocument = false;
  private dangling = false;
  private atCommand = true;
  private afterElse = false;

  constructor(private readonly grammar = profileOf().grammar) {}

  get isOpen(): boolean {
    return this.awaited.length > 0 || this.inDocument || this.dangling;
  }

  feed(text: string): this {
    for (const line of text.split("\n")) {
      // <<Pass over a line of a here-document>>
      const document = this.inDocument ? this.documents[this.document] : undefined;
      if (document) {
        if ((document.tabs ? line.replace(/^\t+/, "") : line) === document.end) this.document++;
        this.inDocument = this.document < this.documents.length;
        continue;
      }
      // <<Follow one line of shell text>>
      let token = "";
      for (let at = 0; at < line.length; at += token.length) {
        const inner = this.awaited.at(-1) ?? "";
        const isQuoted = /^(\$?'|"|`|\$\})$/.test(inner);
        TOKEN.lastIndex = at;
        if (!isQuoted) token = TOKEN.exec(line)?.[0] ?? " ";
        else {
          const escapes = inner !== "'" || !this.grammar.isBourne;
          const pair = line.slice(at, at + 2);
          const nests = inner === '"' && pair === "$(";
          token = nests || (escapes && pair[0] === "\\") ? pair : pair.slice(0, 1);
          if (token === inner.at(-1)) this.awaited.pop();
          if (nests) this.awaited.push(")");
          continue;
        }
        if (token[0] === "#" && /[\s;&|(]/.test(line[at - 1] ?? " ")) break;
        if (token.trim() !== "") this.follow(token);
      }
      if (line === "" && this.awaited.length === 0 && !this.atCommand) this.dangling = false;
      if (token !== "\\") [this.atCommand, this.afterElse] = [true, false];
      this.inDocument = token !== "\\" && this.document < this.documents.length;
    }
    return this;
  }

  // <<Follow one token>>
  private follow(token: string): void {
    const { awaited, atCommand, grammar: { blocks, isBourne } } = this;
    const inner = awaited.at(-1);
    const block = blocks.get(token);
    this.dangling = /^(\\|\|\|?|&&|\(\))$/.test(token);
    if (token === "\\") return;
    this.atCommand = /^([;&|()]|&&|\|\||\$\(|\(\))$/.test(token);
    this.atCommand ||= (atCommand || token === "{") && BEFORE_COMMAND.test(token);
    if (/^<<[^<]/.test(token) && inner !== "))" && isBourne) {
      const end = token.replace(/^<<-?[ \t]*|['"\\]/g, "");
      this.documents.push({ end, tabs: token[2] === "-" });
    } else if (token.endsWith("((")) awaited.push(")", "))");
    else if (token.endsWith("(")) awaited.push(")");
    else if (token === "${") awaited.push("$}");
    else if (/^(\$?'|"|`)$/.test(token)) awaited.push(token);
    else if (token === ")" ? inner?.[0] === ")" : atCommand && token === inner) awaited.pop();
    else if (block && (atCommand || token === "{") && (isBourne || !this.afterElse)) {
      awaited.push(block);
    }
    this.afterElse = token === "else";
  }
}
