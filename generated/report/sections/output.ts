// <<file: report/sections/output.ts>> from appendices/report/sections/output.lit.md. Generated: do not edit.
import { createHash } from "node:crypto";
import type { OutputPart, OutputRange } from "../../timeline/parts.js";
import type { Spool } from "../../timeline/store.js";
import type { ShownScreen } from "../../text/shown.js";
import type { ReportBlock, FrameRole, FrameRow } from "../document.js";
import type { SeenPrompts } from "./prompts.js";
import { isConcealing, rowsOf } from "./rows.js";
import type { Departure, ReportContents } from "./contents.js";
import { count, cutPoint } from "./words.js";

export const [LONGEST_LINE, MOST_NOTABLE] = [1000, 200];
const EMPTY = createHash("sha256").digest("hex");

// <<The units of an output>>
const MARKS = {
  line: undefined, erased: "overwritten", screen: "screen", note: "limited",
} as const;

/** An item with its line number, the rows that it takes, and why it stands out. */
interface OutputUnit { part: OutputPart; line: number; rows: number; mark?: Departure }

export class OutputPrinter {
  // <<The state of one output>>
  private line = 0;
  private blanks = 0;
  private lastBlank: OutputPart | undefined;
  /** Rows printed at the start and in the middle, and rows that wait in `tail`. */
  private readonly used = { head: 0, notable: 0, tail: 0 };
  private readonly tail: OutputUnit[] = [];
  private gap = { from: 0, to: 0, marked: 0 };
  private shortened = false;
  private masked = 0;

  constructor(
    private readonly most: number,
    /** `base` is the number of the last entry before the session. */
    private readonly where: { session: number; base: number },
    private readonly prompts: SeenPrompts,
    private readonly contents: ReportContents,
    private readonly blocks: Spool<ReportBlock>,
  ) {}

  // <<Take an item of output>>
  add(part: OutputPart): void {
    const { item } = part;
    if (item.kind === "line" && part.prompt && this.prompts.repeats(item.text)) return;
    if (item.kind === "line" && item.text === "") {
      this.blanks++;
      this.lastBlank = part;
      return;
    }
    for (; this.blanks > 0 && this.lastBlank; this.blanks--) this.take(this.lastBlank);
    this.take(part);
  }

  private take(part: OutputPart): void {
    const { item } = part;
    const texts = item.kind === "screen" ? item.rows : item.kind === "note" ? [] : [item];
    const concealed = texts.some(isConcealing);
    const own = MARKS[item.kind];
    if (own) this.contents.mark(own);
    if (concealed) this.contents.mark("concealed");
    if (item.kind === "line" && !item.own) this.line++;
    this.masked += part.masked;
    const mark = own ?? (concealed ? "concealed" : undefined);
    this.keep({ part, line: this.line, rows: Math.max(1, texts.length), mark });
  }

  // <<Keep the start and the end>>
  private keep(unit: OutputUnit): void {
    const { used, tail, most } = this;
    const head = Math.ceil((2 * most) / 3);
    if (used.head < head) {
      used.head += unit.rows;
      return this.print(unit);
    }
    tail.push(unit);
    used.tail += unit.rows;
    for (let old; used.tail > most - head && (old = tail.shift()); used.tail -= old.rows) {
      const notable = old.mark && used.notable < MOST_NOTABLE;
      if (notable) used.notable += old.rows;
      if (notable || old.mark === "limited") this.print(old);
      else this.leaveOut(old);
    }
  }

  private leaveOut({ part, line, mark }: OutputUnit): void {
    this.shortened = true;
    if (mark) this.gap.marked++;
    if (part.item.kind === "line") {
      [this.gap.from, this.gap.to] = [this.gap.from || line, line];
    }
  }

  private endGap(): void {
    const { from, to, marked } = this.gap;
    const lines = from === to ? `Line ${from} is` : `Lines ${from} to ${to} are`;
    const others = count(marked, "marked row or screen is", "marked rows or screens are");
    if (from > 0) this.frame("output", [{ aside: `${lines} left out.` }]);
    if (marked > 0) this.frame("output", [{ aside: `${others} left out here.` }]);
    if (from > 0 || marked > 0) this.gap = { from: 0, to: 0, marked: 0 };
  }

  // <<Print one item of an output>>
  private print({ part, line }: OutputUnit): void {
    const { item, begunDuring, writtenDuring, erasedDuring, under } = part;
    this.endGap();
    const aside = (aside: string): void => this.frame("output", [{ aside }]);
    const during = (entry: number): string => `during entry ${this.where.base + entry}`;
    if (item.kind === "note") return aside(`A limit was reached: ${item.message}.`);
    if (item.kind === "screen") return this.screen(item);
    const end = this.most === Infinity ? Infinity : cutPoint(item.text, LONGEST_LINE);
    const label = item.kind === "erased" ? "overwritten" : item.own ? "recorder" : `${line}`;
    this.frame("output", rowsOf(item, label, end));
    if (end < item.text.length) {
      this.shortened = true;
      const rest = [...item.text.slice(end)].length;
      aside(`The rest of that line is left out: ${count(rest, "character")}.`);
    }
    if (item.kind === "line" && item.continues) aside("That line goes on in the next.");
    if (erasedDuring !== undefined && erasedDuring > under) {
      aside(`That was overwritten ${during(erasedDuring)}.`);
    }
    if (writtenDuring !== under && writtenDuring > 0 && item.text !== "") {
      aside(`That line was last written ${during(writtenDuring)}.`);
    } else if (item.text !== "" && begunDuring < under - 1 && begunDuring > 0) {
      aside(`That line was begun ${during(begunDuring)}.`);
    }
  }

  private screen({ rows, columns }: ShownScreen): void {
    const top = rows.findIndex(({ text }) => text !== "");
    const what = `The last screen of a full-screen program, ${columns} columns wide`;
    const caption = { aside: top < 0 ? `${what}, was empty.` : `${what}:` };
    const shown = rows.flatMap((row, y) => (y < top ? [] : rowsOf(row, `row ${y + 1}`)));
    this.frame("screen", [caption, ...shown]);
  }

  private frame(role: FrameRole, rows: FrameRow[]): void {
    let bytes = 0;
    for (const row of rows) {
      for (const run of "runs" in row ? row.runs : []) bytes += 32 + run.text.length;
    }
    if (rows.length > 0) this.blocks.push({ type: "frame", role, rows }, bytes);
  }

  // <<Close an output>>
  close(range: OutputRange | undefined): void {
    const remark = (text: string): void => this.blocks.push({ type: "remark", text });
    for (const unit of this.tail) this.print(unit);
    this.endGap();
    if (this.masked > 0) {
      remark(`${count(this.masked, "secret is", "secrets are")} masked in this output.`);
      this.contents.mark("masked");
    }
    if (!this.shortened) return;
    this.contents.mark("shortened");
    const { from = 0, size = 0, sha256 = EMPTY } = range ?? {};
    const place = `position ${from + 1} of session ${this.where.session}`;
    remark(`Shortened. The whole output has ${count(this.line, "line")}: ` +
      `${size} bytes from ${place}, with the SHA-256 ${sha256}`);
  }
}
