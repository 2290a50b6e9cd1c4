// <<file: finder/locate/locator.ts>> from appendices/finder/locate/index.lit.md. Generated: do not edit.
import type { OutputPlace } from "../entry.js";
import type { LineMatch } from "./matcher.js";
import type { Recipient } from "./recipient.js";
import type { Snapshot } from "../snapshot.js";

export type Stop = { readonly output: OutputPlace } & (
  | { readonly at: "mark" | "line-feed"; readonly shot?: Snapshot }
  | { readonly at: "repaint" | "enter" | "key" }
  | { readonly at: "hook"; readonly text: string }
);

export interface Locator {
  /** Each finding is acted on before the next is asked for. */
  locate(stop: Stop): Iterable<Located>;
}

export interface Located {
  /** The line's place in the queue, and its last row. */
  readonly index: number;
  readonly last: number;
  /** Left out for a line that is known to be over, and stood at no prompt. */
  readonly sighting?: Sighting;
  readonly mayGrow?: boolean;
}

export interface Sighting extends LineMatch {
  readonly output: OutputPlace;
  readonly recipient?: Recipient;
  /** It was found at a closing mark. */
  readonly marked?: boolean;
}
