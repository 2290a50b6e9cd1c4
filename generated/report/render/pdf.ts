// <<file: report/render/pdf.ts>> from appendices/report/render/pdf.lit.md. Generated: do not edit.
import { harmless } from "../../format/text.js";
import type { ReportBlock, ReportDocument, WriteReport } from "../document.js";
import { fitFrames, setEntryHead, setFrame } from "./pdf-entries.js";
import { BAR, PdfLayout } from "./pdf-layout.js";
import { LEFT, type PaperSize, PdfPages } from "./pdf-pages.js";
import { setIndexRow } from "./pdf-table.js";
import { setFacts, setHeading, setNotice, setScript, setSignature } from "./pdf-words.js";

export function writePdf(
  document: ReportDocument, write: WriteReport, paper: PaperSize,
): void {
  const pages = new PdfPages(harmless(document.title), paper, write);
  const layout = new PdfLayout(pages, document);
  for (const blocks of entryByEntry(document.blocks)) {
    fitFrames(layout, blocks);
    for (const block of blocks) setBlock(layout, block);
  }
  pages.close();
}

// <<Gather the blocks of one entry>>
function* entryByEntry(blocks: Iterable<ReportBlock>): Generator<ReportBlock[]> {
  const held: ReportBlock[] = [];
  for (const block of blocks) {
    const begins = /^(entry|heading|notice)$/.test(block.type);
    if (begins || held.length >= 300) yield held.splice(0);
    held.push(block);
  }
  yield held;
}

// <<Set one block>>
function setBlock(layout: PdfLayout, block: ReportBlock): void {
  if (block.type !== "index") layout.tags.end("Table");
  switch (block.type) {
    case "title":
      layout.prose("H1", [[block.text, layout.pen("bold", 19, "accent")]], LEFT, 2);
      layout.prose("P", [[block.subtitle, layout.pen("sans", 9.5, "muted")]], LEFT, 8);
      return;
    case "paragraph":
      layout.y += 2;
      return layout.prose("P", [[block.text, layout.pen("sans", 8.5)]], LEFT, 5);
    case "remark": {
      const pen = layout.pen("sans", 7, "muted");
      layout.y += 3;
      return layout.prose("P", [[block.text, pen]], layout.entry ? BAR : LEFT, 3);
    }
    case "facts": return setFacts(layout, block);
    case "script": return setScript(layout, block);
    case "heading": return setHeading(layout, block);
    case "notice": return setNotice(layout, block);
    case "index": return setIndexRow(layout, block);
    case "entry": return setEntryHead(layout, block);
    case "frame": return setFrame(layout, block);
    case "signature": return setSignature(layout, block);
  }
}
