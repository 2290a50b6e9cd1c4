import { randomInt } from "node:crypto";
import type { Bench, Row } from "../measure.js";

/** The sessions are driven and judged by the tests' own code, which is JavaScript. */
const TRIALS = new URL("../../test/sessions/trials.js", import.meta.url).href;

interface Trials {
  figures(trial: string, folder: string, seed: number, scale: number): Promise<Row[]>;
}

/** Records sessions from fresh seeds, or from the seed in SEED on, and reports their figures. */
export async function runTrial(bench: Bench, trial: "commands" | "shown"): Promise<void> {
  const trials = (await import(TRIALS)) as Trials;
  const seed = Number(process.env.SEED ?? randomInt(1e6, 1e9));
  for (const row of await trials.figures(trial, bench.folder, seed, bench.scale)) bench.report(row);
}

export const run = (bench: Bench): Promise<void> => runTrial(bench, "commands");
