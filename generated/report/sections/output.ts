// <<file: report/sections/output.ts>> from appendices/report/sections/output.lit.md. Generated: do not edit.
import type { ShownScreen } from "../../text/shown.js";
import type { EntryPart, OutputPart, OutputRange } from "../../timeline/parts.js";
import type { FrameRow, ReportBlock } from "../document.js";
import type { Departure } from "./contents.js";
import type { SeenPrompts } from "./prompts.js";
import { isConcealing, labelOf, rowsOf } from "./rows.js";
import { Shortener } from "./shortening.js";
import { count, cutPoint } from "./words.js";

export const [LONGEST_LINE, MOST_EARLIER] = [1000, 5];
const DEPARTURES = {
  line: undefined, erased: "overwritten", screen: "screen", note: "limited",
} as const;

// <<Where an output is printed>>
interface OutputSetting {
  readonly session: number;
  /** Something is masked in the entry that it stands under. */
  readonly followsSecret: boolean;
  readonly print: (block: ReportBlock) => void;
  readonly note: (departure: Departure) => void;
  /** From an entry's number in its session to its number in the report. */
  numberOf(entry: number): number;
}

interface BlankLines { readonly part: OutputPart; readonly count: number }

export class OutputPrinter {
  // <<The state of one output>>
  private readonly shortener: Shortener;
  private last: OutputPart | undefined;
  /** The empty lines before and after it. */
  private before: BlankLines | undefined;
  private blanks: BlankLines | undefined;
  private lines = 0;
  /** Earlier values of counters since the last line. */
  private earlier = 0;
  private masked = 0;
  private holdsSecret = false;
  private isInPane = false;
  /** What has been said of the rows that are being printed. */
  private readonly said: { doubt?: string; paged?: boolean; undecided?: boolean } = {};

  constructor(
    private readonly most: number,
    private readonly prompts: SeenPrompts,
    private readonly setting: OutputSetting,
  ) {
    this.shortener = new Shortener(most, (text) => this.aside(text));
  }

  // <<Choose what to print of an output>>
  add(part: OutputPart): void {
    const { item } = part;
    this.holdsSecret ||= part.masked > 0;
    this.isInPane ||= item.pane !== undefined;
    const isNoise = item.kind === "line" ? item.decoration
      : item.kind === "erased" && (item.reason === "redrawn" || item.reason === "edited");
    if (isNoise && "spans" in item && !isConcealing(item)) return;
    if (item.kind === "line" && item.text === "") {
      if (!part.prompt) this.blanks = { part, count: (this.blanks?.count ?? 0) + 1 };
      return;
    }
    this.release();
    [this.last, this.before, this.blanks] = [part, this.blanks, undefined];
  }

  private release(): void {
    const { last, before } = this;
    if (!last) return;
    const { item } = last;
    const isPrompt = last.prompt && item.kind === "line" && !isConcealing(item);
    if (isPrompt && this.prompts.repeats(item.text)) return;
    for (let left = before?.count ?? 0; before && left > 0; left--) this.take(before.part);
    this.take(last);
  }

  // <<Number and mark an item of output>>
  private take(part: OutputPart): void {
    const [{ item }, { note }] = [part, this.setting];
    const isCounter = item.kind === "erased" && item.reason === "counter";
    const texts = item.kind === "screen" ? item.rows : item.kind === "note" ? [] : [item];
    const isConcealed = texts.some(isConcealing);
    if (isCounter && !isConcealed && ++this.earlier > MOST_EARLIER && this.most < Infinity) {
      return;
    }
    if (!isCounter) this.endCounter();
    const departure = isCounter ? undefined : DEPARTURES[item.kind];
    if (departure) note(departure);
    if (isConcealed) note("concealed");
    if (part.ownerUnknown) note("unowned");
    this.masked += part.masked;
    const line = item.kind === "line" && !item.own ? ++this.lines : undefined;
    const worth =
      item.kind === "note" ? "always" : departure || isConcealed ? "marked" : "plain";
    const print = (): void => this.print(part, line);
    this.shortener.add({ line, rows: Math.max(1, texts.length), worth, print });
  }

  private endCounter(): void {
    const more = this.most < Infinity ? this.earlier - MOST_EARLIER : 0;
    this.earlier = 0;
    if (more <= 0) return;
    this.shortener.hasLeftOut = true;
    const text =
      `${count(more, "more earlier value is", "more earlier values are")} left out.`;
    this.shortener.add(
      { line: undefined, rows: more, worth: "plain", print: () => this.aside(text) },
    );
  }

