// <<file: formats/script/reader.ts>> from appendices/formats/script/reader.lit.md. Generated: do not edit.
import { toBytes } from "../../format/text.js";
import type { DataLog } from "../data-log.js";
import { type EventMaker, integerOf, sizeOf, type Importing } from "../importer.js";
import type { InputFile } from "../inputs.js";
import { keepForeign, reportLine } from "../json.js";
import type { TextLine } from "../lines.js";
import { type TimingStep, stepOf, timingLines } from "../timing.js";
import { endingOf, type ScriptFacts, factsOf, headerFromFacts } from "./frames.js";
import { doubtAboutDelays, withDelaysMoved } from "./late-delays.js";
import { logOf } from "./parts.js";
import { measure, planOf } from "./plan.js";
import { timingForm, totalsOf } from "./timing.js";

interface TypescriptFiles {
  readonly timing?: InputFile;
  readonly output?: InputFile;
  /** The same as `output` after `script -B`. */
  readonly input?: InputFile;
  /** Nothing says whether the output log holds the input too. */
  readonly isSharingUnknown: boolean;
}

export async function* readTypescript(out: EventMaker, files: TypescriptFiles): Importing {
  const reader = new TypescriptReader(out, files.timing);
  const before = await reader.open(files);
  for (let left = Math.max(...before.values()); left > 0; left--) {
    yield* reader.untimed(reader.logs.filter((log) => (before.get(log) ?? 0) >= left));
  }
  yield* files.timing ? reader.timed(files.timing) : reader.untimed(reader.logs);
  for (;;) {
    const more = await reader.logsWithMore();
    if (more.length === 0) return;
    yield* reader.untimed(more);
  }
}

// <<The reader of typescripts>>
const HEADER_FACT = /^(START_TIME|COMMAND|TERM|TTY|COLUMNS|LINES|SHELL)$/;

class TypescriptReader {
  logs: DataLog[] = [];
  private output: DataLog | undefined;
  private input: DataLog | undefined;
  private facts: ScriptFacts = {};
  private lastFact = "";
  /** Facts that have no place in the header, and are still to be given. */
  private readonly others: [name: string, value: string][] = [];
  /** What this session has been warned of already. */
  private readonly said = new Set<string>();

  constructor(private readonly out: EventMaker, private readonly timing?: InputFile) {}

  // <<Open the data logs>>
  /** Gives, for each log, the number of its sessions before the timed ones. */
  async open(files: TypescriptFiles): Promise<Map<DataLog, number>> {
    const { timing, output, isSharingUnknown } = files;
    let { input } = files;
    let sums: ReturnType<typeof totalsOf> | undefined;
    const totals = (of: InputFile): ReturnType<typeof totalsOf> => (sums ??= totalsOf(of));
    if (isSharingUnknown && output && timing && timingForm(timing.head) === "advanced") {
      if ((await measure(output)).span !== (await totals(timing)).O) input = output;
    }
    const before = new Map<DataLog, number>();
    for (const file of new Set([output, input])) {
      if (!file) continue;
      const count = ({ O, I }: { O: number; I: number }): number =>
        (file === output ? O : 0) + (file === input ? I : 0);
      const plan = timing && (await planOf(file, () => totals(timing).then(count)));
      const log = logOf(file, plan?.layout);
      if (file === output) this.output = log;
      if (file === input) this.input = log;
      before.set(log, plan?.untimed ?? 0);
    }
    this.logs = [...before.keys()];
    return before;
  }

  async logsWithMore(): Promise<DataLog[]> {
    const more = await Promise.all(this.logs.map((log) => log.isBeforeHeader()));
    return this.logs.filter((_, index) => more[index]);
  }

  // <<Begin and end a typescript's session>>
  private async begin(logs = this.logs): Promise<void> {
    for (const log of logs) await log.nextSession();
    const { header = "", offset = 0 } = logs[0] ?? {};
    this.out.finish();
    this.out.offset = Math.max(0, offset - toBytes(header).length);
    this.facts = factsOf(header);
    this.out.begin(headerFromFacts(this.facts, this.out.wish.zone));
    this.said.clear();
  }

  private async *end(logs: DataLog[], isTimed: boolean): Importing {
    const { out } = this;
    this.keepOthers();
    for (const log of logs) {
      const { offset } = log;
      const count = yield* log.pour(out, log === this.output ? "output" : "input");
      if (count > 0 && isTimed) {
        const bytes = `${count === 1 ? "byte at" : `${count} bytes from`} offset ${offset}`;
        const how = `${count === 1 ? "is" : "are"} given at its last time${this.mixture}`;
        const rest = `the ${bytes} of ${log.input.path} ${how}`;
        out.damage("cut", `the timing file ends early: ${rest}`);
      }
      const ending = log.footer && endingOf(log.footer, out.wish.zone);
      if (ending) out.ending = { ...ending, status: out.ending?.status ?? ending.status };
    }
  }

