// <<file: formats/script/writer.ts>> from appendices/formats/script/writer.lit.md. Generated: do not edit.
import { isoZone, milliseconds } from "../../format/clock.js";
import type { Happening, Nanoseconds } from "../../format/events.js";
import { harmless } from "../../format/text.js";
import { decimal, Delays } from "../delays.js";
import { Opening } from "../opening.js";
import type { Destination, Sink, ExportTarget } from "../writer.js";

export type { Sink };

export interface ScriptLogs {
  readonly output?: Sink;
  readonly input?: Sink;
  readonly timing?: Sink;
  /** Whether the timing log has the advanced form. */
  readonly advanced?: boolean;
  /** The names of the files, which an advanced timing log lists. */
  readonly names?: { timing?: string; output?: string; input?: string };
  /** Told of a fact that does not fit a header. */
  readonly lose?: (what: string) => void;
}

export class ScriptWriter {
  // <<What the writer of script's logs remembers>>
  private opening = new Opening();
  private delays = new Delays();
  private started = false;
  /** The wall clock at the end, if the session says. */
  private ended = NaN;

  constructor(private readonly logs: ScriptLogs) {}

  // <<Write one event to script's logs>>
  write(event: Happening, time: Nanoseconds): void {
    if (event.type === "begin") [this.opening, this.started] = [new Opening(), false];
    if (!this.started) {
      const taken = this.opening.take(event, time);
      if (!taken || this.opening.details || this.opening.imported) this.open(this.opening);
      if (taken) return;
    }
    if (event.type === "output" || event.type === "input") {
      const sink = this.logs[event.type];
      if (!sink || event.data.length === 0) return;
      sink(event.data);
      this.step(event.type === "input" ? "I" : "O", time, `${event.data.length}`);
    } else if (event.type === "resize") {
      this.step("S", time, `SIGWINCH ROWS=${event.rows} COLS=${event.columns}`);
    } else if (event.type === "ending") {
      this.ended = Date.parse(event.fields.clock ?? "");
    } else if (event.type === "end") {
      this.writeFooters(event.status, time);
    }
  }

  // <<Write script's headers>>
  /** Begins a session whose opening the caller has gathered. */
  open(opening: Opening): void {
    const { names = {} } = this.logs;
    [this.opening, this.delays] = [opening, new Delays()];
    [this.started, this.ended] = [true, NaN];
    const date = opening.start ? dateOf(milliseconds(opening.start), opening.zone) : UNKNOWN;
    const facts = Object.entries({
      COMMAND: opening.command, TERM: opening.variable("TERM"),
      TTY: (opening.details ?? opening.imported)?.terminal,
      COLUMNS: opening.size?.columns, LINES: opening.size?.rows,
      SHELL: opening.variable("SHELL"),
      TIMING_LOG: names.timing, OUTPUT_LOG: names.output, INPUT_LOG: names.input,
    })
      .map(([name, value = ""]) => [name, this.spell(name, `${value}`)] as const)
      .filter(([, value]) => value !== "");
    const bracket = facts
      .filter(([name]) => !/SHELL|_LOG/.test(name))
      .map(([name, value]) => `${name}="${value}"`);
    this.frame(`Script started on ${date}`, bracket.join(" "));
    if (opening.start) this.fact("START_TIME", date);
    for (const [name, value] of facts) this.fact(name, value);
  }

  private spell(name: string, value: string): string {
    const spelled = harmless(value).length <= 2000 ? harmless(value) : "";
    if (spelled !== value) this.logs.lose?.(`the exact value of ${name}`);
    return spelled;
  }

  // <<Write script's footers>>
  private writeFooters(status: number | null, time: Nanoseconds): void {
    const { start, zone } = this.opening;
    const ended = this.ended || (start ? milliseconds(start) + time / 1e6 : NaN);
    const bracket = status === null ? "" : `COMMAND_EXIT_CODE="${status}"`;
    this.frame(`\nScript done on ${dateOf(ended, zone)}`, bracket);
    this.fact("DURATION", decimal(Math.round(time / 1000)));
    if (status !== null) this.fact("EXIT_CODE", `${status}`);
  }

  // <<Write a line to script's logs>>
  private frame(words: string, bracket: string): void {
    const line = Buffer.from(bracket ? `${words} [${bracket}]\n` : `${words}\n`);
    for (const sink of new Set([this.logs.output, this.logs.input])) sink?.(line);
  }

  private step(letter: "I" | "O" | "S", time: Nanoseconds, rest: string): void {
    const { timing, advanced, output } = this.logs;
    if (!timing || (!advanced && letter !== (output ? "O" : "I"))) return;
    const line = `${decimal(this.delays.until(time))} ${rest}\n`;
    timing(Buffer.from(advanced ? `${letter} ${line}` : line));
  }

  private fact(name: string, value: string): void {
    if (this.logs.advanced) this.logs.timing?.(Buffer.from(`H 0.000000 ${name} ${value}\n`));
  }
}

// <<Spelling a date as script does>>
const UNKNOWN = "an unknown date";

function dateOf(moment: number, zone: number | null): string {
  const local = new Date(moment + (zone ?? 0) * 60_000);
  if (!(local.getUTCFullYear() <= 9999)) return UNKNOWN;
  const offset = zone === null ? "-00:00" : isoZone(zone);
  return local.toISOString().slice(0, 19).replace("T", " ") + offset;
}

// <<The targets that script would have written>>
export function scriptTarget(
  form: "classic" | "advanced",
): (to: Destination) => ExportTarget {
  const advanced = form === "advanced";
  const holds: ExportTarget["holds"] =
    ["start", "size", "$TERM", "command", "zone", "status", "terminal"];
  const more = advanced ? (["resize", "input", "$SHELL", "duration"] as const) : [];
  return ({ data, timing, names = {}, withInput, lose }) => {
    const hasInput = advanced && withInput;
    const writer = new ScriptWriter({
      output: data, input: hasInput ? data : undefined, timing, advanced, lose,
      names: { ...names, output: names.data, input: hasInput ? names.data : undefined },
    });
    if (timing) return { writer, holds: [...holds, ...more], unit: 1000 };
    const timeless = "times (--timing-out writes them)";
    return { writer, holds: [...holds, "sessions"], timeless, reopens: true };
  };
}
