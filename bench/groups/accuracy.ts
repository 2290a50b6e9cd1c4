import { type Bench, need } from "../measure.js";

interface Score {
  readonly work: string;
  readonly lines: number;
  readonly exact: number;
  readonly invented: number;
  readonly doubted: number;
  readonly faults: readonly string[];
}

/** The sessions are driven by the tests' own code, which is JavaScript. */
const MEASUREMENT = new URL("../../test/commands/accuracy.js", import.meta.url).href;

export async function run(bench: Bench): Promise<void> {
  need("bash", "zsh", "fish", "dash", "strace");
  const { scores } = (await import(MEASUREMENT)) as { scores: () => AsyncIterable<Score> };
  for await (const { work, lines, exact, invented, doubted, faults } of scores()) {
    for (const fault of faults) console.error(fault);
    bench.report({
      work: `commands found, ${work}`,
      ours: `${exact} exact, ${invented} invented, ${doubted} marked as not certain`,
      peer: `the shells: ${lines} lines`,
      result: `${((100 * exact) / lines).toFixed(1)}%`,
      target: "99%, none invented",
      met: exact >= 0.99 * lines && invented === 0,
    });
  }
}
