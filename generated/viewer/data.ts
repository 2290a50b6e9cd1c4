// <<file: viewer/data.ts>> from appendices/viewer/index.lit.md. Generated: do not edit.
export type ScreenChange = [
  /** Since the change before. */
  delay: number,
  /** How many rows have left the top, before `rows` are put in. */
  scroll: number,
  rows: Record<number, string>,
  /** The cell, counted row by row; -1 if the cursor is hidden. */
  cursor: number,
  size?: [columns: number, rows: number],
];

export type ReelLine = [
  text: string,
  /** How long before the latest change it was written. */
  age: number,
  kind?: "" | "overwritten" | "recorder",
  concealed?: [from: number, to: number][],
];

export type ReelRecord = ScreenChange | ReelLine;

export const isChange = (record: ReelRecord): record is ScreenChange =>
  typeof record[0] === "number";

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
