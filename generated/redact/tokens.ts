// <<file: redact/tokens.ts>> from appendices/redact/tokens.lit.md. Generated: do not edit.
export interface Run {
  /** Text includes line feeds and the other controls of one byte. */
  readonly kind: "text" | "sequence" | "string";
  readonly position: number;
  readonly bytes: string;
  readonly string?: ControlString;
}

export interface ControlString {
  readonly position: number;
  /** Its first 1 MiB, so far. */
  body: string;
}

const SEQUENCE = /\x1b(\[[0-?]{0,250}[ -/]{0,4}[@-~]|[ -/]{0,4}[0-~])?/y;
const UNFINISHED = /\x1b(\[[0-?]{0,250})?[ -/]{0,4}$/y;
const OPENS_STRING = /^\x1b[\]PX^_k]/;
const [TEXT, STRING] = [/[^\x1b]+/y, /[^\x1b\x07\x18\x1a]*/y];

export class OutputTokens {
  private unfinished = "";
  /** The control string that the output is in. */
  string: ControlString | undefined;

  // <<Cut output into tokens>>
  read(data: Buffer, start: number): Run[] {
    const bytes = this.unfinished + data.toString("latin1");
    const origin = start - this.unfinished.length;
    const runs: Run[] = [];
    this.unfinished = "";
    for (let at = 0; at < bytes.length; ) {
      const match = (pattern: RegExp): string => {
        pattern.lastIndex = at;
        return pattern.exec(bytes)?.[0] ?? "";
      };
      const [position, string] = [origin + at, this.string];
      if (!string && bytes[at] === "\x1b" && (this.unfinished = match(UNFINISHED))) break;
      const kind = string ? "string" : bytes[at] === "\x1b" ? "sequence" : "text";
      const token = match({ string: STRING, sequence: SEQUENCE, text: TEXT }[kind]);
      runs.push({ kind, position, bytes: token, string });
      at += token.length;
      if (string && string.body.length < 2 ** 20) string.body += token;
      if (string && at < bytes.length) this.string = undefined;
      if (OPENS_STRING.test(token)) this.string = { position: origin + at, body: "" };
    }
    return runs;
  }
}
