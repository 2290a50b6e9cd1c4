// <<file: seal/wording.ts>> from appendices/seal/wording.lit.md. Generated: do not edit.
import { UNCOVERED } from "../format/cover.js";
import type { Fields } from "../format/events.js";
import { AMBIGUITY } from "../format/summary.js";
import type { Demands, Judgement, Point, Reason, SessionVerdict } from "./verdict.js";
import type { Signer, TimeStamp, Verdict, Verification } from "./verdict.js";

export const MEANING: Readonly<Record<Verdict, string>> = {
  intact: "every byte is covered by a seal that holds",
  altered: "its bytes disagree with its seals, and it must not be relied on as it stands",
  incomplete: "consistent as far as it goes, but a session has no final seal",
  unsealed: "some or all of it was not sealed when it was recorded",
  redacted: "a sound copy with parts withheld, sealed by whoever made the copy",
};

const UNMET: Readonly<Record<Exclude<Reason, "changed">, [string, string]>> = {
  "digest-differs": ["not the expected file", "its SHA-256 is not the one that was given"],
  "original-differs": ["not a copy of that original", "--original is not met"],
  revoked: ["signed by a revoked key", "--revoked lists the key of a session"],
  "not-allowed": ["not an allowed signer", "a session's key is not allowed by --signers"],
  "not-signed": ["not signed", "--signers demands a signature, and a session has none"],
  "stamp-fails": ["no valid time stamp", "--tsa-root is not met"],
  "witness-differs": ["not as witnessed", "the witness's log does not confirm it"],
  "not-checked": ["could not be checked", "a check could not be made"],
};

// <<The first words on a file or a session>>
export function headline(judgement: Judgement): { word: string; meaning: string } {
  const { verdict, sealVerdict, reason } = judgement;
  const seals = sealVerdict
    ? `by its seals alone it is ${sealVerdict}`
    : "its seals were not checked";
  if (reason !== null && reason !== "changed") {
    const [word, meaning] = UNMET[reason];
    return { word, meaning: `${meaning}; ${seals}` };
  }
  if (sealVerdict) return { word: verdict, meaning: MEANING[verdict] };
  return { word: "as expected", meaning: `it has the SHA-256 that was given; ${seals}` };
}

/** The verdict that a conversion has noted for its source, by its first words. */
export function sourceVerdictOf(imported: Fields | undefined): string | null {
  const { verdict = null, reason = "" } = imported ?? {};
  return Object.entries(UNMET).find(([name]) => name === reason)?.[1][0] ?? verdict;
}

// <<A file's verdict in words>>
export function inWords(
  file: string, result: Verification, demands: Demands = {},
): string[] {
  const { sha256, size, verifiedBytes, sealVerdict } = result;
  const { word, meaning } = headline(result);
  const expected = demands.expect === sha256 ? ", as expected" : "";
  const stamps = result.stamps?.map((stamp) => stampInWords(stamp, size)) ?? [];
  const remarks = [...stamps, ...result.findings, ...caveats(result, demands)];
  const covered = `  ${verifiedBytes} of ${size} bytes are covered by seals that hold`;
  return [
    `${file}: ${word}: ${meaning}`,
    `  SHA-256 ${sha256}${expected}`,
    ...(sealVerdict ? [covered] : []),
    ...remarks.map((line) => `  ${sentence(line)}`),
    ...result.sessions.flatMap((session) => [
      `  Session ${session.session}: ${headline(session).word}`,
      ...sessionInWords(session).map((line) => `    ${line}`),
    ]),
  ];
}

const point = ({ offset, time }: Point): string =>
  `byte ${offset}${time ? ` (${time})` : ""}`;
const sentence = (line: string): string => `${line.replace(/^./, (c) => c.toUpperCase())}.`;

// <<A session's verdict in words>>
export function sessionInWords(session: SessionVerdict): string[] {
  const { start, signer, soundUntil, damage, findings, ambiguous, seals } = session;
  const isUnconfirmed = !signer && seals[0]?.kind === "certificate";
  const isPartial = session.cover !== "none" && !isWhollyCovered(session);
  return [
    `begins at ${point(start)}`,
    isUnconfirmed ? "its signer is not confirmed" : signerInWords(signer),
    soundUntil ? `sound up to ${point(soundUntil)}` : "no seal of its own vouches for it",
    ...(isPartial ? [coverInWords(session)] : []),
    ...(damage ? [`the damage lies ${between(damage)}`] : []),
    ...findings,
    ...(ambiguous ? [AMBIGUITY] : []),
  ].map(sentence);
}

export function coverInWords(session: SessionVerdict): string {
  const { cover, coveredUntil, uncoveredBytes } = session;
  if (cover === "none") return `${UNCOVERED} of its own`;
  if (isWhollyCovered(session)) return cover;
  if (uncoveredBytes === 0) return `${cover} up to byte ${coveredUntil}, where it stops`;
  const rest = uncoveredBytes === 1 ? "1 more byte is" : `${uncoveredBytes} more bytes are`;
  return `${cover} up to byte ${coveredUntil}; ${rest} ${UNCOVERED}`;
}

export const isWhollyCovered = ({ uncoveredBytes, tail }: SessionVerdict): boolean =>
  uncoveredBytes === 0 && tail === null;

export const between = ({ from, to }: { from: Point; to: Point }): string =>
  `between ${point(from)} and ${point(to)}`;

export function signerInWords(signer: Signer | null): string {
  if (!signer) return "no signer";
  const key = `${signer.keyType} key ${signer.fingerprint}`;
  const { principal, trust } = signer;
  if (principal) return `signed by ${principal}, an allowed signer, with ${key}`;
  const list = signer.revoked ? "--revoked" : "--signers";
  const why = trust === "not checked" ? "no --signers file was given" : `by ${list}`;
  return `signed with ${key} (${trust}: ${why})`;
}

// <<A time stamp in words>>
export function stampInWords(stamp: TimeStamp, size: number): string {
  const { time, accuracy, authority, bytes } = stamp;
  const what = bytes < size ? `the first ${bytes} of its ${size} bytes` : "the whole file";
  const margin = accuracy ? ` (give or take ${accuracy} s)` : "";
  return `${what} existed by ${time}, according to ${authority}${margin}`;
}

// <<What an intact file does not show>>
export function caveats({ verdict }: Verification, { expect, signers }: Demands): string[] {
  if ((verdict !== "intact" && verdict !== "redacted") || expect !== undefined) return [];
  const risk = signers === undefined
    ? "a forger could have recomputed the seals, or removed a whole last session"
    : "the key's holder could have made it anew, " +
      "and anyone could have removed a whole last session";
  return [`compare the SHA-256 with the case notes (--expect): ${risk}`];
}
