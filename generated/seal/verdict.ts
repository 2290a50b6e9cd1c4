// <<file: seal/verdict.ts>> from appendices/seal/verifier.lit.md. Generated: do not edit.
import type { Signer } from "./keygen.js";
import type { SealKind } from "./sealer.js";

const WORST_FIRST = ["altered", "incomplete", "unsealed", "intact"] as const;
export type Verdict = (typeof WORST_FIRST)[number];

export function worst(verdicts: readonly Verdict[]): Verdict {
  return WORST_FIRST.find((verdict) => verdicts.includes(verdict)) ?? "incomplete";
}

export interface Verification {
  readonly verdict: Verdict;
  readonly sha256: string;
  readonly size: number;
  /** The file is sound from its first byte up to here. */
  readonly verifiedBytes: number;
  /** What is wrong with the file as a whole. */
  readonly findings: readonly string[];
  readonly sessions: readonly SessionVerdict[];
}

// <<The verdict on one session>>
export interface SessionVerdict {
  readonly session: number;
  start: Point;
  verdict: Verdict;
  signer: Signer | null;
  /** The end of this session's last good seal. */
  soundUntil: Point | null;
  damage: { readonly from: Point; readonly to: Point } | null;
  /** Output could have forged this session's input. */
  ambiguous: boolean;
  readonly findings: string[];
  /** Its certificate and its last seal, for checking by hand. */
  readonly seals: SealPlace[];
}

export interface Point {
  readonly offset: number;
  /** ISO 8601, in UTC. */
  readonly time: string | null;
}

export interface SealPlace {
  readonly kind: SealKind;
  readonly offset: number;
  /** Where the digest's digits begin, which is also how many bytes it covers. */
  readonly covers: number;
  readonly end: number;
  readonly signed: boolean;
}
