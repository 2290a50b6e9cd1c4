// <<file: viewer/facts.ts>> from appendices/viewer/document.lit.md. Generated: do not edit.
import { AMBIGUITY } from "../format/summary.js";
import { maskFinding, type ReportRequest } from "../report/request.js";
import { cautionOf, CAUTIONS } from "../report/sections/cover.js";
import { capital } from "../report/sections/words.js";
import { coverInWords, headline, signerInWords } from "../seal/wording.js";
import { safe } from "./items.js";
import type { ViewedSession } from "./sessions.js";

export function factsHtml(
  { facts, exhibit }: ViewedSession, request: ReportRequest,
): string {
  const { verification, expectsSeals } = exhibit;
  const own = verification.sessions[facts.session - 1];
  const { word, meaning } = headline(verification);
  const tone = word === "intact" ? "good" : verification.reason ? "bad" : "doubt";
  const signer = signerInWords(own?.signer ?? null);
  const caution = cautionOf(facts, exhibit, request);
  const fact = (label: string, value?: string, look = ""): string =>
    value ? `<div class="${look}"><dt>${label}</dt><dd>${safe(value)}</dd></div>` : "";
  const field = (label: string): string => {
    const value = facts.details?.[label.toLowerCase()]?.slice(0, 300);
    return fact(label, value && caution ? `${value} (${CAUTIONS[caution]})` : value);
  };
  // <<Gather the remarks on a session>>
  const isPartial = expectsSeals && own && (own.cover === "none" || own.uncoveredBytes > 0);
  const [imported, source] = [Object.entries(facts.imported ?? {}), own?.sourceVerdict];
  const remarks = [
    ...request.folders.flatMap(({ name, check }) => {
      const lines = check?.lines.slice(0, check.judgement.verdict === "intact" ? 1 : 9);
      return lines ? `the case folder ${name}: ${lines.join("; ").replace(/\.$/, "")}` : [];
    }),
    ...verification.findings,
    ...(isPartial ? [`this session is ${coverInWords(own)}`] : []),
    ...(source ? [`it is a conversion of a file that was ${source}`] : []),
    ...(facts.ambiguous ? [AMBIGUITY] : []),
    ...imported.flatMap(([name, text]) => (name.startsWith("assumed.") && text) || []),
    ...facts.gaps,
  ].slice(0, 20).map((text) => maskFinding(text, exhibit).slice(0, 400));
  return `<p class="verdict ${tone}"><b>${capital(word)}</b> ${safe(capital(meaning))}.</p>
<dl>${["Case", "Examiner", "Evidence"].map(field).join("")}
${fact("File", `${exhibit.name}, session ${facts.session}`)}
${fact("Signer", own?.signer ? signer.replace(/^signed (by|with) /, "") : "none")}
${fact("SHA-256", verification.sha256, "digest")}</dl>
${remarks.map((text) => `<p class="remark">${safe(capital(text))}.</p>`).join("\n")}`;
}