  // <<Print a line of output>>
  private print(part: OutputPart, line: number | undefined): void {
    const [{ item, ownerUnknown }, { said }] = [part, this];
    if (item.kind === "note") return this.aside(`A limit was reached: ${item.message}.`);
    if (ownerUnknown && ownerUnknown !== said.doubt) {
      this.aside(`Rows marked ? may not be this entry's output: ${ownerUnknown}.`);
      said.doubt = ownerUnknown;
    }
    if (part.undecided && !said.undecided) {
      this.aside("The following was not settled where the seals end, and may be unfinished:");
      said.undecided = true;
    }
    if (item.kind === "screen") return this.printScreen(item, ownerUnknown ? "? " : "");
    if (item.kind === "line" && item.fullScreen && !item.pane && !said.paged) {
      this.aside("Shown by a full-screen program. Each line is given once, in the order " +
        "of appearing or in its last screen:");
      said.paged = true;
    }
    const end = this.most === Infinity ? Infinity : cutPoint(item.text, LONGEST_LINE);
    const rows = rowsOf(item, labelOf(item, line, ownerUnknown), end);
    this.setting.print({ type: "frame", role: "output", rows });
    if (end < item.text.length) {
      this.shortener.hasLeftOut = true;
      const rest = [...item.text.slice(end)].length;
      this.aside(`The rest of that line is left out: ${count(rest, "character")}.`);
    }
    if (item.kind === "line" && item.continues) this.aside("That line goes on in the next.");
    if (item.text !== "") this.nameOtherWriters(part);
  }

  private aside(aside: string): void {
    this.setting.print({ type: "frame", role: "output", rows: [{ aside }] });
  }

  private nameOtherWriters(part: OutputPart): void {
    const { under, begunDuring, writtenDuring, erasedDuring = 0 } = part;
    const during = (entry: number): string => `during entry ${this.setting.numberOf(entry)}`;
    if (erasedDuring > under) this.aside(`That was overwritten ${during(erasedDuring)}.`);
    if (writtenDuring !== under && writtenDuring > 0) {
      this.aside(`That line was last written ${during(writtenDuring)}.`);
    } else if (begunDuring < under - 1 && begunDuring > 0) {
      this.aside(`That line was begun ${during(begunDuring)}.`);
    }
  }

  // <<Print the last screen>>
  private printScreen({ rows, columns }: ShownScreen, mark: string): void {
    const top = rows.findIndex(({ text }) => text !== "");
    const fillers = rows.filter(({ text }) => text === "~").length;
    const what = `The last screen of a full-screen program, ${columns} columns wide`;
    const without = fillers > 0 ? `, without ${count(fillers, "row")} of ~` : "";
    const caption = { aside: top < 0 ? `${what}, was empty.` : `${what}${without}:` };
    const shown = rows.flatMap((row, y): FrameRow[] =>
      y < top || row.text === "~" ? [] : rowsOf(row, `${mark}row ${y + 1}`));
    this.setting.print({ type: "frame", role: "screen", rows: [caption, ...shown] });
  }

  // <<Close an output>>
  close(range: OutputRange | undefined, next: EntryPart | undefined): void {
    const { setting: { print, note, session }, last } = this;
    const line = last?.item.kind === "line" && !isConcealing(last.item) && last.item.text;
    if (!(line && next && this.prompts.movesTo(next.entry, line))) this.release();
    this.endCounter();
    this.shortener.end();
    if (this.masked > 0) {
      const these = count(this.masked, "secret is", "secrets are");
      print({ type: "remark", text: `${these} masked in this output.` });
      note("masked");
    }
    if (!this.shortener.hasLeftOut) return;
    note("shortened");
    const whole = `Shortened. The whole output has ${count(this.lines, "line")}`;
    const isSecret = this.holdsSecret || this.setting.followsSecret ||
      (next && next.masked > 0) || next?.entry.kind === "secret";
    const text = isSecret
      ? `${whole}. Its digest could give a secret away, and is not printed.`
      : !range || this.isInPane ? `${whole}.`
      : `${whole}: ${range.size} bytes from position ${range.from + 1} of session ` +
        `${session}, with the SHA-256 ${range.sha256}`;
    print({ type: "remark", text });
  }
}
