// <<file: report/render/pdf-words.ts>> from appendices/report/render/pdf-words.lit.md. Generated: do not edit.
import { harmless } from "../../format/text.js";
import { type BlockOf, INK, TINT } from "../document.js";
import type { PdfLayout } from "./pdf-layout.js";
import { flow, type PdfLine, type PdfPen, type PenText, sizeToFit } from "./pdf-lines.js";
import { LEFT } from "./pdf-pages.js";

export function setHeading(layout: PdfLayout, heading: BlockOf<"heading">): void {
  const [{ text, digest }, isPart] = [heading, heading.level === 1];
  const common = layout.document.margin.digest;
  const wanted = digest ?? (isPart ? common : layout.digest);
  const isOtherFile = digest && layout.digest !== common && digest !== layout.digest;
  [layout.entry, layout.digest] = [undefined, wanted];
  if (isOtherFile) layout.turn();
  else if (!layout.need(isPart ? 100 : 75)) layout.y += isPart ? 11 : 7;
  const parent = (!isPart && layout.part) || layout.pages.pdf.outline;
  const bookmark = parent.addItem(harmless(text));
  const pen = layout.pen("bold", isPart ? 11.5 : 9, "accent");
  layout.prose(isPart ? "H2" : "H3", [[text, pen]], LEFT, 2);
  if (!isPart) return;
  layout.part = bookmark;
  layout.hairline(0, INK.accent, 0.8);
  layout.y += 5;
}

export function setNotice(
  layout: PdfLayout, { tone, title, lines }: BlockOf<"notice">,
): void {
  const { drawing, right } = layout;
  const set = (text: string, pen: PdfPen): PdfLine[] =>
    flow([[text, pen]], right - LEFT - 24, "words");
  const body = lines.flatMap((text) => set(text, layout.pen("sans", 8.5)));
  if (!layout.need(70)) layout.y += 3;
  if (layout.entry) layout.entry = { ...layout.entry, caution: title };
  layout.tags.within("P", () => {
    for (const line of [[], ...set(title, layout.pen("bold", 10.5, tone)), ...body, []]) {
      const height = 1.45 * (line[0]?.pen.size ?? 4);
      layout.need(height);
      drawing.box(LEFT, layout.y, right - LEFT, height + 0.5, TINT[tone]);
      drawing.box(LEFT, layout.y, 4, height + 0.5, INK[tone]);
      layout.lines([line], LEFT + 14, height);
    }
  });
  layout.y += 4;
}

export function setFacts(layout: PdfLayout, { facts }: BlockOf<"facts">): void {
  const [{ drawing, tags }, left] = [layout, LEFT + 100];
  tags.begin("Table");
  for (const { label, value, exact, note } of facts) {
    const pieces: PenText[] =
      [[value, exact ? layout.pen("mono", 8) : layout.pen("sans", 8.5)]];
    if (note) pieces.push([`   ${note}`, layout.pen("sans", 7, "muted")]);
    const lines = flow(pieces, layout.right - left, "words");
    layout.need(11.5 * Math.min(lines.length, 4) + 3);
    layout.y += 1.4;
    tags.within("TR", () => {
      const name = layout.line(label, layout.pen("sans", 8, "muted"));
      tags.leaf("TH", () => drawing.text(name, LEFT, layout.y, 11.5));
      tags.within("TD", () => layout.lines(lines, left, 11.5));
    });
    layout.hairline(1.4, INK.faint);
  }
  tags.end("Table");
  layout.y += 5;
}

export function setScript(layout: PdfLayout, { lines }: BlockOf<"script">): void {
  const room = layout.right - LEFT - 10;
  const set = lines.flatMap((text) => {
    const fitting = sizeToFit([[text, layout.pen("mono", 1)]], room);
    const pen = layout.pen("mono", Math.max(4, Math.min(7, fitting)));
    return flow([[text, pen]], room, "any");
  });
  layout.tags.within("Code", () => layout.lines(set, LEFT + 10, 9.5));
  layout.y += 6;
}

export function setSignature(layout: PdfLayout, block: BlockOf<"signature">): void {
  const { drawing, tags } = layout;
  layout.need(165);
  setHeading(layout, { type: "heading", level: 1, text: block.heading });
  layout.prose("P", [[block.text, layout.pen("sans", 8.5)]], LEFT, 0);
  const half = (layout.right - LEFT) / 2;
  block.blanks.forEach((label, at) => {
    if (at % 2 === 0) layout.y += layout.need(56) ? 30 : 42;
    const x = LEFT + (at % 2) * (half + 12);
    const line = layout.line(label, layout.pen("sans", 7.5, "muted"));
    drawing.box(x, layout.y, half - 12, 0.5, INK.text);
    tags.leaf("P", () => drawing.text(line, x, layout.y + 1, 12));
  });
}
