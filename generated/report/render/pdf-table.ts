// <<file: report/render/pdf-table.ts>> from appendices/report/render/pdf-table.lit.md. Generated: do not edit.
import { type BlockOf, INK } from "../document.js";
import type { PdfLayout } from "./pdf-layout.js";
import { flow, type PdfPen, widthOfLine } from "./pdf-lines.js";
import { LEFT } from "./pdf-pages.js";

export function setIndexRow(layout: PdfLayout, row: BlockOf<"index">): void {
  const { drawing, pages, tags, right } = layout;
  const [pen, left] = [layout.pen("sans", 7), columnEdges(layout).at(-1) ?? 0];
  const lines = flow([[row.text, layout.pen("mono", 7)]], right - left - 26, "any");
  const height = 10 * lines.length + 3.6;
  const isFirst = tags.begin("Table");
  const turned = layout.need(height + (isFirst ? 14 : 0));
  if (isFirst) tags.within("TR", () => setHead(layout));
  else if (turned) tags.artifact(() => setHead(layout));
  if (row.flagged) drawing.box(LEFT, layout.y + 0.4, right - LEFT, height, INK.flagged);
  const y = (layout.y += 1.8);
  tags.within("TR", () => {
    setCells(layout, "TD", [`${row.number ?? "-"}`, ...row.cells], pen);
    tags.leaf("TD", () => {
      lines.forEach((line, at) => drawing.text(line, left, y + 10 * at, 10));
    });
    pages.later(tags.reserve("TD", () => {
      const page = row.number && layout.pageOfEntry.get(row.number);
      layout.flushRight(`${page ?? ""}`, pen, right, y, 10);
    }));
  });
  layout.hairline(height - 1.8, INK.faint);
}

// <<The columns of the table of commands>>
function columnEdges(layout: PdfLayout): number[] {
  const width = (text: string, face: "sans" | "bold"): number =>
    widthOfLine(layout.line(text, layout.pen(face, 7)));
  let x = LEFT + 28;
  const ends = layout.document.indexColumns.map(({ head, longest }) =>
    (x += Math.max(width(head, "bold"), width(longest, "sans")) + 9));
  return [LEFT + 28, ...ends];
}

function setCells(layout: PdfLayout, tag: "TH" | "TD", texts: string[], pen: PdfPen): void {
  const [{ drawing, tags, y }, [number = "", ...cells]] = [layout, texts];
  const edges = columnEdges(layout);
  tags.leaf(tag, () => layout.flushRight(number, pen, LEFT + 20, y, 10));
  cells.forEach((cell, at) => {
    tags.leaf(tag, () => drawing.text(layout.line(cell, pen), edges[at] ?? 0, y, 10));
  });
}

function setHead(layout: PdfLayout): void {
  const heads = layout.document.indexColumns.map(({ head }) => head);
  const bold = layout.pen("bold", 7);
  setCells(layout, "TH", ["No.", ...heads, "Text"], bold);
  layout.tags.leaf("TH", () => layout.flushRight("Page", bold, layout.right, layout.y, 10));
  layout.hairline(12, INK.accent);
}
