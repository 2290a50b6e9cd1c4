// <<file: seal/verdict.ts>> from appendices/seal/verifier.lit.md. Generated: do not edit.
import type { Cover } from "../format/events.js";
import type { SealKind } from "./sealer.js";

const WORST_FIRST = ["altered", "incomplete", "unsealed", "redacted", "intact"] as const;
export type Verdict = (typeof WORST_FIRST)[number];

const GRAVEST_FIRST = [
  "changed", "digest-differs", "original-differs", "revoked", "not-allowed", "not-signed",
  "stamp-fails", "witness-differs", "not-checked",
] as const;
export type Reason = (typeof GRAVEST_FIRST)[number];

export interface Judgement {
  readonly verdict: Verdict;
  /** The verdict of the seals alone, whatever was demanded; null if they are encrypted. */
  readonly sealVerdict: Verdict | null;
  /** Why the verdict is "altered"; or "not-checked", if a check could not be made. */
  readonly reason: Reason | null;
}

// <<Putting judgements together>>
export function worst(verdicts: readonly (Verdict | null)[]): Verdict {
  return WORST_FIRST.find((verdict) => verdicts.includes(verdict)) ?? "incomplete";
}

export function judge(
  sealVerdict: Verdict | null, unmet: readonly (Reason | null)[],
): Judgement {
  const reasons = sealVerdict === "altered" ? ["changed"] : unmet;
  const reason = GRAVEST_FIRST.find((one) => reasons.includes(one)) ?? null;
  const fails = reason !== null && reason !== "not-checked";
  return { verdict: fails ? "altered" : (sealVerdict ?? "intact"), sealVerdict, reason };
}

export function judgeAll(parts: readonly Judgement[]): Judgement {
  const sealVerdict = worst(parts.map((part) => part.sealVerdict));
  return judge(sealVerdict, parts.map((part) => part.reason));
}

/** The result, after further checks that failed and with further remarks. */
export function amend<Result extends Verification>(
  result: Result, unmet: readonly Unmet[], remarks: readonly string[] = [],
): Result {
  const reasons = [result.reason, ...unmet.map(({ reason }) => reason)];
  const findings = [...result.findings, ...unmet.map(({ finding }) => finding), ...remarks];
  return { ...result, ...judge(result.sealVerdict, reasons), findings };
}

// <<The verdict on a file>>
export interface Verification extends Judgement {
  readonly sha256: string;
  readonly size: number;
  /** The file is sound from its first byte up to here. */
  readonly verifiedBytes: number;
  /** What is wrong with the file as a whole. */
  readonly findings: readonly string[];
  readonly sessions: readonly SessionVerdict[];
  /** Its good time stamps, oldest first, if they were checked. */
  readonly stamps?: readonly TimeStamp[];
}

export interface TimeStamp {
  readonly time: string;
  /** By how many seconds the time may be wrong, if the authority says. */
  readonly accuracy: number | null;
  readonly authority: string;
  /** It is for so many bytes, from the start of the file. */
  readonly bytes: number;
}

/** What a file, or one of its sessions, has failed to meet. */
export interface Unmet {
  readonly reason: Reason;
  readonly finding: string;
}

export interface Demands {
  /** The SHA-256 that the whole file must have. */
  readonly expect?: string;
  /** An OpenSSH allowed-signers file; every session must be signed by a key in it. */
  readonly signers?: string;
  /** An OpenSSH revocation list; no session may be signed by a key in it. */
  readonly revoked?: string;
}

// <<The verdict on one session>>
export interface SessionVerdict extends Judgement {
  readonly session: number;
  start: Point;
  signer: Signer | null;
  /** The end of this session's last good seal. */
  soundUntil: Point | null;
  /** The cover of its bytes before the offset `coveredUntil`. The others have none. */
  cover: Cover;
  coveredUntil: number;
  uncoveredBytes: number;
  /** What follows its last seal, if it lacks the final one and shows no damage. */
  tail: Tail | null;
  damage: { readonly from: Point; readonly to: Point } | null;
  /** Output could have forged this session's input. */
  ambiguous: boolean;
  /** Of an import: the verdict on its source, as the conversion noted it. */
  sourceVerdict: string | null;
  readonly findings: string[];
  /** Its certificate and its last seal, for checking by hand. */
  readonly seals: SealPlace[];
}

export interface Signer {
  readonly fingerprint: string;
  readonly keyType: string;
  readonly trust: "trusted" | "not allowed" | "not checked";
  readonly principal: string | null;
  /** It is not allowed because a revocation list has it. */
  readonly revoked?: true;
}

export interface Point {
  readonly offset: number;
  /** ISO 8601, in UTC. */
  readonly time: string | null;
}

export interface Tail {
  readonly bytes: number;
  readonly seconds: number;
  readonly isTooLong: boolean;
}

export interface SealPlace {
  readonly kind: SealKind;
  readonly offset: number;
  /** Where the digest's digits begin, which is also how many bytes it covers. */
  readonly covers: number;
  readonly end: number;
  readonly signed: boolean;
}
