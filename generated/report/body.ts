// <<file: report/body.ts>> from appendices/report/body.lit.md. Generated: do not edit.
import { Spool, type Store } from "../timeline/store.js";
import { timeline } from "../timeline/timeline.js";
import { mergeByTime } from "../timeline/windows.js";
import { orderOf, type ReportBlock } from "./document.js";
import { numberEntries } from "./numbering.js";
import { BLOCKS, weightOfBlock } from "./packing.js";
import type { Exhibit, ReportRequest } from "./request.js";
import { ReportContents } from "./sections/contents.js";
import { EntryPrinter } from "./sections/entries.js";
import { CommandTable } from "./sections/table.js";

export function writeBody(
  exhibits: readonly Exhibit[], request: ReportRequest, store: Store,
): { contents: ReportContents; table: CommandTable; entries: Iterable<ReportBlock> } {
  const [contents, table] = [new ReportContents(request), new CommandTable(store)];
  const byTime = request.folders.length > 0;
  const numbers = numberEntries(exhibits, byTime);
  const files = exhibits.map((exhibit, at) => {
    const blocks = new Spool(store, BLOCKS);
    table.beginFile();
    const printer = new EntryPrinter(exhibit, request, {
      contents, table, print: (block) => blocks.push(block, weightOfBlock(block)),
      numbers: numbers[at] ?? [], isNamed: exhibits.length > 1,
    });
    for (const part of timeline(exhibit.firstPass, { styles: true })) printer.add(part);
    printer.end();
    blocks.flush();
    return blocks;
  });
  return { contents, table, entries: mergeByTime(files, orderOf) };
}
