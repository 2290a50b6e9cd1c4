// <<file: viewer/data.ts>> from appendices/viewer/index.lit.md. Generated: do not edit.
export interface ScreenChange {
  readonly time: number;
  /** How many rows have left the top, before `rows` are put in. */
  readonly scroll: number;
  readonly rows: readonly (readonly [y: number, row: string])[];
  /** The cell, counted row by row; -1 if the cursor is hidden. */
  readonly cursor: number;
  readonly size?: readonly [columns: number, rows: number];
}

export interface ReelLine {
  readonly time: number;
  readonly text: string;
  readonly kind: "" | "overwritten" | "recorder";
  readonly concealed: readonly (readonly [from: number, to: number])[];
}

export interface ReelContent {
  readonly changes: ScreenChange[];
  readonly lines: ReelLine[];
}

// <<The index of a page>>
export interface PageIndex {
  readonly sessions: readonly PageSession[];
  /** Every file that the page was made from. */
  readonly files: readonly { readonly name: string; readonly sha256: string }[];
  /** By code point, the widths of its characters that are not one cell wide. */
  readonly widths: Record<number, number>;
}

export interface PageSession {
  readonly name: string;
  readonly from: number;
  readonly to: number;
  /** From each time on, the wall clock's reading at the session's start; or none. */
  readonly origins: readonly [time: number, origin: number][];
  readonly zone: number | null;
  /** From this time on, what is shown is set apart as it is in the report. */
  readonly caution?: { readonly time: number; readonly words: string };
  readonly reels: readonly Reel[];
}

export interface Reel {
  /** Its place among all the reels of the page. */
  readonly number: number;
  readonly from: number;
  /** The session's lines before it, and in it, and the latest time among all those. */
  readonly firstLine: number;
  readonly lines: number;
  readonly linesUntil: number;
}
