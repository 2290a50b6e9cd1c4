import { readFileSync, writeFileSync, writeSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { parse } from "../../generated/cli/options.ts";
import { COMMANDS } from "../../generated/cli/table.ts";
import { mutate } from "./mutate.js";
import { seeded } from "./random.js";

// Runs the built commands on mutants, many in one process, and names each on standard error first.
const { executable, files, lines, first, count } = JSON.parse(process.argv[2]);
const require = createRequire(import.meta.url);
const originals = files.map((file) => readFileSync(`../seeds/${file}`));
process.setMaxListeners(0);

for (let index = first; index < first + count; index++) {
  const random = seeded(index);
  const victim = random(files.length);
  files.forEach((file, at) => {
    writeFileSync(file, at === victim ? mutate(originals[at], random) : originals[at]);
  });
  const line = lines[random(lines.length)];
  const [name, ...words] = line.split(" ");
  writeSync(2, `case ${index}: ${line}\n`);
  const command = COMMANDS.find((other) => other.name === name);
  try {
    await require(join(dirname(executable), `${name}.cjs`)).run(parse(command, words));
  } catch (error) {
    let cause = error;
    while (cause.cause instanceof Error) cause = cause.cause;
    if (/^(Type|Range|Reference|Syntax)Error$/.test(cause.name)) throw cause;
  }
}
process.exit(0);
