// <<file: report/sections/verdict.ts>> from appendices/report/sections/verdict.lit.md. Generated: do not edit.
import { AMBIGUITY } from "../../format/summary.js";
import { type Judgement, judgeAll } from "../../seal/verdict.js";
import { caveats, headline, stampInWords } from "../../seal/wording.js";
import type { ReportBlock, Tone } from "../document.js";
import { type Exhibit, maskFinding, type ReportRequest } from "../request.js";
import type { ReportContents } from "./contents.js";
import { spansInWords } from "./cover.js";
import { redactionReasons } from "./redaction.js";
import { clip, count, sentence } from "./words.js";

export function* verdicts(
  exhibits: readonly Exhibit[], request: ReportRequest, contents: ReportContents,
): Generator<ReportBlock> {
  const wordOf = ({ verification }: Exhibit): string => headline(verification).word;
  for (let rest = exhibits; rest[0]; ) {
    const worst = headline(judgeAll(rest.map(({ verification }) => verification))).word;
    const first = rest.find((exhibit) => wordOf(exhibit) === worst) ?? rest[0];
    const group = rest.filter((exhibit) => wordOf(exhibit) === wordOf(first));
    rest = rest.filter((exhibit) => !group.includes(exhibit));
    // <<Give the box of one verdict>>
    const nameOf = ({ name }: Exhibit): string => (exhibits.length > 1 ? clip(name, 60) : "");
    const named = (exhibit: Exhibit, sentences: string[]): string[] => {
      const text = firstFew(sentences.map(sentence)).join(" ");
      return text ? [[nameOf(exhibit), text].filter(Boolean).join(": ")] : [];
    };
    const all = group.flatMap((exhibit) => contents.spansOf(exhibit).spans);
    const [last] = all.toSorted((one, other) => other.to - one.to);
    const isUniform = group.length === exhibits.length && !last?.isApart &&
      all.length === group.length && all.every(({ voucher }) => voucher === last?.voucher);
    const spans = last && isUniform
      ? spansInWords([last]).map(sentence)
      : group.flatMap((one) => named(one, spansInWords(contents.spansOf(one).spans)));
    const stamps = group.flatMap((exhibit) => {
      const { stamps = [], size } = exhibit.verification;
      return named(exhibit, stamps.map((stamp) => clip(stampInWords(stamp, size), 300)));
    });
    const meanings = new Set(group.map(({ verification }) => headline(verification).meaning));
    const reasons = group.map((exhibit) => reasonsOf(exhibit, request));
    const common = new Set(reasons[0]?.filter((one) => reasons.every((r) => r.includes(one))));
    const particular = group.flatMap((exhibit, at) =>
      named(exhibit, reasons[at]?.filter((one) => !common.has(one)) ?? []));
    const lines = [
      exhibits.length > 1 ? firstFew(group.map(nameOf)).join(", ") : "",
      [...meanings].map(sentence).join(" "),
      ...firstFew(spans),
      ...firstFew(stamps),
      ...firstFew(particular),
      firstFew([...common].map(sentence)).join(" "),
    ];
    const title = titleOf(wordOf(first), group, exhibits.length);
    yield {
      type: "notice", tone: toneOf(first.verification), title, lines: lines.filter(Boolean),
    };
  }
}

// <<The title and the tone of a verdict>>
const PREDICATES: Readonly<Record<string, [one: string, many: string]>> = {
  "not an allowed signer": ["is not by an allowed signer", "are not by an allowed signer"],
  "no valid time stamp": ["has no valid time stamp", "have no valid time stamp"],
  "could not be checked": ["could not be checked", "could not be checked"],
  redacted: ["is a redacted copy", "are redacted copies"],
};

function titleOf(word: string, group: readonly Exhibit[], all: number): string {
  const [one, many] = PREDICATES[word] ?? [`is ${word}`, `are ${word}`];
  const isPartial = group.some(({ verification: { reason, sessions } }) =>
    (reason === "not-signed" || reason === "not-allowed") &&
    sessions.some(({ cover }) => cover === "signed"));
  if (all === 1) return `${isPartial ? "Part of the" : "The"} recording ${one}`;
  const title = `${group.length} of ${all} recordings ${group.length === 1 ? one : many}`;
  return isPartial ? `${title}, in whole or in part` : title;
}

export function toneOf({ verdict, reason }: Judgement): Tone {
  if (verdict === "altered") return "bad";
  return verdict === "intact" && reason === null ? "good" : "warning";
}

// <<Why a verdict is what it is>>
function reasonsOf(exhibit: Exhibit, request: ReportRequest): string[] {
  const [{ verification, damage, firstPass }, { demands }] = [exhibit, request];
  const reasons = [...redactionReasons(exhibit), ...verification.findings];
  for (const { session, findings, damage } of verification.sessions) {
    const { from, to } = damage ?? {};
    const place = `the damage lies between bytes ${from?.offset} and ${to?.offset}`;
    const all = damage ? [...findings, place] : findings;
    if (all.length > 0) reasons.push(`session ${session}: ${all.join("; ")}`);
  }
  let ambiguous = 0;
  for (const session of firstPass.sessions) if (session.ambiguous) ambiguous++;
  const these = count(ambiguous, "session was", "sessions were");
  if (ambiguous > 0) reasons.unshift(`${these} ${AMBIGUITY}`);
  if (demands.expect === verification.sha256) {
    reasons.push("its SHA-256 is the expected one");
  }
  if (caveats(verification, demands).length > 0) reasons.push(CAVEAT);
  return [...reasons, ...damage].map((text) => clip(maskFinding(text, exhibit), 200));
}

const CAVEAT =
  "seals alone cannot rule out that the whole file was made anew, or its last session " +
  "removed. For that, compare its SHA-256 with the one in the case notes";

export function firstFew(items: readonly string[]): string[] {
  const more = items.length > 5 ? [`(and ${items.length - 5} more, in part 2)`] : [];
  return [...items.slice(0, 5), ...more];
}
