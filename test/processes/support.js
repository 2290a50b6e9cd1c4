import { join } from "node:path";
import { test } from "vitest";
import { eventsOf } from "../support/transcripts.js";
import { forscript, jsonLines, scratch, testWith } from "../support/run.js";

let refusal;

/** `testWith`, for tests that need the kernel's process events, which a container does not get. */
export function testWatching(...needs) {
  return (name, body) =>
    testWith(...needs)(name, (context) => {
      refusal ??= forscript(["-q", "--processes", join(scratch(), "t"), "--", "true"]).stderr;
      return refusal.includes("--processes:") ? context.skip(refusal) : body(context);
    });
}

export const testAsRoot = (...needs) =>
  process.getuid() === 0 ? testWatching(...needs) : test.skip;

/** Records a program, with its processes, in a new folder. */
export function record(argv, { options = [], folder = scratch(), ...rest } = {}) {
  const file = join(folder, "transcript");
  const result = forscript(["-q", "--processes", ...options, file, "--", ...argv], {
    cwd: folder,
    ...rest,
  });
  if (result.status !== 0) throw new Error(result.stderr);
  return { file, folder };
}

export const runsOf = (file, ...options) =>
  jsonLines(forscript(["processes", "--json", ...options, file]).stdout);

export async function fieldsOf(file) {
  return (await eventsOf(file)).filter(({ type }) => type === "process").map((e) => e.fields);
}
