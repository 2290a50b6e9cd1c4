// <<file: report/sections/session.ts>> from appendices/report/sections/session.lit.md. Generated: do not edit.
import { SECOND } from "../../format/events.js";
import { AMBIGUITY, listOf } from "../../format/summary.js";
import { shellQuote } from "../../format/text.js";
import { sessionInWords } from "../../seal/wording.js";
import { type SessionFacts, timeIn } from "../../timeline/first-pass.js";
import type { Fact } from "../document.js";
import type { Exhibit, ReportRequest } from "../request.js";
import { ABSENT, clip, count, quote, recorded, sentence, when } from "./words.js";

export function sessionFacts(
  session: SessionFacts, exhibit: Exhibit, request: ReportRequest,
): Fact[] {
  const { details = {}, imported, ending, zone, size, duration } = session;
  const at = (elapsed: number): string => when(timeIn(session, elapsed), zone, elapsed);
  const exact = (label: string, value: string | undefined): Fact =>
    recorded(label, value, request);
  const optional = (label: string, value: string | false | undefined): Fact[] =>
    value ? [{ label, value: quote(value, request) }] : [];
  const words = (name: string): string => listOf(details, name).map(shellQuote).join(" ");
  return [
    // <<Facts on when the session ran>>
    {
      label: "Start", value: session.start ? at(0) : ABSENT,
      note: !session.start || zone ? undefined
        : zone === 0 ? "local time was UTC" : "the local offset is not recorded",
    },
    {
      label: session.ended ? "End" : "Last record", value: at(duration),
      note: [
        session.start && `after ${(duration / SECOND).toFixed(3)} s`,
        !session.ended && "no end is recorded",
      ].filter(Boolean).join("; "),
    },
    {
      label: "Clock steps",
      value: `${session.clockSteps.length || (details.seal ? "none" : ABSENT)}`,
    },
    ...session.clockSteps.flatMap(({ seconds, offset, time }) => optional(
      "Clock step",
      `by ${seconds > 0 ? "+" : ""}${seconds} s, noticed at byte ${offset}, ${at(time)}: ` +
        "the clock was set, or the machine slept; later times follow the new clock",
    )),
    // <<Facts on where it ran, and what recorded it>>
    { ...exact("Host", details.host), note: details.kernel && quote(details.kernel, request) },
    { ...exact("User", details.user), note: details.uid && `uid ${clip(details.uid, 20)}` },
    exact("Directory", details.cwd),
    exact("Program started", words("argv") || imported?.command),
    ...optional(
      "Recorder", details.version && `forscript ${details.version} on Node ${details.node}`,
    ),
    ...(details.version ? [exact("Recorder digest", details.digest)] : [exact("Recorder", "")]),
    ...(words("option") ? [exact("Recorder options", words("option"))] : []),
    ...(imported?.sha256 ? [
      ...optional("Converted from", `${imported.source} (${imported.format} format)`),
      exact("Its SHA-256", imported.sha256),
    ] : []),
    ...listOf(details, "note").map((note) => ({
      label: "Note", value: quote(note, request), note: "from the recording",
    })),
    // <<Facts on what is in it>>
    ...optional("Recorded", [
      `${count(session.inputBytes, "byte")} of input`,
      `${count(session.outputBytes, "byte")} of output`,
      size?.columns && size.rows && `window of ${size.columns} by ${size.rows}`,
      session.resizes > 0 && count(session.resizes, "resize"),
    ].filter(Boolean).join("; ")),
    ...optional("Ended by", [
      ending?.reason,
      ending?.cause,
      session.exitStatus !== null && `status ${session.exitStatus}`,
    ].filter(Boolean).join(", ")),
    ...optional(
      "Recorder's acts", [...session.acts].map(([act, n]) => `${act} (${n})`).join(", "),
    ),
    ...optional("Withheld", session.withheldInputs > 0 &&
      `input was left out of the recording at ${count(session.withheldInputs, "place")}`),
    ...optional("Seals", sealsOf(session, exhibit)),
    ...optional("Warning", session.ambiguous && sentence(AMBIGUITY)),
  ];
}

function sealsOf({ session }: SessionFacts, { verification }: Exhibit): string | undefined {
  const own = verification.sessions[session - 1];
  if (!own || (verification.sessions.length === 1 && own.verdict === "intact")) {
    return undefined;
  }
  return [sentence(own.verdict), ...sessionInWords({ ...own, ambiguous: false })].join(" ");
}
