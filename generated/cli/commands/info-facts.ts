// <<file: cli/commands/info-facts.ts>> from appendices/cli/commands/info.lit.md. Generated: do not edit.
import { isoInstant, isoZone } from "../../format/clock.js";
import { type Cover, type Fields, SECOND } from "../../format/events.js";
import { AMBIGUITY, listOf, type Summary } from "../../format/summary.js";
import { harmless, shellQuote } from "../../format/text.js";
import type { SessionVerdict, Signer } from "../../seal/verdict.js";
import { signerInWords, sourceVerdictOf } from "../../seal/wording.js";
import type { Secrets } from "../../secrets/learn.js";
import { maskEnvironment, maskFields } from "../../secrets/mask.js";
import type { Reading } from "../reading.js";

interface InfoFacts extends FactsOfCover {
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

// <<The facts of a session, for programs>>
export function factsOf(
  summary: Summary, reading: Reading, secrets: Secrets,
): InfoFacts {
  const { session, start, zone, size, resizes, environment, locale } = summary;
  const { exitStatus, inputBytes, outputBytes, withheldInputs } = summary;
  const ambiguous = summary.isAmbiguous(reading.format);
  const warnings = summary.clockSteps.map(({ seconds, offset }) => {
    const mark = offset > summary.covered.offset && reading.markOf({ cover: "none" });
    return marked(`the wall clock stepped by ${seconds} s at offset ${offset}`, mark);
  });
  const masked = (fields: Fields | undefined, cover: Cover): Fields | null => {
    const where = { session, cover, signer: cover === "none" ? undefined : summary.signer };
    return fields ? maskFields(fields, secrets, where) : null;
  };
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
    details: masked(summary.details, summary.cover),
    imported: masked(summary.imported, summary.cover),
    ending: masked(summary.ending, summary.endCover),
    locale,
    environment: maskEnvironment(environment, secrets, summary),
    ...factsOfCover(summary, reading.check.verifier.sessions[session - 1]),
  };
}

const marked = (text: string, mark: string | false | undefined): string =>
  mark ? `${text} [${mark}]` : text;

// <<Which facts the seals cover>>
interface FactsOfCover {
  cover: Cover;
  headerCover: Cover;
  endCover: Cover;
  /** The offset up to which the header's cover lasts, and the counts up to there. */
  covered: (Omit<Summary["covered"], "offset"> & { until: number }) | null;
  signer: Signer | null;
}

function factsOfCover(summary: Summary, verdict: SessionVerdict | undefined): FactsOfCover {
  const { duration, inputBytes, outputBytes, resizes, withheldInputs } = summary.covered;
  const counts = { inputBytes, outputBytes, resizes, withheldInputs };
  const { coveredUntil: until = 0, cover = "none", signer = null } = verdict ?? {};
  return {
    cover: verdict?.uncoveredBytes === 0 ? summary.endCover : "none",
    headerCover: summary.cover,
    endCover: summary.endCover,
    covered: cover === "none" ? null : { until, duration: duration / SECOND, ...counts },
    signer,
  };
}

// <<The facts of a session, for people>>
type InfoRow = [label: string, value: string | false | null | undefined, cover?: Cover];

export function layOut(
  facts: InfoFacts, reading: Reading, withEnvironment: boolean,
): string {
  const { covered, complete, ending, endCover } = facts;
  const imported = facts.imported ?? {};
  const details = { ...imported, ...facts.details };
  const each = (label: string, values: readonly (string | undefined)[]): InfoRow[] =>
    values.map((value) => [label, value]);
  // <<Define a row for a count that may be covered only in part>>
  const isWhole = facts.cover !== "none";
  const count = (
    label: string, name: keyof NonNullable<typeof covered> & keyof InfoFacts,
    spell: (value: number) => string | false,
  ): InfoRow[] => {
    const [all, part = all] = [facts[name], covered?.[name]];
    return [[label, spell(part)], [label, all > part && spell(all - part), "none"]];
  };
  const rows: InfoRow[] = [
    // <<Rows on when, who and where>>
    ["Start", (facts.start ?? "unknown") + (facts.zone ? ` (local zone ${facts.zone})` : "")],
    ["Duration", `${facts.duration.toFixed(3)} s`, endCover],
    ["Cover", covered && facts.headerCover + (isWhole ? "" : ` up to byte ${covered.until}`)],
    ["Signer", covered && facts.signer && signerInWords(facts.signer)],
    ["Case", details.case],
    ["Examiner", details.examiner],
    ["Evidence", details.evidence],
    ...each("Note", listOf(details, "note")),
    ["Host", details.host && [details.host, details.kernel].filter(Boolean).join(", ")],
    ["User", details.uid ? `${details.user ?? "unknown"} (uid ${details.uid})` : details.user],
    ["Run as", [imported["run-as"], imported["run-as-group"]].filter(Boolean).join(", group ")],
    ["Directory", details.cwd],
    ["Command", listOf(details, "argv").map(shellQuote).join(" ") || imported.command],
    ["Recorder", details.version && `forscript ${details.version} on Node ${details.node}`],
    ["Program", details.digest && `SHA-256 ${details.digest}`],
    ["Options", listOf(details, "option").map(shellQuote).join(" ")],
    // <<Rows on where a conversion or a copy came from>>
    ["Source", imported.source && `${imported.source} (${imported.format})`],
    ["", imported.sha256 && `SHA-256 ${imported.sha256}`],
    ["", imported.verdict && `its verdict was: ${sourceVerdictOf(imported)}`],
    ...each("Assumed", Object.keys(imported).map((name) =>
      name.startsWith("assumed.") ? imported[name] : undefined)),
    ["Redacted", details.redacted && `a copy of the file with SHA-256 ${details.redacted}`],
    ["", details.redacted && `its verdict was: ${details["redacted.verdict"] ?? "unknown"}`],
    // <<Rows on what was recorded and how it ended>>
    ["Window", facts.columns === null ? "unknown" : `${facts.columns}x${facts.rows}`],
    ...count("Resizes", "resizes", (n) => n > 0 && `${n}`),
    ["Terminal", facts.environment.find((entry) => entry.startsWith("TERM="))?.slice(5)],
    ["Locale", facts.locale[0]],
    ...count("Input", "inputBytes", (n) => `${n} bytes`),
    ...count("Withheld", "withheldInputs", (n) => n > 0 && `input, at ${n} places`),
    ...count("Output", "outputBytes", (n) => `${n} bytes`),
    ["Ended by", [ending?.reason, ending?.cause].filter(Boolean).join(": "), endCover],
    ["Exit", complete ? `status ${facts.exitStatus ?? "unknown"}` : "not recorded", endCover],
    ...each("Variable", withEnvironment ? facts.environment : []),
    ...each("Warning", facts.warnings),
  ];
  const lines = rows.map(([label, value, cover = facts.headerCover]) => {
    const mark = reading.markOf({ cover });
    return value ? `  ${label.padEnd(11)}${marked(harmless(value), mark)}\n` : "";
  });
  return `\nSession ${facts.session}\n${lines.join("")}`;
}
