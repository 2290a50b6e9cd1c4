// Judges a build by the sessions that `record.js` stored:
//   npx tsx test/sessions/score.js FOLDER... [--shown] [--build EXECUTABLE] [--seed N]...
//     [--by route|shell|set-up|act|prompt]... [--faults KIND,KIND] [--act NAME] [--most N] [--brief]
// It judges `commands`, or with --shown `search`. The exit code is 1 if a promise is broken.
import { parseArgs } from "node:util";
import { EXECUTABLE } from "../support/run.js";
import * as commands from "./judge-commands.js";
import * as shown from "./judge-shown.js";
import { loadSessions, table, totals } from "./recordings.js";

const { values, positionals } = parseArgs({
  options: {
    shown: { type: "boolean", default: false },
    build: { type: "string", default: EXECUTABLE },
    seed: { type: "string", multiple: true },
    by: { type: "string", multiple: true, default: ["route", "shell"] },
    faults: { type: "string" },
    act: { type: "string" },
    most: { type: "string", default: "20" },
    brief: { type: "boolean", default: false },
  },
  allowPositionals: true,
});

const GROUPINGS = {
  route: ({ act }) => act.route,
  shell: ({ act }) => act.shell,
  "set-up": ({ act }) => `${act.shell}, ${act.route}`,
  act: ({ act }) => act.name,
  prompt: ({ session }) => session.setUp.prompt,
};

const [judge, columns, promises] = values.shown
  ? [shown.judgeShown, shown.SHOWN_COLUMNS, shown.BROKEN_PROMISES]
  : [commands.judgeCommands, commands.COMMAND_COLUMNS, commands.BROKEN_PROMISES];
const sessions = await loadSessions(positionals, values.seed?.map(Number));
if (sessions.length === 0) throw new Error("name a folder that holds recorded sessions");
const results = judge(values.build, sessions);

const kinds = values.faults?.split(",") ?? promises;
const failures = results
  .filter(({ act }) => act.name === (values.act ?? act.name))
  .map((result) => ({ ...result, faults: result.faults.filter((f) => kinds.includes(f.kind)) }))
  .filter(({ faults }) => faults.length > 0);
// Spread the examples over all sessions.
const step = Math.max(1, failures.length / Number(values.most));
for (let at = 0; at < failures.length && Number(values.most) > 0; at += step) {
  const failure = failures[Math.floor(at)];
  const { session, act, faults } = failure;
  const { prompt, editing, hooks } = session.setUp;
  const setUp = [act.shell, act.route, act.split && "split", prompt, editing, hooks && "hooks"];
  const astray = act.astray ? ", astray" : "";
  const head = `${session.file} (${setUp.filter(Boolean).join(", ")}) ${act.name}${astray}`;
  for (const { kind, about } of faults) console.log(`${head}: ${kind.toUpperCase()} ${about}`);
  if (values.shown || values.brief) continue;
  console.log(
    `${commands
      .describeAct(failure)
      .map((line) => `    ${line}\n`)
      .join("")}`,
  );
}

for (const by of values.by) console.log(`\n${table(by, totals(results, GROUPINGS[by]), columns)}`);
const all = results.flatMap(({ faults }) => faults.map(({ kind }) => kind));
const counts = [...new Set(all)].map((kind) => `${all.filter((k) => k === kind).length} ${kind}`);
const abandoned = sessions.filter((session) => session.abandoned).length;
console.log(
  `\n${sessions.length} sessions (${abandoned} abandoned): ${counts.join(", ") || "no faults"}`,
);
process.exitCode = all.some((kind) => promises.includes(kind)) ? 1 : 0;
