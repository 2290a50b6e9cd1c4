// <<file: processes/tree.ts>> from appendices/processes/runs.lit.md. Generated: do not edit.
import type { ProgramRun } from "./run.js";
import type { RunCounts } from "./witness.js";

export function inTreeOrder<Run extends ProgramRun>(runs: readonly Run[]): Run[] {
  const ids = new Set(runs.map(({ id }) => id));
  const children = new Map<number | undefined, Run[]>();
  for (const run of runs) {
    const above = run.depth > 0 && ids.has(run.by ?? 0) ? run.by : undefined;
    const siblings = children.get(above) ?? [];
    children.set(above, siblings);
    siblings.push(run);
  }
  // <<Sort the roots by their entries>>
  let last = 0;
  const roots = (children.get(undefined) ?? [])
    .map((run) => ({ run, rank: run.entry ? (last = run.entry) : last + 0.5 }))
    .sort((one, other) => one.rank - other.rank)
    .map(({ run }) => run);
  const ordered: Run[] = [];
  for (let run, stack = roots.reverse(); (run = stack.pop()); ) {
    ordered.push(run);
    for (const child of children.get(run.id)?.reverse() ?? []) stack.push(child);
  }
  return ordered;
}

/** The next `count` runs, `size` at a time. */
export function* inGroups(
  runs: Iterator<ProgramRun>, count = 0, size = 20_000,
): Generator<ProgramRun[]> {
  const next = (): ProgramRun => runs.next().value as ProgramRun;
  for (let left = count; left > 0; left -= size) {
    yield Array.from({ length: Math.min(left, size) }, next);
  }
}

// <<A run in words>>
const CAVEATS = {
  missed: "its arguments were missed",
  withheld: "its arguments were withheld",
  cut: "its arguments were cut at 64 KiB",
  found: "found running after events were lost",
};

export function commandLineOf({ argv }: ProgramRun): string | undefined {
  const quoted = (word: string): string =>
    /^[\w@%+=:,./-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;
  return argv?.map(quoted).join(" ");
}

export function remarksOn({ end, caveat, link }: ProgramRun): string[] {
  const exit = end?.signal ? `killed by ${end.signal}` : `exit ${end?.exitStatus}`;
  return [
    end?.replacedBy ? "became another program" : end ? exit : "no end recorded",
    ...(caveat ? [CAVEATS[caveat]] : []),
    ...(link === "time" ? ["not named in the line"] : []),
  ];
}

export function shortcomings(counts: RunCounts | undefined): string[] {
  if (!counts) return [];
  const { runs, missed, losses, over } = counts;
  return [
    missed > 0 && `the arguments of ${missed} of ${runs} programs were missed`,
    losses > 0 && `the kernel dropped events ${losses} times, so programs may be missing`,
    over > 0 && `${over} programs beyond the first ${runs} are not listed`,
  ].filter((remark) => remark !== false);
}
