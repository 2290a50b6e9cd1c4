import { mkdtempSync, readdirSync, rmSync } from "node:fs";
import { cpus, tmpdir } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import type { Bench, Row } from "./measure.js";

// Each file in groups/ exports `run(bench)`. Usage: [--scale N]... [--runs N] [GROUP...]
const { values, positionals } = parseArgs({
  options: {
    scale: { type: "string", multiple: true, default: ["1"] },
    runs: { type: "string", default: "5" },
  },
  allowPositionals: true,
});
const known = readdirSync(join(import.meta.dirname, "groups")).map((name) => name.slice(0, -3));

function report({ work, ours, peer, result, target, met }: Row): void {
  const verdict = target === undefined ? "" : `${target}: ${met ? "met" : "MISSED"}`;
  console.log(`| ${[work, ours, peer, result, verdict].join(" | ")} |`);
  if (met === false) process.exitCode = 1;
}

console.log(`Node ${process.versions.node}, ${cpus().length} x ${cpus()[0]?.model}\n`);
console.log("| Work | forscript | Peer | Result | Target |\n| --- | --- | --- | --- | --- |");
for (const scale of values.scale.map(Number)) {
  for (const name of positionals.length > 0 ? positionals : known) {
    const folder = mkdtempSync(join(tmpdir(), "forscript-bench-"));
    try {
      if (!known.includes(name)) throw new Error(`no such group; there are ${known.join(", ")}`);
      const group = (await import(`./groups/${name}.js`)) as {
        run(bench: Bench): Promise<void> | void;
      };
      await group.run({ folder, scale, runs: Number(values.runs), report });
    } catch (error) {
      console.error(`bench: ${name}: ${(error as Error).message}`);
      process.exitCode = 1;
    } finally {
      rmSync(folder, { recursive: true });
    }
  }
}
