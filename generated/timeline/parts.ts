// <<file: timeline/parts.ts>> from appendices/timeline/index.lit.md. Generated: do not edit.
import type { Entry } from "../finder/entry.js";
import type { Shown } from "../text/shown.js";
import type { SessionFacts } from "./first-pass.js";

export type TimelinePart =
  | { readonly type: "session"; readonly session: SessionFacts }
  | { readonly type: "entry"; readonly entry: Entry; readonly masked: number }
  | OutputPart
  | { readonly type: "close"; readonly range: OutputRange | undefined };

/** Bytes of the session's output, the recorder's own messages included. */
export interface OutputRange {
  readonly from: number;
  readonly size: number;
  readonly sha256: string;
}

// <<A part that holds shown text>>
export interface OutputPart {
  readonly type: "shown";
  item: Shown;
  /** The number of the entry under which it stands. */
  under: number;
  readonly begunDuring: number;
  readonly writtenDuring: number;
  readonly erasedDuring?: number;
  /** How many secrets were masked in it. */
  masked: number;
  /** It is what is left of a line once the next entry's echo is taken out. */
  prompt?: true;
}
