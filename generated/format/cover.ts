// <<file: format/cover.ts>> from appendices/format/cover.lit.md. Generated: do not edit.
import type { Cover } from "./events.js";

export interface Covered {
  readonly cover?: Cover;
  /** The fingerprint of a signer whom no list of allowed signers has confirmed. */
  readonly signer?: string;
}

/** The words with which text marks the cover "none". */
export const UNCOVERED = "covered by no seal";

const STRENGTH = { none: 0, sealed: 1, signed: 2 };

export const coverOf = ({ cover }: Covered): Cover => cover ?? "none";

export function weaker(one: Cover, other: Cover): Cover {
  return STRENGTH[one] <= STRENGTH[other] ? one : other;
}

// <<Decide what may change how something else is shown>>
export function mayAffect(source: Covered, target: Covered): boolean {
  const lead = STRENGTH[coverOf(source)] - STRENGTH[coverOf(target)];
  return lead > 0 || (lead === 0 && source.signer === target.signer);
}