  // <<Give a session without times>>
  async *untimed(logs: DataLog[]): Importing {
    await this.begin(logs);
    if (this.timing) {
      const what = `session ${this.out.session}, which is read without times`;
      this.out.damage("interrupted", `the timing file does not cover ${what}${this.mixture}`);
    }
    yield* this.end(logs, false);
  }

  private get mixture(): string {
    return this.input === this.output ? "; any input among them counts as output" : "";
  }

  // <<Follow a timing file>>
  async *timed(timing: InputFile): Importing {
    const { out } = this;
    let isFresh = true;
    await this.begin();
    const { lateDelays = false } = out.wish;
    out.assume("delays", doubtAboutDelays(timing, this.logs[0]?.header, lateDelays));
    const all = timingLines(timing);
    for await (const lines of lateDelays ? withDelaysMoved(all) : all) {
      for (const line of lines) {
        const step = stepOf(line.text);
        if (this.others.length > 0 && step && step.letter !== "H") this.keepOthers();
        if (step && step.count >= 0 && (step.letter === "O" || step.letter === "I")) {
          const log = step.letter === "O" ? this.output : this.input;
          if (log && log.ready >= step.count) {
            out.offset = log.offset;
            out.wait(step.seconds);
            out.data(step.letter === "O" ? "output" : "input", log.take(step.count));
          } else {
            yield* this.slowStep(step, line, log);
          }
        } else {
          if (!isFresh && step?.rest.startsWith("START_TIME ")) yield* this.nextSession();
          this.otherStep(step, line);
        }
        isFresh = false;
      }
      yield;
    }
    yield* this.end(this.logs, true);
  }

  // <<Follow a step that needs more data>>
  private async *nextSession(): Importing {
    yield* this.end(this.logs, true);
    await this.begin();
  }

  private async *slowStep(step: TimingStep, line: TextLine, log?: DataLog): Importing {
    const type = step.letter === "O" ? "output" : "input";
    yield;
    const isClassic = !/^[IO]/.test(line.text);
    while (isClassic && (await log?.isBeforeHeader())) yield* this.nextSession();
    this.out.wait(step.seconds);
    const missing = step.count - (log ? yield* log.pour(this.out, type, step.count) : 0);
    if (missing === 0) return;
    // <<Take the line feed before the footer, if only that is missing>>
    if (missing === 1 && log?.footer && !this.said.has(type) && !this.said.has("line feed")) {
      this.said.add("line feed");
      return this.out.data(type, Buffer.from("\n"));
    }
    if (this.said.has(type)) return;
    this.said.add(type);
    if (log) {
      const end = `the end of the data, at offset ${log.offset} of ${log.input.path}`;
      this.out.damage("cut", `line ${line.number} of the timing file counts past ${end}`);
    } else {
      const what = `the timing file counts ${type}, but its log was not found`;
      this.out.damage("interrupted", type === "input" ? `${what}; -I names it` : what);
    }
  }

  // <<Follow a fact or a signal>>
  private otherStep(step: TimingStep | undefined, line: TextLine): void {
    const { out } = this;
    const [, name = "", value = ""] = /^(\S+)\s*(.*)$/s.exec(step?.rest ?? "") ?? [];
    const size = sizeOf(/COLS=(\d+)/.exec(value)?.[1], /ROWS=(\d+)/.exec(value)?.[1], 0);
    const { COMMAND: command = "" } = this.facts;
    if (step?.letter === "S") {
      out.wait(step.seconds);
      if (name === "SIGWINCH" && size) out.resize(size);
      else out.emit({ type: "act", fields: { act: "signal", signal: name } });
    } else if (step?.letter === "H") {
      out.wait(step.seconds);
      this.fact(name, value);
    } else if (out.header && this.lastFact === "COMMAND" && command.length < 65536) {
      this.fact("COMMAND", `${command}\n${line.text}`);
    } else {
      reportLine(out, line, "a step", `${this.timing?.path}: `);
    }
  }

  private fact(name: string, value: string): void {
    const { out } = this;
    this.lastFact = name;
    if (name === "EXIT_CODE") {
      out.ending = { status: integerOf(value, 0, 255) };
    } else if (name === "DURATION") {
      out.moveTo(Math.max(out.time, Math.round(Number(value.replace(",", ".")) * 1e9) || 0));
    } else if (out.header && HEADER_FACT.test(name)) {
      this.facts[name] = value;
      out.header = headerFromFacts(this.facts, out.wish.zone);
    } else if (!/^(TIMING|OUTPUT|INPUT)_LOG$/.test(name)) {
      this.others.push([name, value]);
    }
    if (!out.header || this.others.length >= 20) this.keepOthers();
  }

  private keepOthers(): void {
    for (const [name, value] of this.others.splice(0)) keepForeign(this.out, name, value);
  }
}
