// <<file: report/sections/case.ts>> from appendices/report/sections/case.lit.md. Generated: do not edit.
import type { Fact } from "../document.js";
import { type Exhibit, type ReportRequest, sessionsOf } from "../request.js";
import type { ReportContents } from "./contents.js";
import { clip, quote, sentence } from "./words.js";

export function fieldOf(
  name: string, exhibits: readonly Exhibit[], request: ReportRequest,
): Fact {
  const label = sentence(name).slice(0, -1);
  const values = new Set<string>();
  for (const exhibit of exhibits) {
    for (const { details } of sessionsOf(exhibit)) {
      if (details?.[name]?.trim()) values.add(quote(details[name], request));
    }
  }
  const [given, stored] = [request.fields[name], clip([...values].join("; "), 10_000)];
  if (!given && !stored) return { label, value: "not provided" };
  if (!given) return { label, value: stored, note: "from the recording" };
  const other =
    stored === given ? "; the recording agrees" : `; the recording says: ${stored}`;
  return { label, value: given, note: `${GIVEN}${stored && other}` };
}

const GIVEN = "given as an option for this report";

export function caseFacts(
  exhibits: readonly Exhibit[], request: ReportRequest, contents: ReportContents,
): Fact[] {
  const session = request.session ? `session ${request.session} only: ` : "";
  return [
    ...["case", "examiner", "evidence"].map((name) => fieldOf(name, exhibits, request)),
    ...request.notes.map((value) => ({ label: "Note", value, note: GIVEN })),
    { label: "Contents", value: session + contents.summary() },
    ...contents.warnings().map((value) => ({ label: "Take note", value })),
  ];
}
