// <<file: cli/commands/processes.ts>> from appendices/cli/commands/processes.lit.md. Generated: do not edit.
import { describeError } from "../../format/errors.js";
import { maskRun } from "../../processes/masking.js";
import { inGroups, shortcomings } from "../../processes/tree.js";
import { secretsFor } from "../../secrets/learn.js";
import { coverMarks } from "../../timeline/cover-marks.js";
import { FirstPass, timeIn } from "../../timeline/first-pass.js";
import { Store } from "../../timeline/store.js";
import { warn } from "../messages.js";
import { type Arguments, layoutOf } from "../options.js";
import { withOutput } from "../output.js";
import { type Reading, sessionOption } from "../reading.js";
import { filesIn, openFound } from "../walking.js";
import { type ListedRun, RUN_LAYOUTS } from "./processes-layouts.js";

export function run(args: Arguments): Promise<number> {
  const paths = args.expect(1, Infinity);
  const layout = RUN_LAYOUTS[layoutOf(args) as keyof typeof RUN_LAYOUTS]();
  sessionOption(args);
  secretsFor(args);
  return withOutput("-", { inputs: paths }, async (output) => {
    output.write(layout.head ?? "");
    const codes = new Set<number>();
    for (const path of paths) {
      // <<List the runs in a file or a folder>>
      const store = new Store();
      try {
        for (const [reading, firstPass] of await readAll(path, args, store, codes)) {
          for (const group of groupsOfRuns(reading, firstPass)) {
            for (const line of layout.lines(group)) output.write(line);
          }
          output.flush();
        }
      } finally {
        store.close();
      }
    }
    return codes.has(1) ? 1 : codes.has(3) ? 3 : 0;
  });
}

// <<Reading the files for their runs>>
async function readAll(
  path: string, args: Arguments, store: Store, codes: Set<number>,
): Promise<[Reading, FirstPass][]> {
  const passes: [Reading, FirstPass][] = [];
  const complain = (message: string, isError = true): void => {
    warn(message);
    if (isError) codes.add(1);
  };
  let secrets = secretsFor(args);
  for (const found of await filesIn(path, args)) {
    const reading = await openFound(found, args);
    if ("message" in reading) {
      complain(reading.message, reading.isError);
      continue;
    }
    secrets = secrets.forNextFile();
    const firstPass = new FirstPass(store, { secrets, entriesOnly: true });
    reading.overhear = firstPass.overhear;
    await firstPass.read(reading.events, reading.format)
      .catch((error: unknown) => complain(describeError(error)));
    codes.add(reading.exitCode);
    passes.push([reading, firstPass]);
  }
  if (passes.length === 0 && !codes.has(1)) complain(`${path}: no recording was found`);
  return passes;
}

// <<The runs of one recording>>
function* groupsOfRuns(reading: Reading, firstPass: FirstPass): Generator<ListedRun[]> {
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
