import { expect } from "vitest";
import { scratch, testWith } from "../support/run.js";
import { NEEDS } from "./lab.js";
import { totals } from "./recordings.js";
import { hold, TRIALS } from "./trials.js";

// A share of `npm run bench -- sessions shown`. A seed's remainders by 4 and 24 give its route
// and its shell, so these have each of them. Shares are the benchmark's matter: they need more lines.
const SEEDS = { commands: [0, 5, 10, 15, 17, 23], shown: [96, 97, 99] };

async function judged(name) {
  const trial = { ...TRIALS[name], lines: 12, jobs: 2 };
  const { results, broken } = await hold(trial, scratch(), SEEDS[name]);
  return { broken, sum: totals(results, () => "each").get("all") };
}

testWith(...NEEDS)(
  "generated sessions: no certain entry is false, and no line absent",
  async () => {
    const { broken, sum } = await judged("commands");
    expect(broken).toEqual([]);
    expect(sum.exact).toBeGreaterThan(60);
    expect(sum.plainCertain).toBeGreaterThan(0.8 * sum.plain);
  },
);

testWith(...NEEDS)("generated sessions: all that tmux captured is found", async () => {
  const { broken, sum } = await judged("shown");
  expect(broken).toEqual([]);
  expect(sum.captured).toBeGreaterThan(200);
  expect(sum.owned).toBeGreaterThan(0.5 * sum.numbered);
});
