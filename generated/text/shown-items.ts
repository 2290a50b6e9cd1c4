// <<file: text/shown-items.ts>> from appendices/text/index.lit.md. Generated: do not edit.
import type { StyledText } from "../emulator/style.js";
import type { Cover, Place } from "../format/events.js";

export type Shown = ShownLine | ErasedText | ShownScreen | ShownNote;

/** An output event, and the number of the entry that the caller said it came under. */
export interface Origin extends Place {
  readonly entry: number;
}

interface Placed {
  readonly first: Origin;
  readonly last: Origin;
  readonly cover: Cover;
  /** The id of its pane, under a multiplexer. */
  readonly pane?: string;
}

// <<A line that was shown>>
/** A line with its wrapped rows joined, and no spaces at its end. */
export interface ShownLine extends Placed, StyledText {
  readonly kind: "line";
  /** All of it is a message of the recorder. */
  readonly own: boolean;
  /** A key was pressed while the cursor was on it. */
  readonly typed: boolean;
  /** It is too long for one item, and the next line item goes on with it. */
  readonly continues: boolean;
  /** It was on the screen of a full-screen program. */
  readonly fullScreen: boolean;
  /** It came into view at this time, and may have been written at any time before. */
  readonly revealed?: boolean;
  /** It was out of view by the end of `last`, and this output brought it back. */
  readonly inView?: Origin;
  /** It is a multiplexer's status line, or a filler such as an editor's `~`. */
  readonly decoration?: boolean;
}

// <<The items that are not lines>>
export type ErasureReason = "overwritten" | "counter" | "redrawn" | "edited";

export interface ErasedText extends Placed, StyledText {
  readonly kind: "erased";
  /** The output that erased or overwrote it. */
  readonly by: Origin;
  /** It was a finished line, or stood long enough to be seen. */
  readonly seen: boolean;
  readonly reason: ErasureReason;
  readonly fullScreen: boolean;
}

/** The last screen of a full-screen program, which ran from `first` to `last`. */
export interface ShownScreen extends Placed {
  readonly kind: "screen";
  readonly columns: number;
  /** Without the empty rows at the bottom. */
  readonly rows: readonly ScreenRow[];
}

export interface ScreenRow extends StyledText {
  readonly last: Origin;
  /** An earlier item holds it too. */
  readonly repeated: boolean;
}

/** A limit that was reached, in our own words. */
export interface ShownNote extends Placed {
  readonly kind: "note";
  readonly message: string;
}
