// <<file: report/document.ts>> from appendices/report/document.lit.md. Generated: do not edit.
export interface ReportDocument {
  readonly title: string;
  /** What each page repeats. */
  readonly margin: PageMargin;
  /** The width of the widest terminal window, in cells. */
  readonly columns: number;
  readonly indexColumns: readonly IndexColumn[];
  readonly blocks: Iterable<ReportBlock>;
}

/** A column of the table of commands, between the number and the text. */
export interface IndexColumn {
  readonly head: string;
  /** The longest of its cells. */
  readonly longest: string;
}

export interface PageMargin {
  readonly case: string;
  readonly digest: string;
  readonly verdict: string;
}

export type ReportBlock =
  // <<Blocks in the report's own words>>
  | { type: "title"; text: string; subtitle: string }
  | { type: "notice"; tone: Tone; title: string; lines: string[] }
  | { type: "heading"; level: 1 | 2; text: string; digest?: string; order?: number }
  | { type: "paragraph"; text: string; order?: number }
  | { type: "remark"; text: string }
  | { type: "facts"; facts: Fact[] }
  | { type: "script"; lines: string[] }
  | { type: "signature"; heading: string; text: string; blanks: string[] }
  // <<Blocks that quote the recording>>
  | { type: "index"; number?: number; cells: string[]; text: string; flagged?: boolean }
  | { type: "entry"; number?: number; title: string; when: string; facts: Fact[];
      caution?: string }
  | { type: "frame"; role: FrameRole; rows: FrameRow[] };

export type BlockOf<T extends ReportBlock["type"]> = Extract<ReportBlock, { type: T }>;

// <<The parts of a block>>
export type FrameRole = "typed" | "output" | "screen";

/** Recorded text, with our label to the left of the bar. */
export interface QuotedRow { label: string; runs: TextRun[]; flagged?: true }

/** An aside is in our own words, and breaks the bar. */
export type FrameRow = QuotedRow | { aside: string };

export interface TextRun {
  text: string;
  style: PrintStyle;
}

/** What differs from plain text. Runs that look alike should share one of these. */
export interface PrintStyle {
  /** As `#rrggbb`. */
  colour?: string;
  background?: string;
  bold?: boolean;
  italic?: boolean;
  underline?: boolean;
  strike?: boolean;
}

export const PLAIN_PRINT: PrintStyle = {};

export interface Fact {
  label: string;
  value: string;
  /** The value is quoted exactly, and is set in the fixed-width face. */
  exact?: boolean;
  /** Where the value comes from, or what qualifies it. */
  note?: string;
}
// <<What all renderers agree on>>
export type WriteReport = (data: string | Uint8Array) => void;
export type Tone = "good" | "warning" | "bad";

export const orderOf = (block: ReportBlock): number | undefined =>
  "order" in block ? block.order : "number" in block ? block.number : undefined;

export const INK = {
  text: "#1b1f24", muted: "#59636e", accent: "#1f3a5f", hairline: "#c9d0d8",
  faint: "#e4e8ec", bar: "#8c97a3",
  typed: "#e6edf6", output: "#f6f7f9", screen: "#f6f7f9", flagged: "#fff1cc",
  good: "#1c6b3c", warning: "#8a5300", bad: "#b3261e",
} as const;

export const TINT: Readonly<Record<Tone, string>> = {
  good: "#edf7f0", warning: "#fff6e0", bad: "#fdeceb",
};
