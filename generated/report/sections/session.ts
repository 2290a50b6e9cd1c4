// <<file: report/sections/session.ts>> from appendices/report/sections/session.lit.md. Generated: do not edit.
import { UNCOVERED } from "../../format/cover.js";
import { type Fields, SECOND } from "../../format/events.js";
import { AMBIGUITY, listOf } from "../../format/summary.js";
import { shellQuote } from "../../format/text.js";
import { shortcomings } from "../../processes/tree.js";
import { headline, sessionInWords } from "../../seal/wording.js";
import { type SessionFacts, timeIn } from "../../timeline/first-pass.js";
import type { Fact } from "../document.js";
import type { Exhibit, ReportRequest } from "../request.js";
import { cautionOf, CAUTIONS } from "./cover.js";
import { ABSENT, clip, count, quote, recorded, sentence, when } from "./words.js";

export function sessionFacts(
  session: SessionFacts, exhibit: Exhibit, request: ReportRequest,
): Fact[] {
  const { details = {}, imported, ending, zone, size, duration } = session;
  const caution = cautionOf(session, exhibit, request);
  const hasTail = session.segments.length > 1;
  const covered = hasTail ? session.covered : session;
  const isInTail = (offset: number): boolean => hasTail && offset > session.covered.offset;
  const endNote = session.endCover === session.cover ? undefined : UNCOVERED;
  const at = (elapsed: number): string => when(timeIn(session, elapsed), zone, elapsed);
  const exact = (label: string, value: string | undefined): Fact =>
    recorded(label, value, request);
  const optional = (
    label: string, value: string | false | undefined, note?: string,
  ): Fact[] => (value ? [{ label, value: quote(value, request), note }] : []);
  const words = (name: string): string => listOf(details, name).map(shellQuote).join(" ");
  return [
    ...optional("Set apart", caution && `all of this session is ${CAUTIONS[caution]}`),
    // <<Facts on when the session ran>>
    {
      label: "Start", value: session.start ? at(0) : ABSENT,
      note: !session.start || zone ? undefined
        : zone === 0 ? "local time was UTC" : "the local offset is not recorded",
    },
    ...optional("Sealed up to", hasTail && at(covered.duration)),
    {
      label: session.ended ? "End" : "Last record", value: at(duration),
      note: [
        session.start && `after ${(duration / SECOND).toFixed(3)} s`,
        !session.ended && "no end is recorded",
        endNote,
      ].filter(Boolean).join("; "),
    },
    {
      label: "Clock steps",
      value: `${session.clockSteps.filter(({ offset }) => !isInTail(offset)).length ||
        (details.seal ? "none" : ABSENT)}`,
    },
    ...session.clockSteps.flatMap(({ seconds, offset, time }) => optional(
      "Clock step",
      `by ${seconds > 0 ? "+" : ""}${seconds} s, noticed at byte ${offset}, ${at(time)}: ` +
        "the clock was set, or the machine slept; later times follow the new clock",
      isInTail(offset) ? UNCOVERED : undefined,
    )),
    // <<Facts on where it ran, and what recorded it>>
    { ...exact("Host", details.host), note: details.kernel && quote(details.kernel, request) },
    { ...exact("User", details.user), note: details.uid && `uid ${clip(details.uid, 20)}` },
    ...optional("Run as", imported?.["run-as"]),
    exact("Directory", details.cwd),
    exact("Program started", words("argv") || imported?.command),
    ...optional(
      "Recorder", details.version && `forscript ${details.version} on Node ${details.node}`,
    ),
    ...(details.version ? [exact("Recorder digest", details.digest)] : [exact("Recorder", "")]),
    ...(words("option") ? [exact("Recorder options", words("option"))] : []),
    ...(details.settings ? [
      { ...exact("Settings from", details.settings), note: quote(words("setting"), request) },
      exact("Their SHA-256", details["settings.sha256"]),
    ] : []),
    ...listOf(details, "limit").flatMap((limit) =>
      optional("Recorder's limit", limit, details.route && clip(details.route, 40))),
    ...(imported?.sha256 ? [
      ...optional("Converted from", `${imported.source} (${imported.format} format)`),
      exact("Its SHA-256", imported.sha256),
    ] : []),
    ...Object.entries(imported ?? {}).flatMap(([name, value]) =>
      optional("Assumed", name.startsWith("assumed.") && value)),
    ...listOf(details, "note").map((note) => ({
      label: "Note", value: quote(note, request), note: "from the recording",
    })),
    // <<Facts on what is in it>>
    ...optional("Recorded", [
      `${count(covered.inputBytes, "byte")} of input`,
      `${count(covered.outputBytes, "byte")} of output`,
      size?.columns && size.rows &&
        `window of ${size.columns} by ${size.rows}`,
      imported?.["assumed.size"] && "that size is assumed",
      covered.resizes > 0 && count(covered.resizes, "resize"),
    ].filter(Boolean).join("; ")),
    ...optional("Set apart", hasTail && [
      `${count(session.inputBytes - covered.inputBytes, "more byte")} of input`,
      `${count(session.outputBytes - covered.outputBytes, "more byte")} of output`,
      actsOf(session.segments[1]?.acts),
    ].filter(Boolean).join("; "), UNCOVERED),
    ...optional("All input", session.inputBytes > 0 && inputSum(session)),
    ...optional("Ended by", [
      ending?.reason,
      ending?.cause,
      session.exitStatus !== null && `status ${session.exitStatus}`,
    ].filter(Boolean).join(", "), endNote),
    ...optional("Recorder's acts", actsOf(session.acts)),
    ...optional("Programs", session.processes && [
      `the kernel reported ${count(session.processes.runs, "start")}`,
      ...shortcomings(session.processes),
    ].join("; ")),
    ...optional("Witness", witnessOf(exhibit.witnessCounts.get(session.session))),
    ...optional("Withheld", covered.withheldInputs > 0 &&
      `input was left out of the recording at ${count(covered.withheldInputs, "place")}`),
    ...optional("Seals", sealsOf(session, exhibit)),
    ...optional("Warning", session.ambiguous && sentence(AMBIGUITY)),
  ];
}

function inputSum(
  { inputBytes, lineBytes, keyBytes, entries, keys }: SessionFacts,
): string {
  const missing = inputBytes - lineBytes - keyBytes;
  const parts = [
    `${count(lineBytes, "byte")} in ${count(entries, "entry", "entries")}`,
    keys > 0 &&
      `${count(keyBytes, "byte")} in ${count(keys, "run")} of keys that made no line`,
    missing !== 0 && `${count(missing, "byte")} not accounted for`,
  ];
  return `${count(inputBytes, "byte")} = ${parts.filter(Boolean).join(" + ")}`;
}

const actsOf = (acts: ReadonlyMap<string, number> = new Map()): string =>
  [...acts].map(([act, times]) => `${act} (${times})`).join(", ");

function witnessOf({ sent, unsent }: Fields = {}): string | undefined {
  return sent &&
    `before the session's end, ${sent} digests were sent and ${unsent} were not; ` +
    "only the witness's log shows which arrived";
}

function sealsOf({ session }: SessionFacts, { verification }: Exhibit): string | undefined {
  const own = verification.sessions[session - 1];
  if (!own || (verification.sessions.length === 1 && own.verdict === "intact")) {
    return undefined;
  }
  const details = sessionInWords({ ...own, ambiguous: false });
  return [sentence(headline(own).word), ...details].join(" ");
}
