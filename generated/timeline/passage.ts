// <<file: timeline/passage.ts>> from appendices/timeline/index.lit.md. Generated: do not edit.
import type { Shown } from "../text/shown.js";
import type { Entry } from "../finder/entry.js";
import type { SessionFacts } from "./first-pass.js";

export type Passage =
  | { readonly type: "session"; readonly session: SessionFacts }
  | { readonly type: "entry"; readonly entry: Entry; readonly masked: number }
  | ShownPassage
  | { readonly type: "close"; readonly stretch: Stretch | undefined };

export interface ShownPassage {
  readonly type: "shown";
  /** In its places, `session` is the number of an entry. */
  item: Shown;
  /** The entry during which it was last written, and the one that erased it. */
  readonly writer: number;
  readonly eraser?: number;
  /** The entry under which it stands. */
  under: number;
  /** How many secrets were masked in it. */
  masked: number;
  /** It is what is left of a line once the next entry's echo is taken out. */
  prompt?: true;
}

/** Bytes of the session's output, the recorder's own messages included. */
export interface Stretch {
  readonly from: number;
  readonly size: number;
  readonly sha256: string;
}
