import { existsSync } from "node:fs";
import { EXECUTABLE, which } from "../support/run.js";
import { recordSessions, ROUND } from "./generator.js";
import * as commands from "./judge-commands.js";
import * as shown from "./judge-shown.js";
import { NEEDS } from "./lab.js";
import { loadSessions, percent, totals } from "./recordings.js";

function commandRow(sum) {
  const { lines, exact, plain, plainCertain, absent, unmasked, bytes } = sum;
  const broken = `${sum.false} certain and false, ${absent} absent`;
  return {
    ours: `${broken}, ${unmasked} passwords shown, ${bytes} wrong sums of input bytes`,
    peer: `the shells: ${lines} lines`,
    result: `${percent(exact, lines)} exact, ${percent(plainCertain, plain)} certain at a plain prompt`,
    target: "no such fault, 99% and 95%",
    met:
      sum.false + absent + unmasked + bytes === 0 &&
      exact >= 0.99 * lines &&
      plainCertain >= 0.95 * plain,
  };
}

function shownRow({ captured, found, timely, numbered, owned = 0, unknown = 0, misplaced = 0 }) {
  const lost = `${captured - found} not found, ${found - timely} not shown at the time given`;
  return {
    ours: `${lost}, ${misplaced} under another command`,
    peer: `tmux: ${captured} lines; ${numbered} numbered lines`,
    result: `${percent(owned, numbered)} under their command, ${percent(unknown, numbered)} of unknown owner`,
    target: "no such fault",
    met: timely === captured && misplaced === 0,
  };
}

export const TRIALS = {
  commands: {
    ...{ work: "commands found", rounds: 4, lines: 52, watched: false, row: commandRow },
    ...{ judge: commands.judgeCommands, promises: commands.BROKEN_PROMISES },
  },
  shown: {
    ...{ work: "shown text found", rounds: 2, lines: 25, watched: true, row: shownRow },
    ...{ judge: shown.judgeShown, promises: shown.BROKEN_PROMISES },
  },
};

/** Records sessions and judges this build by them. Gives the results, and each broken promise. */
export async function hold(trial, folder, seeds) {
  await recordSessions(folder, seeds, trial);
  const sessions = await loadSessions([folder]);
  const results = trial.judge(EXECUTABLE, sessions);
  const broken = results.flatMap(({ session, act, faults }) =>
    faults
      .filter(({ kind }) => trial.promises.includes(kind))
      .map(({ kind, about }) => `seed ${session.setUp.seed}, ${act.name}: ${kind}: ${about}`),
  );
  return { sessions, results, broken };
}

/** The benchmark's rows: each route, each shell, and all sessions, which alone has a target. */
export async function figures(name, folder, first, scale) {
  const missing = NEEDS.filter((need) => !(need.startsWith("/") ? existsSync(need) : which(need)));
  if (missing.length > 0) throw new Error(`needs ${missing.join(", ")}`);
  const trial = TRIALS[name];
  const seeds = Array.from(
    { length: Math.ceil(trial.rounds * ROUND * scale) },
    (_, n) => first + n,
  );
  const { results, broken } = await hold(trial, folder, seeds);
  for (const fault of broken) console.error(fault);
  const [routes, shells] = ["route", "shell"].map((by) => totals(results, ({ act }) => act[by]));
  const parts = [...routes, ...shells].filter(([part]) => part !== "all");
  return [
    ...parts.map(([part, sum]) => {
      const { ours, peer, result } = trial.row(sum);
      return { work: `${trial.work}, ${part}`, ours, peer, result };
    }),
    { work: `${trial.work}, seeds ${first} to ${seeds.at(-1)}`, ...trial.row(routes.get("all")) },
  ];
}
