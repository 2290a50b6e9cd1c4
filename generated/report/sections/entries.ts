// <<file: report/sections/entries.ts>> from appendices/report/sections/entries.lit.md. Generated: do not edit.
import { timeline } from "../../timeline/timeline.js";
import type { Entry } from "../../finder/entry.js";
import type { Spool } from "../../timeline/store.js";
import type { SessionFacts } from "../../timeline/first-pass.js";
import { type ReportBlock, type Fact, PLAIN_PRINT } from "../document.js";
import { OutputPrinter } from "./output.js";
import { SeenPrompts } from "./prompts.js";
import type { Exhibit, ReportRequest } from "../request.js";
import { kindOf, ReportContents } from "./contents.js";
import type { CommandTable } from "./table.js";
import { count, quote, sentence, when } from "./words.js";

export class EntryPrinter {
  readonly contents = new ReportContents();

  constructor(
    private readonly request: ReportRequest,
    private readonly table: CommandTable,
    readonly entries: Spool<ReportBlock>,
  ) {}

  // <<Add one file's timeline>>
  add(exhibit: Exhibit, named: boolean): void {
    const { request, contents, entries } = this;
    let session: SessionFacts | undefined;
    let output: OutputPrinter | undefined;
    let [prompts, base] = [new SeenPrompts(), 0];
    for (const part of timeline(exhibit.firstPass, { styles: true })) {
      if (part.type === "session") {
        [{ session }, prompts, base] = [part, new SeenPrompts(), contents.entries];
        this.beginSession(session, exhibit, named);
      } else if (part.type === "entry" && session) {
        this.beginEntry(part.entry, part.masked, session);
      } else if (session) {
        const lines = request.lines * (session.entries === 0 ? 10 : 1);
        const where = { session: session.session, base };
        output ??= new OutputPrinter(lines, where, prompts, contents, entries);
        if (part.type === "shown") output.add(part);
        if (part.type !== "close") continue;
        output.close(part.range);
        output = undefined;
      }
    }
    if (!session) {
      this.both({ type: "paragraph", text: `Nothing could be read in ${exhibit.name}.` });
    }
  }

  private both(block: ReportBlock): void {
    this.table.say(block);
    this.entries.push(block);
  }

  // <<Begin a session>>
  private beginSession(session: SessionFacts, exhibit: Exhibit, named: boolean): void {
    const { name, verification } = exhibit;
    const heading = `Session ${session.session}${named ? ` of ${name}` : ""}`;
    const digest = named ? `SHA-256 ${verification.sha256.slice(0, 16)}…` : undefined;
    if (named || verification.sessions.length > 1 || session.session > 1) {
      this.table.say({ type: "heading", level: 2, text: heading });
      this.entries.push({ type: "heading", level: 2, text: heading, digest });
    }
    this.contents.columns = Math.max(this.contents.columns, session.size?.columns ?? 0);
    this.contents.beginSession(session.gaps.length > 0);
    const none = session.entries === 0 ? ["no entry was found in this session"] : [];
    for (const text of session.gaps.length > 0 ? session.gaps : none) {
      this.both({ type: "paragraph", text: sentence(text) });
    }
  }

  // <<Begin an entry>>
  private beginEntry(entry: Entry, masked: number, session: SessionFacts): void {
    const { time, elapsed, basis, exitStatus, offset } = entry;
    const kind = kindOf(entry);
    const number = this.contents.beginEntry(kind);
    this.table.add(number, entry);
    const exact = (label: string, value: string | undefined): Fact[] =>
      value ? [{ label, value: quote(value, this.request), exact: true }] : [];
    const facts: Fact[] = [
      ...exact("program", entry.program),
      ...exact("directory", entry.cwd),
      ...(exitStatus === undefined ? [] : [{ label: "exit status", value: `${exitStatus}` }]),
      { label: "basis", value: basis },
      { label: "byte offset", value: `${offset}` },
    ];
    const title = entry.kind === "secret" && entry.status === "cancelled"
      ? `${TITLES.secret}, cancelled` : TITLES[kind];
    this.entries.push({
      type: "entry", number, title, when: when(time, session.zone, elapsed), facts,
    });
    this.typed(entry, masked);
  }

  // <<Quote what was typed>>
  private typed({ text, status, basis, certain, doubt }: Entry, masked: number): void {
    const { entries, contents } = this;
    const remark = (text: string): void => entries.push({ type: "remark", text });
    const label = status === "cancelled" ? status : basis === "argv" ? "given" : "typed";
    for (const line of text?.split("\n") ?? []) {
      const rows = [{ label, runs: [{ text: line, style: PLAIN_PRINT }] }];
      entries.push({ type: "frame", role: "typed", rows }, line.length);
    }
    const isMasked = text === undefined && !this.request.secrets.shown;
    if (isMasked) remark("What was typed is masked.");
    else if (text === undefined) remark("The recorder withheld what was typed.");
    if (masked > 0) {
      remark(`${count(masked, "secret is", "secrets are")} masked in this entry.`);
    }
    if (masked > 0 || isMasked) contents.mark("masked");
    if (certain) return;
    remark(`The text is not certain${doubt ? `: ${doubt}` : ""}.`);
    contents.mark("uncertain");
  }
}

// <<What an entry is called>>
const TITLES = {
  command: "Command",
  cancelled: "Cancelled line, not submitted",
  input: "Input to a program",
  note: "Examiner's note",
  keys: "Keys that made no line",
  secret: "Password or other secret",
};
