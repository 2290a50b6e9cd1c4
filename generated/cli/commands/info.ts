// <<file: cli/commands/info.ts>> from appendices/cli/commands/info.lit.md. Generated: do not edit.
import { isoInstant, isoZone } from "../../format/clock.js";
import { withoutCredentials } from "../../format/credentials.js";
import { describeError } from "../../format/errors.js";
import { type Events, type Fields, SECOND } from "../../format/events.js";
import { AMBIGUITY, listOf, Summary } from "../../format/summary.js";
import { harmless, harmlessJson, shellQuote } from "../../format/text.js";
import { warn } from "../messages.js";
import type { Arguments } from "../options.js";
import { type Output, withOutput } from "../output.js";
import { read, type Reading, sessionOption } from "../reading.js";

export function run(args: Arguments): Promise<number> {
  const paths = args.expect(1, Infinity);
  sessionOption(args);
  return withOutput("-", { inputs: paths }, async (output) => {
    const codes: number[] = [];
    for (const path of paths) {
      try {
        const reading = await read(path, args, { use: "bytes" });
        await show(reading, args, output);
        codes.push(reading.exitCode);
      } catch (error) {
        if ((error as NodeJS.ErrnoException).code === "EPIPE") throw error;
        warn(describeError(error));
        codes.push(1);
      }
      output.flush();
    }
    return codes.includes(1) ? 1 : Math.max(...codes);
  });
}

// <<Showing one file's sessions>>
async function show(reading: Reading, args: Arguments, output: Output): Promise<void> {
  const { path: file, format } = reading;
  const json = args.flag("json");
  const opening = json
    ? harmlessJson({ file, format, sessions: [] }).slice(0, -2)
    : `${harmless(file)}: ${format} format\n`;
  const closing = json ? "]}\n" : "";
  let count = 0;
  try {
    for await (const summary of summaries(reading.events)) {
      output.write(count++ === 0 ? opening : json ? "," : "");
      const facts = factsOf(summary, format, args.flag("show-secrets"));
      output.write(json ? harmlessJson(facts) : layOut(facts, args.flag("environment")));
    }
    if (count === 0) output.write(opening + closing);
  } finally {
    if (count > 0) output.write(closing);
  }
}

async function* summaries(events: Events): AsyncGenerator<Summary> {
  let summary: Summary | undefined;
  for await (const batch of events) {
    for (const event of batch) {
      if (summary && summary.session !== event.session) yield summary;
      if (summary?.session !== event.session) summary = new Summary(event.session);
      summary.see(event);
    }
  }
  if (summary) yield summary;
}

// <<The facts of a session, for programs>>
interface SessionFacts {
  session: number;
  start: string | null;
  zone: string | null;
  duration: number;
  columns: number | null;
  rows: number | null;
  resizes: number;
  complete: boolean;
  exitStatus: number | null;
  inputBytes: number;
  outputBytes: number;
  withheldInputs: number;
  ambiguous: boolean;
  warnings: string[];
  details: Fields | null;
  imported: Fields | null;
  ending: Fields | null;
  locale: readonly string[];
  environment: readonly string[];
}

function factsOf(summary: Summary, format: string, showSecrets: boolean): SessionFacts {
  const { session, start, zone, size, resizes, environment, locale } = summary;
  const { exitStatus, inputBytes, outputBytes, withheldInputs } = summary;
  const ambiguous = summary.isAmbiguous(format);
  const warnings = summary.clockSteps.map(
    ({ seconds, offset }) => `the wall clock stepped by ${seconds} s at offset ${offset}`,
  );
  return {
    session,
    start: start && isoInstant(start),
    zone: zone === null ? null : isoZone(zone),
    duration: summary.duration / SECOND,
    columns: size?.columns || null,
    rows: size?.rows || null,
    resizes, complete: summary.ended, exitStatus,
    inputBytes, outputBytes, withheldInputs, ambiguous,
    warnings: ambiguous ? [AMBIGUITY, ...warnings] : warnings,
    details: summary.details ?? null,
    imported: summary.imported ?? null,
    ending: summary.ending ?? null,
    locale,
    environment: showSecrets ? environment : withoutCredentials(environment, "[masked]"),
  };
}

// <<The facts of a session, for people>>
type InfoRow = [label: string, value: string | false | undefined];

function layOut(facts: SessionFacts, withEnvironment: boolean): string {
  const details = facts.details ?? facts.imported ?? {};
  const each = (label: string, values: readonly string[]): InfoRow[] =>
    values.map((value) => [label, value]);
  const rows: InfoRow[] = [
    // <<Rows on when, who and where>>
    ["Start", (facts.start ?? "unknown") + (facts.zone ? ` (local zone ${facts.zone})` : "")],
    ["Duration", `${facts.duration.toFixed(3)} s`],
    ["Case", details.case],
    ["Examiner", details.examiner],
    ["Evidence", details.evidence],
    ...each("Note", listOf(details, "note")),
    ["Host", details.host && [details.host, details.kernel].filter(Boolean).join(", ")],
    ["User", details.uid ? `${details.user ?? "unknown"} (uid ${details.uid})` : details.user],
    ["Directory", details.cwd],
    ["Command", listOf(details, "argv").map(shellQuote).join(" ") || facts.imported?.command],
    ["Recorder", details.version && `forscript ${details.version} on Node ${details.node}`],
    ["Program", details.digest && `SHA-256 ${details.digest}`],
    ["Options", listOf(details, "option").map(shellQuote).join(" ")],
    ["Source", facts.imported?.source && `${facts.imported.source} (${facts.imported.format})`],
    ["", facts.imported?.sha256 && `SHA-256 ${facts.imported.sha256}`],
    // <<Rows on what was recorded and how it ended>>
    ["Window", facts.columns === null ? "unknown" : `${facts.columns}x${facts.rows}`],
    ["Resizes", facts.resizes > 0 && `${facts.resizes}`],
    ["Terminal", facts.environment.find((entry) => entry.startsWith("TERM="))?.slice(5)],
    ["Locale", facts.locale[0]],
    ["Input", `${facts.inputBytes} bytes`],
    ["Withheld", facts.withheldInputs > 0 && `input, at ${facts.withheldInputs} places`],
    ["Output", `${facts.outputBytes} bytes`],
    ["Ended by", [facts.ending?.reason, facts.ending?.cause].filter(Boolean).join(": ")],
    ["Exit", facts.complete ? `status ${facts.exitStatus ?? "unknown"}` : "not recorded"],
    ...each("Variable", withEnvironment ? facts.environment : []),
    ...each("Warning", facts.warnings),
  ];
  const lines = rows.map(([label, value]) =>
    value ? `  ${label.padEnd(11)}${harmless(value)}\n` : "",
  );
  return `\nSession ${facts.session}\n${lines.join("")}`;
}
