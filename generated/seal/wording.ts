// <<file: seal/wording.ts>> from appendices/seal/wording.lit.md. Generated: do not edit.
import { AMBIGUITY } from "../format/summary.js";
import type { Signer } from "./keygen.js";
import type { Point, SessionVerdict, Verdict, Verification } from "./verdict.js";
import type { Demands } from "./verifier.js";

export const MEANING: Readonly<Record<Verdict, string>> = {
  intact: "every byte is covered by a seal that holds",
  altered: "it fails a check, and must not be relied on as it stands",
  incomplete: "consistent as far as it goes, but a session has no final seal",
  unsealed: "some or all of it was not sealed when it was recorded",
};

export function inWords(
  file: string, result: Verification, demands: Demands = {},
): string[] {
  const { verdict, sha256, size, verifiedBytes } = result;
  const expected = demands.expect === sha256 ? ", as expected" : "";
  const remarks = [...result.findings, ...caveats(result, demands)];
  return [
    `${file}: ${verdict}: ${MEANING[verdict]}`,
    `  SHA-256 ${sha256}${expected}`,
    `  ${verifiedBytes} of ${size} bytes are covered by seals that hold`,
    ...remarks.map((line) => `  ${sentence(line)}`),
    ...result.sessions.flatMap((session) => [
      `  Session ${session.session}: ${session.verdict}`,
      ...sessionInWords(session).map((line) => `    ${line}`),
    ]),
  ];
}

// <<A session's verdict in words>>
export function sessionInWords(session: SessionVerdict): string[] {
  const { start, signer, soundUntil, damage, findings, ambiguous } = session;
  return [
    `begins at ${point(start)}`,
    signerInWords(signer),
    soundUntil ? `sound up to ${point(soundUntil)}` : "no seal of its own vouches for it",
    ...(damage
      ? [`the damage lies between ${point(damage.from)} and ${point(damage.to)}`]
      : []),
    ...findings,
    ...(ambiguous ? [AMBIGUITY] : []),
  ].map(sentence);
}

export function signerInWords(signer: Signer | null): string {
  if (!signer) return "no signer";
  const key = `${signer.keyType} key ${signer.fingerprint}`;
  const { principal, trust } = signer;
  if (principal) return `signed by ${principal}, an allowed signer, with ${key}`;
  const why = trust === "not checked" ? "no --signers file was given" : "by --signers";
  return `signed with ${key} (${trust}: ${why})`;
}

const point = ({ offset, time }: Point): string =>
  `byte ${offset}${time ? ` (${time})` : ""}`;
const sentence = (line: string): string => `${line.replace(/^./, (c) => c.toUpperCase())}.`;

// <<What an intact file does not show>>
export function caveats({ verdict }: Verification, { expect, signers }: Demands): string[] {
  if (verdict !== "intact" || expect !== undefined) return [];
  const risk = signers === undefined
    ? "a forger could have recomputed the seals, or removed a whole last session"
    : "the key's holder could have made it anew, " +
      "and anyone could have removed a whole last session";
  return [`compare the SHA-256 with the case notes (--expect): ${risk}`];
}
