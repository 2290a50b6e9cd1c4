// <<file: secrets/private-keys.ts>> from appendices/secrets/private-keys.lit.md. Generated: do not edit.
const OPENING = /BEGIN [A-Z\d ]{0,20}PRIVATE KEY|Private-Lines: \d/;
const OPENING_HINTS = ["PRIVATE KEY", "Private-Lines"];
/** A line ends in a line feed, in `\n` as JSON spells it, or in a move of the cursor. */
const LINE_END = /\n|\\n|\x1b\[[\d;]*[Hd]/;
const CONTROL = /\x1b(\[[0-?]*[ -/]*[@-~]|[()].)|\r/g;
const [OVERLAP, LONGEST_LINE] = [48, 16384];

export class PrivateKeys {
  /** The end of the output so far: inside a key, its unfinished line. */
  private rest = "";
  private isInside = false;
  private shortLine: string | undefined;

  /** The lines of private keys that this output completes. */
  *read(data: Buffer): Generator<string> {
    const text = this.rest + data.toString("latin1");
    if (!this.isInside && !OPENING_HINTS.some((hint) => text.includes(hint))) {
      this.rest = text.slice(-OVERLAP);
      return;
    }
    const lines = text.split(LINE_END);
    this.rest = lines.pop()?.slice(-LONGEST_LINE) ?? "";
    for (const line of lines) yield* this.readLine(line.replace(CONTROL, ""));
  }

  // <<Read one line of a private key>>
  private *readLine(line: string): Generator<string> {
    const { shortLine, isInside } = this;
    const opening = OPENING.exec(line);
    if (!opening && (!isInside || !/[^\s>]/.test(line))) return;
    const runs = line.slice(opening?.index).match(/[A-Za-z\d+/]+={0,2}/g) ?? [];
    const full = runs.filter((run) => run.length >= 20 && /[G-Z]|AAAA/.test(run));
    const ends = /END [A-Z\d ]{0,20}PRIVATE KEY|Private-MAC/.test(line);
    const isHeader = /\b(Proc-Type|DEK-Info|Version|Comment): /.test(line);
    if (shortLine !== undefined && !opening) {
      if (ends) yield shortLine;
      [this.isInside, this.shortLine] = [false, undefined];
      return;
    }
    yield* full;
    const isShort = !opening && !isHeader && !ends && full.length === 0;
    [this.isInside, this.shortLine] = [!ends, isShort ? (runs.at(-1) ?? "") : undefined];
  }
}
