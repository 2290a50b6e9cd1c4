// <<file: report/sections/front.ts>> from appendices/report/sections/words.lit.md. Generated: do not edit.
import { type SessionFacts, timeIn } from "../../timeline/first-pass.js";
import { SECOND } from "../../format/events.js";
import { AMBIGUITY, listOf } from "../../format/summary.js";
import { shellQuote } from "../../format/text.js";
import type { Signer } from "../../seal/keygen.js";
import type { Verdict } from "../../seal/verdict.js";
import { caveats, MEANING, sessionInWords, signerInWords } from "../../seal/wording.js";
import type { Block, Fact, Tone } from "../document.js";
import type { Exhibit, Request } from "../request.js";
import type { Tally } from "./tally.js";
import { ABSENT, clip, count, quote, recorded, sentence, when } from "./words.js";

// <<The verdicts, worst first>>
const TONES: readonly [Verdict, Tone][] = [
  ["altered", "bad"],
  ["incomplete", "warning"],
  ["unsealed", "warning"],
  ["intact", "good"],
];

export function* verdicts(
  exhibits: readonly Exhibit[], request: Request,
): Generator<Block> {
  for (const [verdict, tone] of TONES) {
    const group = exhibits.filter(({ verification }) => verification.verdict === verdict);
    if (group.length === 0) continue;
    const share = `${group.length} of ${exhibits.length} recordings`;
    const several = `${share} ${group.length === 1 ? "is" : "are"}`;
    const subject = exhibits.length === 1 ? "The recording is" : several;
    const listed = some(group.map(({ name }) => clip(name, 60)), ", ");
    const names = exhibits.length === 1 ? [] : [listed];
    const reasons = [...new Set(group.flatMap((exhibit) => reasonsOf(exhibit, request)))];
    const lines = [...names, sentence(MEANING[verdict]), some(reasons.map(sentence), " ")];
    yield {
      type: "notice", tone, title: `${subject} ${verdict}`, lines: lines.filter(Boolean),
    };
  }
}

// <<Why a verdict is what it is>>
function reasonsOf(exhibit: Exhibit, request: Request): string[] {
  const [{ verification, damage, survey }, { demands }] = [exhibit, request];
  const reasons = [...verification.findings];
  for (const { session, findings, damage } of verification.sessions) {
    const { from, to } = damage ?? {};
    const place = `the damage lies between bytes ${from?.offset} and ${to?.offset}`;
    const all = damage ? [...findings, place] : findings;
    if (all.length > 0) reasons.push(`session ${session}: ${all.join("; ")}`);
  }
  let ambiguous = 0;
  for (const session of survey.sessions) if (session.ambiguous) ambiguous++;
  const these = count(ambiguous, "session was", "sessions were");
  if (ambiguous > 0) reasons.unshift(`${these} ${AMBIGUITY}`);
  if (demands.expect === verification.sha256) {
    reasons.push("its SHA-256 is the expected one");
  }
  if (caveats(verification, demands).length > 0) reasons.push(CAVEAT);
  return [...reasons, ...damage].map((text) => clip(quote(text, request), 200));
}

const CAVEAT =
  "seals alone cannot rule out that the whole file was made anew, or its last session " +
  "removed. For that, compare its SHA-256 with the one in the case notes";

function some(items: readonly string[], separator: string): string {
  const more = items.length > 5 ? [`(and ${items.length - 5} more, in part 2)`] : [];
  return [...items.slice(0, 5), ...more].join(separator);
}

// <<The case>>
export function fieldOf(
  name: string, exhibits: readonly Exhibit[], request: Request,
): Fact {
  const label = sentence(name).slice(0, -1);
  const values = new Set<string>();
  for (const { survey } of exhibits) {
    for (const { details } of survey.sessions) {
      if (details?.[name]?.trim()) values.add(quote(details[name], request));
    }
  }
  const [given, stored] = [request.fields[name], clip([...values].join("; "), 10_000)];
  if (!given && !stored) return { label, value: "not provided" };
  if (!given) return { label, value: stored, note: "from the recording" };
  const other =
    stored === given ? "; the recording agrees" : `; the recording says: ${stored}`;
  return { label, value: given, note: `${GIVEN}${stored && other}` };
}

const GIVEN = "given as an option for this report";

