// <<file: report/render/pdf-entries.ts>> from appendices/report/render/pdf-entries.lit.md. Generated: do not edit.
import {
  type BlockOf, type FrameRole, INK, type QuotedRow, type ReportBlock,
} from "../document.js";
import { BAR, type PdfLayout } from "./pdf-layout.js";
import { CELL, flow, type PenText, sizeToFit } from "./pdf-lines.js";

const [USUAL_SIZE, SMALLEST_SIZE] = [7.5, 5];
const roomUpTo = (right: number): number => right - BAR - 10;

export function fitFrames(layout: PdfLayout, blocks: readonly ReportBlock[]): void {
  const upright = roomUpTo(layout.pages.rightEdge(false));
  const onItsSide = roomUpTo(layout.pages.rightEdge(true));
  const window = CELL * (layout.document.columns + 0.5);
  const least = Math.max(SMALLEST_SIZE, onItsSide / window);
  let size = Infinity;
  for (const block of blocks) {
    if (block.type !== "frame" || block.role === "typed") continue;
    for (const row of block.rows) {
      if ("aside" in row) continue;
      const fitting = sizeToFit(piecesOf(layout, row, block.role, 1), onItsSide);
      const counts = fitting >= least || block.role === "screen";
      if (counts) size = Math.min(size, Math.max(fitting, SMALLEST_SIZE));
    }
  }
  const shrunk = Math.floor((100 * size * upright) / onItsSide) / 100;
  layout.wide = shrunk < SMALLEST_SIZE;
  layout.outputSize = Math.min(USUAL_SIZE, layout.wide ? size : shrunk);
}

export function setEntryHead(layout: PdfLayout, entry: BlockOf<"entry">): void {
  layout.entry = undefined;
  if (!layout.need(72)) layout.y += 10;
  layout.entry = entry;
  if (entry.number) layout.pageOfEntry.set(entry.number, layout.pages.count);
  const bold = layout.pen("bold", 8.5, "accent");
  const title: PenText[] =
    [[entry.title, bold], [`   ${entry.when}`, layout.pen("sans", 7.5)]];
  layout.tags.leaf("H4", () => {
    layout.flushRight(`${entry.number ?? "-"}`, bold, BAR - 5, layout.y, 12);
    layout.lines(flow(title, layout.right - BAR, "words"), BAR, 12);
  });
  const facts = entry.facts.flatMap(({ label, value, exact }, at): PenText[] => [
    [`${at > 0 ? "    " : ""}${label} `, layout.pen("sans", 6.8, "muted")],
    [value, layout.pen(exact ? "mono" : "sans", 6.8)],
  ]);
  layout.prose("P", facts, BAR, 2.5);
  const caution = { ...layout.pen("bold", 7.5, "warning"), background: INK.flagged };
  if (entry.caution) layout.prose("P", [[` ${entry.caution} `, caution]], BAR, 2.5);
}

const LEADING = { typed: 1.6, output: 1.28, screen: 1.17 };

export function setFrame(layout: PdfLayout, { role, rows }: BlockOf<"frame">): void {
  const size = role === "typed" ? 8 : layout.outputSize;
  if (role === "screen") {
    layout.need(Math.min(LEADING.screen * size * rows.length + 24, 400));
  }
  for (const row of rows) {
    if ("runs" in row) {
      setRow(layout, row, role, size);
      continue;
    }
    layout.need(24);
    layout.y += 2.5;
    const pen = { ...layout.pen("sans", 7, "muted"), italic: true };
    layout.prose("P", [[row.aside, pen]], BAR, 2.5);
  }
  if (role === "screen") layout.y += 4;
}

function piecesOf(
  layout: PdfLayout, row: QuotedRow, role: FrameRole, size: number,
): PenText[] {
  return row.runs.map(({ text, style }) => {
    const { bold, colour, background, italic, underline, strike } = style;
    const face = layout.pages.faces.get(bold || role === "typed" ? "monoBold" : "mono");
    return [text, { face, size, colour, background, italic, underline, strike }];
  });
}

function setRow(layout: PdfLayout, row: QuotedRow, role: FrameRole, size: number): void {
  const [{ drawing, tags, right }, height] = [layout, size * LEADING[role]];
  const bar = row.flagged ? INK.warning : role === "typed" ? INK.accent : INK.bar;
  const small = Math.min(6, size);
  const pen =
    row.flagged ? layout.pen("bold", small, "warning") : layout.pen("sans", small, "muted");
  const lines = flow(piecesOf(layout, row, role, size), roomUpTo(right), "any");
  tags.begin("Code");
  lines.forEach((line, at) => {
    layout.need(height);
    const { y } = layout;
    drawing.box(BAR, y, right - BAR, height + 0.4, row.flagged ? INK.flagged : INK[role]);
    drawing.box(BAR, y, 1.8, height + 0.4, bar);
    if (at > 0) tags.artifact(() => layout.flushRight("↳", pen, BAR - 5, y, height));
    tags.mark();
    if (at === 0) layout.flushRight(row.label, pen, BAR - 5, y, height);
    drawing.text(line, BAR + 7, y, height, at === lines.length - 1);
    layout.y += height;
  });
}
