// <<file: report/sections/file.ts>> from appendices/report/sections/file.lit.md. Generated: do not edit.
import { shellQuote } from "../../format/text.js";
import type { Signer } from "../../seal/keygen.js";
import { signerInWords } from "../../seal/wording.js";
import type { ReportBlock, Fact } from "../document.js";
import { type Exhibit, maskFinding, type ReportRequest, sessionsOf } from "../request.js";
import { sessionFacts } from "./session.js";
import { quote } from "./words.js";

export function* recordings(
  exhibits: readonly Exhibit[], request: ReportRequest,
): Generator<ReportBlock> {
  for (const exhibit of exhibits) {
    const of = exhibits.length > 1 ? ` of ${exhibit.name}` : "";
    if (of) yield { type: "heading", level: 2, text: `File ${exhibit.name}` };
    yield { type: "facts", facts: fileFacts(exhibit, request) };
    for (const session of sessionsOf(exhibit)) {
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

function fileFacts(exhibit: Exhibit, request: ReportRequest): Fact[] {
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
      label: "Finding", value: quote(maskFinding(text, exhibit), request),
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
