// Records generated sessions with their truth, for `score.js` to judge any build by:
//   npx tsx test/sessions/record.js FOLDER [--seed FIRST] [--sessions N] [--lines N] [--watched]
//     [--jobs N] [--favour PATTERN]
// --favour makes the acts whose names match far more frequent. With --watched,
// the sessions run in a tmux that is captured before each key.
import { parseArgs } from "node:util";
import { recordSessions, ROUND } from "./generator.js";

const { values, positionals } = parseArgs({
  options: {
    seed: { type: "string", default: "0" },
    sessions: { type: "string", default: `${ROUND}` },
    lines: { type: "string", default: "50" },
    jobs: { type: "string", default: "4" },
    favour: { type: "string" },
    watched: { type: "boolean", default: false },
  },
  allowPositionals: true,
});
if (positionals.length !== 1) throw new Error("name one folder for the recordings");

const seeds = Array.from({ length: Number(values.sessions) }, (_, at) => Number(values.seed) + at);
await recordSessions(positionals[0], seeds, {
  ...{ lines: Number(values.lines), jobs: Number(values.jobs), watched: values.watched },
  favourite: values.favour && new RegExp(values.favour),
  onDone({ setUp: { seed, shell, route }, acts, abandoned }) {
    const remarks = acts.filter((act) => act.astray).map((act) => `; ${act.name}: ${act.astray}`);
    const end = abandoned ? "; abandoned" : "";
    console.log(`${seed}: ${shell}, ${route}, ${acts.length} acts${remarks.join("")}${end}`);
  },
});
