// <<file: report/sections/file.ts>> from appendices/report/sections/file.lit.md. Generated: do not edit.
import { shellQuote } from "../../format/text.js";
import type { SessionVerdict, Signer } from "../../seal/verdict.js";
import { headline, signerInWords, stampInWords } from "../../seal/wording.js";
import type { Fact, ReportBlock } from "../document.js";
import {
  type Exhibit, maskFinding, type ReportRequest, sessionsOf, windowOf,
} from "../request.js";
import type { ReportContents } from "./contents.js";
import { spansInWords } from "./cover.js";
import { sessionFacts } from "./session.js";
import { clip, quote } from "./words.js";

export function* recordings(
  exhibits: readonly Exhibit[], request: ReportRequest, contents: ReportContents,
): Generator<ReportBlock> {
  for (const exhibit of exhibits) {
    const of = exhibits.length > 1 ? ` of ${exhibit.name}` : "";
    if (of) yield { type: "heading", level: 2, text: `File ${exhibit.name}` };
    const spans = spansInWords(contents.spansOf(exhibit).spans);
    yield { type: "facts", facts: fileFacts(exhibit, request, spans) };
    for (const session of sessionsOf(exhibit)) {
      const window = windowOf(exhibit, session.session);
      const text = `Session ${session.session}${of}${window ? ` (window ${window})` : ""}`;
      yield { type: "heading", level: 2, text };
      yield { type: "facts", facts: sessionFacts(session, exhibit, request) };
    }
  }
}

export function digestCommand(exhibit: Exhibit): string {
  const file = operand(fileOf(exhibit));
  const [first, ...rest] =
    exhibit.wrappers.map((wrapper) => UNWRAP[wrapper] ?? `${wrapper} -dc`);
  if (!first) return `sha256sum ${file}`;
  return [`${first} <${file}`, ...rest, "sha256sum"].join(" | ");
}

const UNWRAP: Readonly<Record<string, string>> = {
  gzip: "gunzip", encryption: "forscript decrypt --identity KEY - -",
};

/** What came on standard input has no name that a command could use. */
export const fileOf = ({ name, paths }: Exhibit): string =>
  paths[0] === "-" ? "FILE" : name;

export const operand = (name: string): string => shellQuote(name.replace(/^-/, "./-"));

function fileFacts(exhibit: Exhibit, request: ReportRequest, spans: string[]): Fact[] {
  const { name, format, companions, damage, verification } = exhibit;
  const { size, sha256, verifiedBytes, sessions, findings, stamps = [] } = verification;
  const signers = new Map(sessions.map(({ signer }) => [signerInWords(signer), signer]));
  const covered = `${verifiedBytes} of ${size} bytes are covered by seals that hold`;
  return [
    { label: "File", value: name, exact: true, note: `${format} format` },
    { label: "Size", value: `${size} bytes` },
    { label: "SHA-256", value: sha256, exact: true },
    { label: "Verdict", value: headline(verification).word, note: covered },
    ...(signers.size > 0 ? [...signers.values()] : [null]).flatMap((signer) =>
      signerFacts(signer, signers.size > 1 ? sessions : [])),
    ...stamps.map((stamp) => ({ label: "Time stamp", value: stampInWords(stamp, size) })),
    ...spans.map((value) => ({ label: "Seals reach", value })),
    {
      label: "To check", value: digestCommand(exhibit), exact: true, note: "more in part 6",
    },
    ...companions.flatMap(({ name, size, sha256 }) => [
      { label: "Also read", value: name, exact: true, note: `${size} bytes` },
      { label: "Its SHA-256", value: sha256, exact: true },
    ]),
    ...[...findings, ...damage].map((text) => ({
      label: "Finding", value: quote(maskFinding(text, exhibit), request),
    })),
  ];
}

const TRUST = {
  trusted: "the key is in the list of allowed signers",
  "not allowed": "the key is not in the list of allowed signers",
  "not checked": "signed, but not checked against a list of allowed signers (--signers)",
};

function signerFacts(signer: Signer | null, sessions: readonly SessionVerdict[]): Fact[] {
  const own = sessions.filter((one) => signerInWords(one.signer) === signerInWords(signer));
  const numbers = clip(own.map(({ session }) => session).join(", "), 200);
  const which = numbers && `session${own.length > 1 ? "s" : ""} ${numbers}: `;
  if (!signer) {
    return [{ label: "Signer", value: "none", note: `${which}no signature holds` }];
  }
  const { principal, trust, fingerprint, keyType, revoked } = signer;
  const note = which + (revoked ? "the key is revoked" : TRUST[trust]);
  return [
    { label: "Signer", value: principal ?? "not established", note },
    { label: "Signer's key", value: fingerprint, exact: true, note: keyType },
  ];
}
