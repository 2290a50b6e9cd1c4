// <<file: report/body.ts>> from appendices/report/body.lit.md. Generated: do not edit.
import { Spool, type Store } from "../timeline/store.js";
import { timeline } from "../timeline/timeline.js";
import type { ReportBlock } from "./document.js";
import { BLOCKS, weightOfBlock } from "./packing.js";
import type { Exhibit, ReportRequest } from "./request.js";
import { ReportContents } from "./sections/contents.js";
import { EntryPrinter, type ReportBody } from "./sections/entries.js";
import { CommandTable } from "./sections/table.js";

export function writeBody(
  exhibits: readonly Exhibit[], request: ReportRequest, store: Store,
): ReportBody & { entries: Iterable<ReportBlock> } {
  const entries = new Spool(store, BLOCKS);
  const print = (block: ReportBlock): void => entries.push(block, weightOfBlock(block));
  const [contents, table] = [new ReportContents(request), new CommandTable(store)];
  const body = { contents, table, entries, print };
  for (const exhibit of exhibits) {
    const printer = new EntryPrinter(exhibit, request, body, exhibits.length > 1);
    for (const part of timeline(exhibit.firstPass, { styles: true })) printer.add(part);
    printer.end();
  }
  return body;
}
