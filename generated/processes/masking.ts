// <<file: processes/masking.ts>> from appendices/processes/runs.lit.md. Generated: do not edit.
import { secretsInLine } from "../secrets/arguments.js";
import type { Secrets } from "../secrets/learn.js";
import { MASK, maskText, maskWords, replaced } from "../secrets/mask.js";
import type { ProgramRun } from "./run.js";

export function maskRun(run: ProgramRun, secrets: Secrets): ProgramRun {
  const [exe, cwd, parentCwd] = [run.exe, run.cwd, run.parentCwd].map(
    (text) => text && maskText(text, secrets, run),
  );
  const argv = run.argv && maskWords(run.argv, secrets, run);
  const { command: line = "" } = run;
  const placed = secretsInLine(line).map(({ range }) => range);
  const command = run.command && replaced(line, secrets.find(line, run, placed), MASK);
  return { ...run, exe, cwd, parentCwd, argv, command };
}
