// <<file: report/report.ts>> from appendices/report/report.lit.md. Generated: do not edit.
import { Spool, type Store } from "../timeline/store.js";
import { worst } from "../seal/verdict.js";
import type { ReportBlock, ReportDocument, PageMargin } from "./document.js";
import { EntryPrinter } from "./sections/entries.js";
import { caseFacts, fieldOf } from "./sections/case.js";
import { checks } from "./sections/checks.js";
import { disclosures } from "./sections/disclosures.js";
import { environments } from "./sections/environment.js";
import { recordings } from "./sections/file.js";
import { CommandTable } from "./sections/table.js";
import { verdicts } from "./sections/verdict.js";
import { BLOCKS } from "./packing.js";
import type { Exhibit, ReportRequest } from "./request.js";
import { clip } from "./sections/words.js";

export function compose(
  exhibits: readonly Exhibit[], request: ReportRequest, store: Store,
): ReportDocument {
  const table = new CommandTable(store);
  const body = new EntryPrinter(request, table, new Spool(store, BLOCKS));
  for (const exhibit of exhibits) body.add(exhibit, exhibits.length > 1);
  const margin = marginOf(exhibits, request);
  const heading = (text: string): ReportBlock => ({ type: "heading", level: 1, text });
  function* blocks(): Generator<ReportBlock> {
    // <<The parts of the report, in order>>
    const subtitle = "What was typed at a computer terminal, and what was shown, as recorded";
    yield { type: "title", text: "Terminal session report", subtitle };
    yield* verdicts(exhibits, request);
    yield heading("1  Case");
    yield { type: "facts", facts: caseFacts(exhibits, request, body.contents) };
    yield heading(exhibits.length > 1 ? "2  Recordings" : "2  Recording");
    yield* recordings(exhibits, request);
    yield heading("3  Table of commands");
    yield* table.blocks();
    yield heading("4  Commands and their output");
    yield {
      type: "remark",
      text: "Each entry gives a line as it was typed, and below it what the terminal then " +
        "showed. Text with a vertical bar on its left is quoted from the recording.",
    };
    yield* body.entries;
    yield heading("5  How this report differs from the recording");
    yield* disclosures(body.contents, request);
    yield heading("6  How to check it");
    yield* checks(exhibits, request);
    yield heading("7  Environment");
    yield* environments(exhibits, request);
    yield signature("8  Signature", exhibits);
  }
  return {
    title: `Terminal session report. ${margin.case}`, margin, blocks: blocks(),
    columns: body.contents.columns, indexColumns: table.columns(),
  };
}

// <<What each page repeats>>
function marginOf(exhibits: readonly Exhibit[], request: ReportRequest): PageMargin {
  const digests = exhibits
    .slice(0, 3)
    .map(({ verification }) => verification.sha256.slice(0, 16));
  const more = exhibits.length > 3 ? ` and ${exhibits.length - 3} more` : "";
  const verdict = worst(exhibits.map(({ verification }) => verification.verdict));
  return {
    case: `Case: ${clip(fieldOf("case", exhibits, request).value, 48)}`,
    digest: `SHA-256 ${digests.join("…, ")}…${more}`,
    verdict: `${exhibits.length > 1 ? "Worst verdict" : "Verdict"}: ${verdict}`,
  };
}

// <<The signature block>>
function signature(heading: string, exhibits: readonly Exhibit[]): ReportBlock {
  const [only] = exhibits.length === 1 ? exhibits : [];
  const source = only
    ? `the recording with the SHA-256 ${only.verification.sha256}`
    : `the ${exhibits.length} recordings whose digests are listed in part 2`;
  const text = `This report was made from ${source}. It ends with this block.`;
  const blanks = ["Name", "Role", "Place and date", "Signature"];
  return { type: "signature", heading, text, blanks };
}
