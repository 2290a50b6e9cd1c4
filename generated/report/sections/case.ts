// <<file: report/sections/case.ts>> from appendices/report/sections/case.lit.md. Generated: do not edit.
import type { Fact } from "../document.js";
import { type Exhibit, type ReportRequest, sessionsOf } from "../request.js";
import type { ReportContents } from "./contents.js";
import { type Caution, cautionOf, CAUTIONS } from "./cover.js";
import { folderWarnings } from "./folder.js";
import { capital, clip, count, quote } from "./words.js";

const GIVEN = "given as an option for this report";

export function fieldOf(
  name: string, exhibits: readonly Exhibit[], request: ReportRequest,
): [field: Fact, ...apart: Fact[]] {
  // <<Gather the values that were recorded for the field>>
  const [values, apart] = [new Set<string>(), new Map<Caution, Set<string>>()];
  for (const exhibit of exhibits) {
    for (const session of sessionsOf(exhibit)) {
      const value = quote(session.details?.[name] ?? "", request);
      if (value.trim() === "") continue;
      const caution = cautionOf(session, exhibit, request);
      if (caution) apart.set(caution, (apart.get(caution) ?? new Set<string>()).add(value));
      else values.add(value);
    }
  }
  const [label, given] = [capital(name), request.fields[name]];
  const stored = clip([...values].join("; "), 10_000);
  const claims = [...apart].map(([caution, claimed]) => ({
    label: "Set apart", value: clip([...claimed].join("; "), 200),
    note: `given as the ${name} in a part that is ${CAUTIONS[caution]}`,
  }));
  if (given) {
    const other =
      stored === given ? "the recording agrees" : `the recording says: ${stored}`;
    return [
      { label, value: given, note: stored ? `${GIVEN}; ${other}` : GIVEN }, ...claims,
    ];
  }
  if (stored) return [{ label, value: stored, note: "from the recording" }, ...claims];
  return [{ label, value: claims[0] ? "not established" : "not provided" }, ...claims];
}

export function caseFacts(
  exhibits: readonly Exhibit[], request: ReportRequest, contents: ReportContents,
): Fact[] {
  const session = request.session ? `session ${request.session} only: ` : "";
  const warnings = [
    ...contents.warnings(), ...request.folders.flatMap(folderWarnings),
    ...sessionWarnings(exhibits),
  ];
  return [
    ...["case", "examiner", "evidence"].flatMap((name) => fieldOf(name, exhibits, request)),
    ...request.notes.map((value) => ({ label: "Note", value, note: GIVEN })),
    { label: "Contents", value: session + contents.summary() },
    ...contents.setApart(),
    ...warnings.map((value) => ({ label: "Take note", value })),
  ];
}

function sessionWarnings(exhibits: readonly Exhibit[]): string[] {
  const warnings = new Set<string>();
  let programs = 0;
  for (const { firstPass } of exhibits) {
    for (const { details, imported, processes } of firstPass.sessions) {
      programs += processes?.unexplained ?? 0;
      if (processes?.losses || processes?.over) {
        warnings.add("programs may be missing from the lists: see part 2");
      }
      if (details?.["limit.0"]) warnings.add("the recorder worked with limits: see part 2");
      if (Object.keys(imported ?? {}).some((name) => name.startsWith("assumed."))) {
        warnings.add("something had to be assumed in reading: see part 2");
      }
    }
  }
  if (programs > 0) {
    warnings.add(`${count(programs, "program")} ran that no entry explains: see part 3`);
  }
  return [...warnings];
}
