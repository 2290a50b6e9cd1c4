// <<file: timeline/parts.ts>> from appendices/timeline/index.lit.md. Generated: do not edit.
import type { Entry } from "../finder/entry.js";
import type { Shown } from "../text/shown.js";
import type { SessionFacts, Standing } from "./first-pass.js";

export type TimelinePart =
  | { readonly type: "session"; readonly session: SessionFacts }
  | EntryPart
  | OutputPart
  | (Standing & { readonly type: "close"; readonly range: OutputRange | undefined });

/** Bytes of the session's output, the recorder's own messages included. */
export interface OutputRange {
  readonly from: number;
  readonly size: number;
  readonly sha256: string;
}

// <<The parts that hold entries and shown text>>
export interface EntryPart {
  readonly type: "entry" | "keys";
  readonly entry: Entry;
  /** How many secrets were masked in it. */
  readonly masked: number;
  /** The command that was running, by its index among the first pass's entries. */
  readonly command: number | undefined;
}

export interface OutputPart extends Standing {
  readonly type: "shown";
  readonly item: Shown;
  readonly masked: number;
  command: number | undefined;
  /** The number of the entry under which it stands. */
  under: number;
  readonly begunDuring: number;
  readonly writtenDuring: number;
  readonly erasedDuring: number | undefined;
  /** Why it may not be that entry's output. */
  ownerUnknown: string | undefined;
  /** The seals end before it, or its entry, was settled. */
  readonly undecided?: true;
  /** It is what is left of a line once an entry's echo is taken out. */
  readonly prompt?: true;
  /** That line as it stood, and how many characters are before and after the echo. */
  readonly echo?: { readonly item: Shown; readonly before: number; readonly after: number };
}
