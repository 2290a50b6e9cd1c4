import { existsSync } from "node:fs";
import { expect, onTestFinished } from "vitest";
import { run, scratch, testWith } from "../support/run.js";
import { recordSessions } from "./generator.js";
import { Kit, NEEDS } from "./lab.js";
import { loadSessions } from "./recordings.js";
import { SHELLS } from "./shells.js";

testWith(...NEEDS)("the witness of each shell logs the lines that were typed", async () => {
  const folder = scratch();
  const bare = SHELLS.map((_, at) => 4 * at);
  await recordSessions(folder, bare, { lines: 4, jobs: 2, favourite: /^typed line$/ });
  const sessions = await loadSessions([folder]);
  expect(sessions.map(({ setUp }) => setUp.shell)).toEqual(SHELLS);
  for (const { setUp, acts, events } of sessions) {
    const keys = Buffer.concat(events.filter(({ type }) => type === "input").map((e) => e.data));
    const typed = acts.flatMap(({ name, from }, at) =>
      name === "typed line" ? `${keys.subarray(from, acts[at + 1].from)}`.split("\r")[0] : [],
    );
    expect(typed.length).toBeGreaterThan(0);
    const witnessed = acts.flatMap((act) => (act.name === "typed line" ? act.witnessed : []));
    // The terminal's replies to ash come between the keys.
    const texts = typed.map((text) => text.replace(/\x1b\[[\d;]*R/g, ""));
    expect(witnessed).toEqual(texts.map((text) => ({ by: setUp.shell, text })));
  }
});

testWith(
  "gcc",
  "ssh-keygen",
  "setsid",
)("no daemon outlives a session", () => {
  const kit = new Kit();
  onTestFinished(() => kit.remove());
  const { stdout } = run([kit.path("keeper"), "sh", "-c", "setsid sleep 999 & echo $!"]);
  expect(stdout).toMatch(/^\d+\n$/);
  expect(existsSync(`/proc/${stdout.trim()}`)).toBe(false);
});
