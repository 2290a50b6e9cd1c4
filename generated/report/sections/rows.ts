// <<file: report/sections/rows.ts>> from appendices/report/sections/rows.lit.md. Generated: do not edit.
import { pieces, type StyledText } from "../../emulator/style.js";
import type { ErasedText, ShownLine } from "../../text/shown.js";
import { type PrintStyle, PLAIN_PRINT, type FrameRow } from "../document.js";
import { printStyleOf } from "./colours.js";

const REVEALED: PrintStyle = { bold: true, underline: true };

export function isConcealing({ text, spans }: StyledText): boolean {
  return spans.some(
    ({ start, end, style }) => style.concealed && /\S/.test(text.slice(start, end)),
  );
}

/** The rows of a text, of which only the first `end` code units are printed. */
export function rowsOf(whole: StyledText, label: string, end = Infinity): FrameRow[] {
  const spans = whole.spans.filter(({ start }) => start < end);
  const parts = pieces({ text: whole.text.slice(0, end), spans });
  const shown = parts.map(({ text, style }) => ({
    text: style.concealed ? " ".repeat(text.length) : text, style: printStyleOf(style),
  }));
  const first: FrameRow = { label, runs: shown };
  if (label === "overwritten") first.flagged = true;
  if (!isConcealing(whole)) return [first];
  const runs = parts.map(({ text, style }) => ({
    text, style: style.concealed ? REVEALED : PLAIN_PRINT,
  }));
  return [first, { label: "concealed", runs, flagged: true }];
}

export function labelOf(
  item: ShownLine | ErasedText, line: number | undefined, doubt: string | undefined,
): string {
  if (item.kind === "erased" && item.reason !== "counter") return "overwritten";
  if (item.kind === "line" && item.own) return "recorder";
  return `${doubt ? "? " : ""}${line ?? "earlier"}`;
}
