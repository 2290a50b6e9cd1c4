// <<file: report/sections/entry.ts>> from appendices/report/sections/entry.lit.md. Generated: do not edit.
import type { Entry, Hop } from "../../finder/entry.js";
import type { EntryPart } from "../../timeline/parts.js";
import { type Fact, PLAIN_PRINT, type QuotedRow, type ReportBlock } from "../document.js";
import type { ReportRequest } from "../request.js";
import { kindOf } from "./contents.js";
import { type Caution, CAUTIONS } from "./cover.js";
import { capital, count, quote, when } from "./words.js";

export interface EntrySetting {
  readonly number: number | undefined;
  /** In the report on a folder. */
  readonly window: string | undefined;
  readonly caution: Caution | undefined;
  /** The prompt, if it is to be printed. */
  readonly prompt: string | undefined;
  readonly zone: number | null;
}

export function* entryBlocks(
  part: EntryPart, setting: EntrySetting, request: ReportRequest,
): Generator<ReportBlock> {
  const [{ entry }, { number, window, caution, prompt, zone }] = [part, setting];
  const cautions = caution ? [CAUTIONS[caution] as string] : [];
  if (number && !entry.certain) cautions.push("not certain");
  yield {
    type: "entry", number, title: titleOf(entry), facts: factsOf(entry, window, request),
    when: when(entry.time, zone, entry.elapsed),
    caution: capital(cautions.join("; ")) || undefined,
  };
  // <<Quote the prompt, and what was typed>>
  const rowsOf = (label: string, text: string): QuotedRow[] =>
    text.split("\n").map((text) => ({ label, runs: [{ text, style: PLAIN_PRINT }] }));
  if (prompt) {
    const label = entry.kind === "input" || entry.kind === "secret" ? "asked" : "prompt";
    yield { type: "frame", role: "output", rows: rowsOf(label, quote(prompt, request)) };
  }
  const { text, kind, status, basis } = entry;
  const label = kind === "keys" ? "keys" : basis === "argv" ? "given" : "typed";
  if (text !== undefined) {
    yield { type: "frame", role: "typed", rows: rowsOf(
      status === "cancelled" ? status : label, text,
    ) };
  }
  for (const text of remarksOn(part, zone, request)) {
    if (text) yield { type: "remark", text };
  }
}

// <<What an entry is called>>
const TITLES = {
  command: "Command",
  cancelled: "Cancelled line, not submitted",
  input: "Input to a program",
  note: "Examiner's note",
  secret: "Password or other secret",
  keys: "Unexplained keys",
};

function titleOf(entry: Entry): string {
  const isCancelledSecret = entry.kind === "secret" && entry.status === "cancelled";
  return TITLES[kindOf(entry)] + (isCancelledSecret ? ", cancelled" : "");
}

// <<The facts in an entry's head>>
const KNOWN: Readonly<Record<Hop["known"], string>> = {
  kernel: "the kernel", command: "an earlier command",
};

function factsOf(entry: Entry, window: string | undefined, request: ReportRequest): Fact[] {
  const own = (label: string, value: string | number | undefined): Fact[] =>
    value === undefined ? [] : [{ label, value: `${value}` }];
  const exact = (label: string, value: string | undefined): Fact[] =>
    value ? [{ label, value: quote(value, request), exact: true }] : [];
  return [
    ...own("window", window),
    ...exact("program", entry.program),
    ...exact("user", entry.user),
    ...exact("directory", entry.cwd),
    ...(entry.via ?? []).flatMap(({ program, user, host, known }) => [
      ...exact("through", program), ...exact("to", host), ...exact("as", user),
      ...own("known from", KNOWN[known]),
    ]),
    ...exact("redacted because", entry.redacted),
    ...own("exit status", entry.exitStatus),
    ...own("basis", entry.basis),
    ...own("rule", entry.rule),
    ...own("byte offset", entry.offset),
  ];
}

// <<Remarks on an entry>>
function remarksOn(
  { entry, masked }: EntryPart, zone: number | null, { secrets }: ReportRequest,
): (string | false | undefined)[] {
  const { text, kind, taken, doubt, reason } = entry;
  const hidden = kind === "keys" ? "The keys may be a password, and are masked."
    : "What was typed is masked.";
  const withheld = kind === "keys" ? "The keys are not spelled out."
    : "The recorder withheld what was typed.";
  const mayBeMasked = !secrets.shown && (kind !== "keys" || entry.mayBeSecret);
  return [
    kind === "keys" && `These keys made no line that could be read: ${reason}. ` +
      "They may have made the shell do something.",
    text === undefined && (mayBeMasked ? hidden : withheld),
    masked > 0 && `${count(masked, "secret is", "secrets are")} masked in this entry.`,
    entry.typedAhead && "Typed ahead, before it was asked for. " + (taken
      ? `It was taken at ${when(taken.time, zone, taken.elapsed)}.`
      : "The recording does not show when it was taken."),
    kind !== "keys" && !entry.certain &&
      `This entry is not certain${doubt ? `: ${doubt}` : ""}.`,
  ];
}
