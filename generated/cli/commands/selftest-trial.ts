// <<file: cli/commands/selftest-trial.ts>> from appendices/cli/commands/selftest.lit.md. Generated: do not edit.
import { existsSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { describeError } from "../../format/errors.js";
import { Bench, type Trial } from "../../selftest/bench.js";

export function resultOf(trial: Trial): { claim: string; result: string; cause?: string } {
  const { claim } = trial;
  if (!trial.onlyReads && !existsSync("/bin/sh")) {
    return { claim, result: "not tried", cause: "there is no /bin/sh" };
  }
  const folder = mkdtempSync(join(tmpdir(), "forscript-selftest-"));
  const program = [process.execPath, ...process.execArgv, process.argv[1] ?? ""];
  try {
    const cause = trial.run(new Bench(folder, program)) ?? undefined;
    return { claim, result: cause ? "not tried" : "passed", cause };
  } catch (error) {
    return { claim, result: "failed", cause: describeError(error) };
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
