// <<file: cli/commands/processes-layouts.ts>> from appendices/cli/commands/processes.lit.md. Generated: do not edit.
import { SECOND } from "../../format/events.js";
import { harmless, harmlessJson } from "../../format/text.js";
import type { ProgramRun } from "../../processes/run.js";
import { commandLineOf, inTreeOrder, remarksOn } from "../../processes/tree.js";
import { spreadsheetCell } from "./commands-layouts.js";

export type ListedRun = ProgramRun & {
  readonly file: string;
  readonly time: string | null;
  readonly ended: string | null | undefined;
  readonly mark: string | undefined;
};

interface RunLayout {
  readonly head?: string;
  lines(runs: readonly ListedRun[]): string[];
}

const FIELDS = [
  "file", "session", "time", "elapsed", "offset", "id", "by", "pid", "parent", "uid",
  "euid", "user", "exe", "argv", "cwd", "terminal", "ended", "exitStatus", "signal",
  "replacedBy", "caveat", "command", "entry", "link", "cover", "signer",
] as const;

// <<The fields of a run>>
function fieldsOf(run: ListedRun): Record<string, unknown> {
  const { exitStatus, signal, replacedBy } = run.end ?? {};
  const all = {
    ...run, exitStatus, signal, replacedBy,
    elapsed: run.elapsed / SECOND, command: run.command ?? null,
  };
  return Object.fromEntries(FIELDS.map((name) => [name, all[name]]));
}

// <<A tree for people>>
function asTree(): RunLayout {
  let [title, heading] = ["", ""];
  const linesOf = (run: ListedRun): string[] => {
    const [oldTitle, oldHeading] = [title, heading];
    title = `${run.file}, session ${run.session}`;
    heading = run.entry ? `entry ${run.entry}` : "explained by no entry";
    if (run.isFirst && !run.entry) heading = "the session's program";
    const command = run.command?.split("\n").map((row) => `| ${row}`) ?? [];
    const indent = "  ".repeat(1 + Math.min(run.depth, 12));
    const line = commandLineOf(run);
    return [
      ...(title === oldTitle ? [] : [title]),
      ...(title === oldTitle && heading === oldHeading ? [] : ["", heading, ...command]),
      indent + factsOf(run).filter(Boolean).join("  "),
      ...(line === undefined ? [] : [`${indent}| ${line}`]),
    ].map((row) => `${harmless(row)}\n`);
  };
  return { lines: (runs) => inTreeOrder(runs).flatMap(linesOf) };
}

function factsOf(run: ListedRun): (string | undefined)[] {
  const { time, elapsed, mark, pid, user, uid, euid, exe, cwd } = run;
  return [
    time ?? `+${(elapsed / SECOND).toFixed(3)} s`, mark && `[${mark}]`, `pid ${pid}`,
    (user ?? `uid ${uid}`) + (euid === undefined ? "" : ` as uid ${euid}`),
    exe, cwd && `in ${cwd}`, remarksOn(run).join(", "),
  ];
}

// <<Runs for programs>>
const eachAs = (line: (run: ListedRun) => string, head = "") => (): RunLayout => ({
  head, lines: (runs) => runs.map(line),
});

function forTimesketch(run: ListedRun): object {
  const { time, elapsed } = run;
  return {
    message: commandLineOf(run) ?? "(arguments missed)",
    datetime: time ?? new Date(Math.min(elapsed / 1e6, 8e15)).toISOString(),
    timestamp_desc: time === null ? "Program started (date unknown)" : "Program started",
    data_type: "forscript:process",
    ...fieldsOf(run),
  };
}

export const RUN_LAYOUTS = {
  text: asTree,
  json: eachAs((run) => `${harmlessJson(fieldsOf(run))}\n`),
  timesketch: eachAs((run) => `${harmlessJson(forTimesketch(run))}\n`),
  csv: eachAs((run) => {
    const row = { ...fieldsOf(run), argv: commandLineOf(run) };
    const values = Object.values<string | number | null | undefined>(row);
    return `${values.map(spreadsheetCell).join(",")}\r\n`;
  }, `${FIELDS.join(",")}\r\n`),
};