export function caseFacts(
  exhibits: readonly Exhibit[], request: Request, tally: Tally,
): Fact[] {
  const session = request.session ? `session ${request.session} only: ` : "";
  return [
    ...["case", "examiner", "evidence"].map((name) => fieldOf(name, exhibits, request)),
    ...request.notes.map((value) => ({ label: "Note", value, note: GIVEN })),
    { label: "Contents", value: session + tally.contents() },
    ...tally.warnings().map((value) => ({ label: "Take note", value })),
  ];
}

// <<The facts of a file>>
export function* recordings(
  exhibits: readonly Exhibit[], request: Request,
): Generator<Block> {
  for (const exhibit of exhibits) {
    const of = exhibits.length > 1 ? ` of ${exhibit.name}` : "";
    if (of) yield { type: "heading", level: 2, text: `File ${exhibit.name}` };
    yield { type: "facts", facts: fileFacts(exhibit, request) };
    for (const session of exhibit.survey.sessions) {
      yield { type: "heading", level: 2, text: `Session ${session.session}${of}` };
      yield { type: "facts", facts: sessionFacts(session, exhibit, request) };
    }
  }
}

/** The command that prints the digest which the report states. */
export function digestCommand(exhibit: Exhibit): string {
  const file = operand(fileOf(exhibit));
  return exhibit.compressed ? `gunzip <${file} | sha256sum` : `sha256sum ${file}`;
}

/** What came on standard input has no name that a command could use. */
export const fileOf = ({ name, paths }: Exhibit): string =>
  paths[0] === "-" ? "FILE" : name;

export const operand = (name: string): string => shellQuote(name.replace(/^-/, "./-"));

function fileFacts(exhibit: Exhibit, request: Request): Fact[] {
  const { name, format, companions, damage, verification } = exhibit;
  const { verdict, size, sha256, verifiedBytes, sessions, findings } = verification;
  const signers = new Map(sessions.map(({ signer }) => [signerInWords(signer), signer]));
  const covered = `${verifiedBytes} of ${size} bytes are covered by seals that hold`;
  return [
    { label: "File", value: name, exact: true, note: `${format} format` },
    { label: "Size", value: `${size} bytes` },
    { label: "SHA-256", value: sha256, exact: true },
    { label: "Verdict", value: verdict, note: covered },
    ...(signers.size > 0 ? [...signers.values()] : [null]).flatMap(signerFacts),
    {
      label: "To check", value: digestCommand(exhibit), exact: true, note: "more in part 6",
    },
    ...companions.flatMap(({ name, size, sha256 }) => [
      { label: "Also read", value: name, exact: true, note: `${size} bytes` },
      { label: "Its SHA-256", value: sha256, exact: true },
    ]),
    ...[...findings, ...damage].map((text) => ({
      label: "Finding", value: quote(text, request),
    })),
  ];
}

function signerFacts(signer: Signer | null): Fact[] {
  if (!signer) return [{ label: "Signer", value: "none", note: "not signed" }];
  const { principal, trust, fingerprint, keyType } = signer;
  const note = {
    trusted: "the key is in the list of allowed signers",
    "not allowed": "the key is not in the list of allowed signers",
    "not checked": "signed, but no list of allowed signers (--signers) was given",
  }[trust];
  return [
    { label: "Signer", value: principal ?? "not established", note },
    { label: "Signer's key", value: fingerprint, exact: true, note: keyType },
  ];
}

// <<The facts of a session>>
function sessionFacts(session: SessionFacts, exhibit: Exhibit, request: Request): Fact[] {
  const { details = {}, imported, ending, zone, size, duration } = session;
  const at = (elapsed: number): string => when(timeIn(session, elapsed), zone, elapsed);
  const exact = (label: string, value: string | undefined): Fact =>
    recorded(label, value, request);
  const optional = (label: string, value: string | false | undefined): Fact[] =>
    value ? [{ label, value: quote(value, request) }] : [];
  const words = (name: string): string =>
    listOf(details, name)
      .map((word) => shellQuote(request.secrets?.mask(word) ?? word))
      .join(" ");
  return [
    // <<Facts on when the session ran>>
    {
      label: "Start", value: session.start ? at(0) : ABSENT,
      note: session.start && zone === null ? "the local offset is not recorded" : undefined,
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
