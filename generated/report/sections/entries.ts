// <<file: report/sections/entries.ts>> from appendices/report/sections/entries.lit.md. Generated: do not edit.
import { account } from "../../timeline/timeline.js";
import type { Entry } from "../../finder/entry.js";
import type { Spool } from "../../timeline/store.js";
import type { SessionFacts } from "../../timeline/first-pass.js";
import { SECOND } from "../../format/events.js";
import { type Block, type Fact, PLAIN_LOOK } from "../document.js";
import { OutputSetter, Prompts } from "./output.js";
import type { Exhibit, Request } from "../request.js";
import { Tally } from "./tally.js";
import { clip, count, quote, sentence, when } from "./words.js";

export class Body {
  readonly tally = new Tally();

  constructor(
    private readonly request: Request,
    readonly index: Spool<Block>,
    readonly entries: Spool<Block>,
  ) {}

  // <<Add one file's account>>
  add(exhibit: Exhibit, named: boolean): void {
    const { request, tally, entries } = this;
    let session: SessionFacts | undefined;
    let output: OutputSetter | undefined;
    let [prompts, base] = [new Prompts(), 0];
    for (const passage of account(exhibit.survey, {
      secrets: request.secrets, styles: true,
    })) {
      if (passage.type === "session") {
        [{ session }, prompts, base] = [passage, new Prompts(), tally.entries];
        this.beginSession(session, exhibit, named);
      } else if (passage.type === "entry" && session) {
        this.beginEntry(passage.entry, passage.masked, session);
      } else if (session) {
        const lines = request.lines * (session.entries === 0 ? 10 : 1);
        const where = { session: session.session, base };
        output ??= new OutputSetter(lines, where, prompts, tally, entries);
        if (passage.type === "shown") output.add(passage);
        if (passage.type !== "close") continue;
        output.close(passage.stretch);
        output = undefined;
      }
    }
    if (!session) {
      this.both({ type: "paragraph", text: `Nothing could be read in ${exhibit.name}.` });
    }
  }

  private both(block: Block): void {
    for (const spool of [this.index, this.entries]) spool.push(block);
  }

  // <<Begin a session>>
  private beginSession(session: SessionFacts, exhibit: Exhibit, named: boolean): void {
    const { name, verification } = exhibit;
    const heading = `Session ${session.session}${named ? ` of ${name}` : ""}`;
    const digest = named ? `SHA-256 ${verification.sha256.slice(0, 16)}…` : undefined;
    if (named || verification.sessions.length > 1 || session.session > 1) {
      this.index.push({ type: "heading", level: 2, text: heading });
      this.entries.push({ type: "heading", level: 2, text: heading, digest });
    }
    this.tally.beginSession(session.gaps.length > 0);
    const none = session.entries === 0 ? ["no entry was found in this session"] : [];
    for (const text of session.gaps.length > 0 ? session.gaps : none) {
      this.both({ type: "paragraph", text: sentence(text) });
    }
  }

  // <<Begin an entry>>
  private beginEntry(entry: Entry, masked: number, session: SessionFacts): void {
    const { time, elapsed, basis, certain, exitStatus, offset, text = "" } = entry;
    const kind =
      entry.status === "cancelled" && entry.kind !== "secret" ? "cancelled" : entry.kind;
    const number = this.tally.beginEntry(kind);
    const short =
      time?.replace("T", " ").slice(0, -5) ?? `+${(elapsed / SECOND).toFixed(3)} s`;
    const cells = [short, kind, basis + (certain ? "" : "?"), `${exitStatus ?? ""}`];
    const [first = "", ...more] = text.split("\n", 2);
    const summary =
      more.length > 0 && first.length <= 200 ? `${first} […]` : clip(first, 200);
    const hidden = entry.text === undefined ? "[not printed]" : summary;
    this.index.push({ type: "index", number, cells, text: hidden }, hidden.length);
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
    const { entries, tally } = this;
    const remark = (text: string): void => entries.push({ type: "remark", text });
    const label = status === "cancelled" ? status : basis === "argv" ? "given" : "typed";
    for (const line of text?.split("\n") ?? []) {
      const rows = [{ label, runs: [{ text: line, look: PLAIN_LOOK }] }];
      entries.push({ type: "frame", role: "typed", rows }, line.length);
    }
    if (text === undefined && this.request.secrets) remark("What was typed is masked.");
    else if (text === undefined) remark("The recorder withheld what was typed.");
    if (masked > 0) {
      remark(`${count(masked, "secret is", "secrets are")} masked in this entry.`);
    }
    if (masked > 0 || (text === undefined && this.request.secrets)) tally.mark("masked");
    if (certain) return;
    remark(`The text is not certain${doubt ? `: ${doubt}` : ""}.`);
    tally.mark("uncertain");
  }
}

// <<What an entry is called>>
const TITLES = {
  command: "Command",
  cancelled: "Cancelled line, not submitted",
  input: "Input to a program",
  note: "Examiner's note",
  secret: "Password or other secret",
};
