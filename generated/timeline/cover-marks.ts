// <<file: timeline/cover-marks.ts>> from appendices/timeline/cover-marks.lit.md. Generated: do not edit.
import type { Covered } from "../format/cover.js";
import type { FirstPass } from "./first-pass.js";

export type CoverMark = (marked: Covered) => string | undefined;

/** `markOf` is the reading's own, which knows the first three rows of the table. */
export function coverMarks(firstPass: FirstPass, markOf: CoverMark): CoverMark {
  let first: Covered | undefined;
  for (const { segments } of firstPass.sessions) {
    first ??= segments.find(({ cover }) => cover === "signed");
  }
  return (marked) => {
    const mark = markOf(marked);
    if (mark !== undefined || !first) return mark;
    if (marked.cover === "sealed") return "not signed";
    return marked.signer === first.signer ? undefined : "signed by another key";
  };
}
