// <<file: report/sections/entries.ts>> from appendices/report/sections/entries.lit.md. Generated: do not edit.
import type { Entry } from "../../finder/entry.js";
import type { SessionFacts, Standing } from "../../timeline/first-pass.js";
import type { EntryPart, OutputRange, TimelinePart } from "../../timeline/parts.js";
import type { ReportBlock } from "../document.js";
import type { Exhibit, ReportRequest } from "../request.js";
import type { ReportContents } from "./contents.js";
import { type Caution, cautionOf, CAUTIONS } from "./cover.js";
import { entryBlocks } from "./entry.js";
import { OutputPrinter } from "./output.js";
import { SeenPrompts } from "./prompts.js";
import type { CommandTable } from "./table.js";
import { capital, sentence } from "./words.js";

/** Parts 3 and 4 of a report, as they are being written. */
export interface ReportBody {
  readonly contents: ReportContents;
  readonly table: CommandTable;
  readonly print: (block: ReportBlock) => void;
}

export class EntryPrinter {
  // <<What the entry printer remembers>>
  private session: SessionFacts | undefined;
  /** The report's number for each entry of the session; 0 before the first. */
  private numbers = [0];
  private prompts = new SeenPrompts();
  private output: OutputPrinter | undefined;
  private ended: { range: OutputRange | undefined; standing: Standing } | undefined;
  private readonly keys: EntryPart[] = [];
  private caution: Caution | undefined;

  constructor(
    private readonly exhibit: Exhibit,
    private readonly request: ReportRequest,
    private readonly body: ReportBody,
    /** The report has other files too. */
    private readonly isNamed: boolean,
  ) {}

  // <<Take a part of the timeline>>
  add(part: TimelinePart): void {
    if (part.type === "keys") {
      if (part.entry.unexplained) this.keys.push(part);
      return;
    }
    if (this.ended || part.type === "entry") {
      this.flush(part.type === "entry" ? part : undefined);
    }
    if (part.type === "session") this.beginSession(part.session);
    else if (part.type === "entry") this.printEntry(part);
    else if (part.type === "close") this.ended = { range: part.range, standing: part };
    else if (part.type === "shown") (this.output ??= this.beginOutput(part)).add(part);
  }

  end(): void {
    this.flush();
    if (this.session) this.endSession(this.session);
    else this.say(`Nothing could be read in ${this.exhibit.name}.`);
  }

  private flush(next?: EntryPart): void {
    const isAlike = next?.entry.cover === this.ended?.standing.cover;
    this.output?.close(this.ended?.range, isAlike ? next : undefined);
    this.output = this.ended = undefined;
    for (const part of this.keys.splice(0)) this.printEntry(part);
  }

  private beginOutput(standing: Standing): OutputPrinter {
    const { numbers, prompts, body: { contents, print } } = this;
    const number = numbers.at(-1) ?? 0;
    this.enter(standing);
    if (this.caution) contents.note("apart", number);
    return new OutputPrinter(this.request.lines * (number === 0 ? 10 : 1), prompts, {
      print, session: standing.session,
      note: (departure) => contents.note(departure, number),
      numberOf: (entry) => numbers[entry] ?? contents.entries + 1 + entry - numbers.length,
    });
  }

  // <<Begin a session>>
  private beginSession(session: SessionFacts): void {
    const { exhibit: { name, verification }, body: { contents, table, print }, isNamed } =
      this;
    this.flush();
    if (this.session) this.endSession(this.session);
    const text = `Session ${session.session}${isNamed ? ` of ${name}` : ""}`;
    const digest = isNamed ? `SHA-256 ${verification.sha256.slice(0, 16)}…` : undefined;
    if (isNamed || verification.sessions.length > 1 || session.session > 1) {
      table.say({ type: "heading", level: 2, text });
      print({ type: "heading", level: 2, text, digest });
    }
    const isFirst = !this.session;
    [this.session, this.numbers, this.prompts] = [session, [0], new SeenPrompts()];
    this.caution = undefined;
    this.enter(session);
    if (isFirst || !this.caution) {
      contents.columns = Math.max(contents.columns, session.widest);
    }
    if (session.gaps.length > 0) contents.gaps++;
    const none = session.entries === 0 ? ["no entry was found in this session"] : [];
    for (const text of session.gaps.length > 0 ? session.gaps : none) {
      this.say(sentence(text));
    }
  }

  private endSession({ session, endCover, signer }: SessionFacts): void {
    this.enter({ session, cover: endCover, signer });
  }

  private say(text: string): void {
    this.body.table.say({ type: "paragraph", text });
    this.body.print({ type: "paragraph", text });
  }

  // <<Print an entry, or unexplained keys>>
  private printEntry(part: EntryPart): void {
    const [{ entry }, { contents, table, print }] = [part, this.body];
    this.enter(entry);
    const { caution, request, numbers } = this;
    const number = part.type === "entry" ? contents.count(entry, caution) : undefined;
    if (number) numbers.push(number);
    const place = numbers.at(-1) ?? 0;
    contents.spansOf(this.exhibit).see(entry, number);
    contents.rules.add(entry.rule);
    if (!number) contents.note("unexplained", place);
    else if (!entry.certain) contents.note("uncertain", place);
    if (number && caution) contents.note("apart", place);
    const isHidden = entry.text === undefined && !request.secrets.shown;
    if (part.masked > 0 || isHidden) contents.note("masked", place);
    table.add(number, entry, caution);
    const [prompt, zone] = [this.prompts.toPrint(entry), this.session?.zone ?? null];
    for (const block of entryBlocks(part, { number, caution, prompt, zone }, request)) {
      print(block);
    }
  }

  // <<Say where text begins to be set apart>>
  private enter(standing: Pick<Entry, "session" | "cover" | "signer">): void {
    const { exhibit, request, body: { contents, print } } = this;
    contents.spansOf(exhibit).see(standing);
    const caution = cautionOf(standing, exhibit, request);
    if (caution && caution !== this.caution) {
      const title = `${capital(CAUTIONS[caution])} from here to the end of the session`;
      const lines = [
        caution === "no seal"
          ? "Anyone who had the file could have added or changed what follows."
          : "Whoever signed the other sessions, if any, does not vouch for what follows.",
      ];
      print({ type: "notice", tone: "warning", title, lines });
    }
    this.caution = caution;
  }
}
