// <<file: cli/commands/processes.ts>> from appendices/cli/commands/processes.lit.md. Generated: do not edit.
import { maskRun } from "../../processes/masking.js";
import { inGroups, shortcomings } from "../../processes/tree.js";
import { coverMarks } from "../../timeline/cover-marks.js";
import { timeIn } from "../../timeline/first-pass.js";
import { listAll, type ReadFile } from "../listing.js";
import { warn } from "../messages.js";
import { type Arguments, layoutOf } from "../options.js";
import { type ListedRun, RUN_LAYOUTS } from "./processes-layouts.js";

export function run(args: Arguments): Promise<number> {
  const layout = RUN_LAYOUTS[layoutOf(args) as keyof typeof RUN_LAYOUTS]();
  return listAll(args, layout.head ?? "", function* (files) {
    for (const file of files) {
      for (const group of groupsOfRuns(file)) yield* layout.lines(group);
    }
  });
}

// <<The runs of one recording>>
function* groupsOfRuns([reading, firstPass]: ReadFile): Generator<ListedRun[]> {
  const { path: file } = reading;
  const markOf = coverMarks(firstPass, (marked) => reading.markOf(marked));
  const runs = firstPass.runs[Symbol.iterator]();
  for (const facts of firstPass.sessions) {
    const { session, processes } = facts;
    const name = `${file}: session ${session}`;
    if (!processes) warn(`${name}: it was recorded without --processes`);
    for (const remark of shortcomings(processes)) warn(`${name}: ${remark}`);
    for (const group of inGroups(runs, processes?.runs)) {
      yield group.map((one) => ({
        ...maskRun(one, firstPass.secrets), file, mark: markOf(one),
        time: timeIn(facts, one.elapsed), ended: one.end && timeIn(facts, one.end.elapsed),
      }));
    }
  }
}
