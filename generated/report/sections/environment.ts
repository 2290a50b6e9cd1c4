// <<file: report/sections/environment.ts>> from appendices/report/sections/environment.lit.md. Generated: do not edit.
import { type ReportBlock, PLAIN_PRINT } from "../document.js";
import { type Exhibit, type ReportRequest, sessionsOf } from "../request.js";
import { cautionOf, CAUTIONS } from "./cover.js";
import { quote } from "./words.js";

export function* environments(
  exhibits: readonly Exhibit[], request: ReportRequest,
): Generator<ReportBlock> {
  const text = "The settings with which each session's first program was started.";
  yield { type: "paragraph", text };
  for (const exhibit of exhibits) {
    for (const facts of sessionsOf(exhibit)) {
      const [{ session, environment }, caution] =
        [facts, cautionOf(facts, exhibit, request)];
      const of = exhibits.length > 1 ? ` of ${exhibit.name}` : "";
      yield { type: "heading", level: 2, text: `Session ${session}${of}` };
      if (caution) yield { type: "remark", text: `Set apart: ${CAUTIONS[caution]}.` };
      if (environment.length === 0) yield { type: "remark", text: "None is recorded." };
      for (const entry of environment) {
        const text = quote(entry, request);
        const rows = [{ label: "", runs: [{ text, style: PLAIN_PRINT }] }];
        yield { type: "frame", role: "output", rows };
      }
    }
  }
}
