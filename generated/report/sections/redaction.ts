// <<file: report/sections/redaction.ts>> from appendices/report/sections/redaction.lit.md. Generated: do not edit.
import type { Fact, ReportBlock } from "../document.js";
import { type Exhibit, maskFinding, type ReportRequest } from "../request.js";
import { count, quote, recorded } from "./words.js";

export function redactionReasons({ schedule }: Exhibit): string[] {
  if (!schedule.original) return [];
  return [
    "it is a redacted copy: part 5 lists what was withheld, and why",
    "its signer is whoever made the copy; only the original can confirm what it says",
  ];
}

// <<The schedule of what was withheld>>
export function* schedules(
  exhibits: readonly Exhibit[], request: ReportRequest,
): Generator<ReportBlock> {
  for (const exhibit of exhibits) {
    const { name, schedule, schedule: { original } } = exhibit;
    if (!original) continue;
    const text = `What was withheld from ${exhibits.length > 1 ? name : "this copy"}`;
    yield { type: "heading", level: 2, text };
    const note = "as the copy's maker states it";
    const facts: Fact[] = [
      { ...recorded("Original's SHA-256", original.sha256, request), note },
      { ...recorded("Its verdict", original.verdict, request), note },
      { ...recorded("Its signer's key", original.signer, request), note },
      { ...recorded("Copy made at", original.clock, request), note },
    ];
    for (const { item, what, reason, places, first, last } of schedule.rows()) {
      const times =
        !first ? "" : first === last ? `, at ${first}` : `, ${first} to ${last}`;
      facts.push({
        label: `Item ${item.slice(0, 8)}`, exact: true,
        value: quote(maskFinding(reason, exhibit), request),
        note: quote(`${what}; ${count(Number(places), "place")}${times}`, request),
      });
    }
    yield { type: "facts", facts };
    for (const text of schedule.notes()) yield { type: "paragraph", text };
  }
}
