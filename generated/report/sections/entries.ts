// <<file: report/sections/entries.ts>> from appendices/report/sections/entries.lit.md. Generated: do not edit.
import type { Entry } from "../../finder/entry.js";
import type { ProgramRun } from "../../processes/run.js";
import type { SessionFacts, Standing } from "../../timeline/first-pass.js";
import type { EntryPart, OutputRange, TimelinePart } from "../../timeline/parts.js";
import type { ReportBlock } from "../document.js";
import type { SessionNumbers } from "../numbering.js";
import { type Exhibit, type ReportRequest, windowOf } from "../request.js";
import type { ReportContents } from "./contents.js";
import { type Caution, cautionOf, CAUTIONS } from "./cover.js";
import { entryBlocks } from "./entry.js";
import { OutputPrinter } from "./output.js";
import { type ProgramList, programsByEntry, startedBlocks } from "./programs.js";
import { SeenPrompts } from "./prompts.js";
import type { CommandTable } from "./table.js";
import { capital, sentence } from "./words.js";

export class EntryPrinter {
  // <<What the entry printer remembers>>
  private session: SessionFacts | undefined;
  private numbers: SessionNumbers = { begins: 0, entries: [0] };
  /** The last entry that was printed, by its number in the session. */
  private current = 0;
  private currentIsMasked = false;
  private prompts = new SeenPrompts();
  private output: OutputPrinter | undefined;
  private ended: { range: OutputRange | undefined; standing: Standing } | undefined;
  private readonly keys: EntryPart[] = [];
  private caution: Caution | undefined;
  private runs: Iterator<ProgramRun> | undefined;
  private programs = new Map<number, ProgramList>();

  constructor(
    private readonly exhibit: Exhibit,
    private readonly request: ReportRequest,
    private readonly body: ReportBody,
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
    else this.say(`nothing could be read in ${this.exhibit.name}`);
  }

  private flush(next?: EntryPart): void {
    const isAlike = next?.entry.cover === this.ended?.standing.cover;
    this.output?.close(this.ended?.range, isAlike ? next : undefined);
    this.output = this.ended = undefined;
    for (const part of this.keys.splice(0)) this.printEntry(part);
  }

  private beginOutput(standing: Standing): OutputPrinter {
    const { numbers, prompts, body: { contents, print } } = this;
    const number = numbers.entries[this.current] ?? 0;
    this.enter(standing);
    if (this.caution) contents.note("apart", number);
    return new OutputPrinter(this.request.lines * (number === 0 ? 10 : 1), prompts, {
      print, session: standing.session, followsSecret: number > 0 && this.currentIsMasked,
      note: (departure) => contents.note(departure, number),
      numberOf: (entry) => numbers.entries[entry] ?? 0,
    });
  }

  // <<Begin a session>>
  private beginSession(session: SessionFacts): void {
    const { contents, numbers } = this.body;
    this.flush();
    if (this.session) this.endSession(this.session);
    const isFirst = !this.session;
    [this.session, this.current, this.caution] = [session, 0, undefined];
    [this.numbers, this.prompts] = [numbers.shift() ?? this.numbers, new SeenPrompts()];
    this.runs ??= this.exhibit.firstPass.runs[Symbol.iterator]();
    this.programs = programsByEntry(session, this.runs, this.exhibit);
    this.printHeading(session);
    this.enter(session);
    if (isFirst || !this.caution) {
      contents.columns = Math.max(contents.columns, session.widest);
    }
    const [first, tail] = session.segments;
    if (session.gaps.length > 0 && (!tail || first?.entries === 0)) contents.gaps++;
    if (!tail) this.sayGaps(session);
  }

  private endSession(session: SessionFacts): void {
    this.enter({ ...session, cover: session.endCover });
    if (session.segments.length > 1) this.sayGaps(session);
  }

  private sayGaps({ gaps, entries }: SessionFacts): void {
    for (const text of gaps) this.say(text);
    if (gaps.length === 0 && entries === 0) this.say("no entry was found in this session");
  }

  private get window(): string | undefined {
    return this.session && windowOf(this.exhibit, this.session.session);
  }

  private printHeading({ session }: SessionFacts): void {
    const { exhibit: { name, verification }, body: { table, print, isNamed }, window } = this;
    const text = `Session ${session}${isNamed || window ? ` of ${name}` : ""}`;
    const heading = { type: "heading", level: 2, text, order: this.numbers.begins } as const;
    if (window) return print({ ...heading, text: `Window ${window} opens. ${text}` });
    if (!isNamed && verification.sessions.length <= 1 && session === 1) return;
    table.say(heading);
    const digest = `SHA-256 ${verification.sha256.slice(0, 16)}…`;
    print(isNamed ? { ...heading, digest } : heading);
  }

  private say(words: string): void {
    const { window, numbers, current, body: { table, print } } = this;
    const text = sentence(window ? `window ${window}: ${words}` : words);
    const order = current > 0 ? numbers.entries[current] : numbers.begins;
    table.say({ type: "paragraph", text, order });
    print({ type: "paragraph", text, order });
  }

  // <<Print an entry, or unexplained keys>>
  private printEntry(part: EntryPart): void {
    const [{ entry }, { contents, table, print }] = [part, this.body];
    this.enter(entry);
    const { caution, request, window } = this;
    if (part.type === "entry") {
      this.current++;
      this.currentIsMasked = part.masked > 0;
    }
    const place = this.numbers.entries[this.current] ?? 0;
    const number = part.type === "entry" ? place : undefined;
    if (number) contents.count(entry, caution);
    contents.spansOf(this.exhibit).see(entry, number);
    contents.rules.add(entry.rule);
    if (!number) contents.note("unexplained", place);
    else if (!entry.certain) contents.note("uncertain", place);
    if (number && caution) contents.note("apart", place);
    const isHidden = entry.text === undefined && !request.secrets.shown;
    if (part.masked > 0 || isHidden) contents.note("masked", place);
    const [prompt, zone] = [this.prompts.toPrint(entry), this.session?.zone ?? null];
    const setting = { number, window, caution, prompt, zone };
    table.add(entry, setting);
    for (const block of entryBlocks(part, setting, request)) print(block);
    const started = number ? this.programs.get(this.current) : undefined;
    if (started && started.all > started.first.length) contents.note("programs", place);
    const uid = Number(this.session?.details?.uid);
    for (const block of startedBlocks(started, entry.text, uid, request)) print(block);
  }

  // <<Say where text begins to be set apart>>
  private enter(standing: Pick<Entry, "session" | "cover" | "signer">): void {
    const { exhibit, request, body: { contents, print } } = this;
    contents.spansOf(exhibit).see(standing);
    const caution = cautionOf(standing, exhibit, request);
    if (caution && caution !== this.caution) {
      const what = this.window ? `window ${this.window}` : "the session";
      const title = `${capital(CAUTIONS[caution])} from here to the end of ${what}`;
      const lines = [
        caution === "no seal"
          ? "Anyone who had the file could have added or changed what follows."
          : "No signer of another session vouches for what follows.",
      ];
      print({ type: "notice", tone: "warning", title, lines });
    }
    this.caution = caution;
  }
}

interface ReportBody {
  readonly contents: ReportContents;
  readonly table: CommandTable;
  readonly print: (block: ReportBlock) => void;
  /** For each of the file's sessions that is still to come. */
  readonly numbers: SessionNumbers[];
  /** The report has other files too. */
  readonly isNamed: boolean;
}
