// <<file: report/report.ts>> from appendices/report/report.lit.md. Generated: do not edit.
import { judgeAll } from "../seal/verdict.js";
import { headline } from "../seal/wording.js";
import type { Store } from "../timeline/store.js";
import { writeBody } from "./body.js";
import type { PageMargin, ReportBlock, ReportDocument } from "./document.js";
import type { Exhibit, ReportRequest } from "./request.js";
import { caseFacts, fieldOf } from "./sections/case.js";
import { checks } from "./sections/checks.js";
import { disclosures } from "./sections/disclosures.js";
import { environments } from "./sections/environment.js";
import { recordings } from "./sections/file.js";
import { folderFacts, folderVerdict } from "./sections/folder.js";
import { unexplainedPrograms } from "./sections/programs.js";
import { schedules } from "./sections/redaction.js";
import { verdicts } from "./sections/verdict.js";
import { clip } from "./sections/words.js";

export function compose(
  exhibits: readonly Exhibit[], request: ReportRequest, store: Store,
): ReportDocument {
  const { contents, table, entries } = writeBody(exhibits, request, store);
  const margin = marginOf(exhibits, request);
  const heading = (text: string): ReportBlock => ({ type: "heading", level: 1, text });
  function* blocks(): Generator<ReportBlock> {
    // <<The parts of the report, in order>>
    const subtitle = "What was typed at a computer terminal, and what was shown, as recorded";
    yield { type: "title", text: "Terminal session report", subtitle };
    yield* request.folders.flatMap(folderVerdict);
    yield* verdicts(exhibits, request, contents);
    yield heading("1  Case");
    yield { type: "facts", facts: caseFacts(exhibits, request, contents) };
    yield heading(exhibits.length > 1 ? "2  Recordings" : "2  Recording");
    for (const one of request.folders) yield { type: "facts", facts: folderFacts(one) };
    yield* recordings(exhibits, request, contents);
    yield heading("3  Table of commands");
    yield* table.blocks();
    for (const one of exhibits) yield* unexplainedPrograms(one, request, exhibits.length > 1);
    yield heading("4  Commands and their output");
    yield {
      type: "remark",
      text: "Each entry gives a line as it was typed, and below it what the terminal then " +
        "showed. Text with a vertical bar on its left is quoted from the recording.",
    };
    yield* entries;
    yield heading("5  How this report differs from the recording");
    yield* disclosures(contents, request);
    yield* schedules(exhibits, request);
    yield heading("6  How to check it");
    yield* checks(exhibits, request);
    yield heading("7  Environment");
    yield* environments(exhibits, request);
    yield signature("8  Signature", exhibits);
  }
  return {
    title: `Terminal session report. ${margin.case}`, margin, blocks: blocks(),
    columns: contents.columns, indexColumns: table.columns(),
  };
}

// <<What each page repeats>>
function marginOf(exhibits: readonly Exhibit[], request: ReportRequest): PageMargin {
  const digests = exhibits
    .slice(0, 3)
    .map(({ verification }) => verification.sha256.slice(0, 16));
  const more = exhibits.length > 3 ? ` and ${exhibits.length - 3} more` : "";
  const judgements = [
    ...exhibits.map(({ verification }) => verification),
    ...request.folders.flatMap(({ check }) => check?.judgement ?? []),
  ];
  const verdict = headline(judgeAll(judgements)).word;
  return {
    case: `Case: ${clip(fieldOf("case", exhibits, request)[0].value, 48)}`,
    digest: `SHA-256 ${digests.join("…, ")}…${more}`,
    verdict: `${judgements.length > 1 ? "Worst verdict" : "Verdict"}: ${verdict}`,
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
