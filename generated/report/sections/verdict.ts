// <<file: report/sections/verdict.ts>> from appendices/report/sections/verdict.lit.md. Generated: do not edit.
import { AMBIGUITY } from "../../format/summary.js";
import type { Verdict } from "../../seal/verdict.js";
import { caveats, MEANING } from "../../seal/wording.js";
import type { ReportBlock, Tone } from "../document.js";
import { type Exhibit, maskFinding, type ReportRequest } from "../request.js";
import { clip, count, sentence } from "./words.js";

// <<The verdicts, worst first>>
const TONES: readonly [Verdict, Tone][] = [
  ["altered", "bad"],
  ["incomplete", "warning"],
  ["unsealed", "warning"],
  ["intact", "good"],
];

export function* verdicts(
  exhibits: readonly Exhibit[], request: ReportRequest,
): Generator<ReportBlock> {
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
function reasonsOf(exhibit: Exhibit, request: ReportRequest): string[] {
  const [{ verification, damage, firstPass }, { demands }] = [exhibit, request];
  const reasons = [...verification.findings];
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

function some(items: readonly string[], separator: string): string {
  const more = items.length > 5 ? [`(and ${items.length - 5} more, in part 2)`] : [];
  return [...items.slice(0, 5), ...more].join(separator);
}
