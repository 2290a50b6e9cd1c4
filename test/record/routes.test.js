import { readdirSync } from "node:fs";
import { expect } from "vitest";
import { FORSCRIPT, jsonLines, run } from "../support/run.js";
import { natively, throughNodePty, workplace } from "./recording.js";

natively("the default route does not load node-pty, and the other does", () => {
  const here = workplace();
  const maps = (...args) => here.run(["-q", ...args, "-c", "cat /proc/$PPID/maps"]).stdout;
  expect(maps()).not.toContain("pty.node");
  expect(maps("--terminal", "node-pty")).toContain("pty.node");
});

throughNodePty("the session stores what does not hold, and the report prints it", async () => {
  const here = workplace();
  const terminal = here.start(["-q"], { env: { PS1: "lab$ " } });
  for (const line of ["echo $((6 * 7))\r", "exit\r"]) {
    await terminal.waitFor("lab$ ");
    terminal.type(line);
  }
  await terminal.exited();
  const [details] = await here.fields("details");
  expect(details).toMatchObject({ route: "node-pty", "limit.0": expect.stringMatching(/key/) });
  expect(await here.fields("listener")).toEqual([]);
  const entries = jsonLines(here.run(["commands", "--json", "transcript"]).stdout);
  expect(entries.map(({ text }) => text)).toEqual(["echo $((6 * 7))", "exit"]);
  const report = here.run(["report", "transcript", "-o", "-"]).stdout.replace(/\s+/g, " ");
  const limits = Object.entries(details).filter(([name]) => name.startsWith("limit."));
  for (const [, limit] of limits) expect(report).toContain(limit);
});

throughNodePty("the child gets the environment as it is, and the window's size", async () => {
  const here = workplace();
  const environment = ["TMUX=x", "TERM=odd", "PWD=/nowhere", "A=1", "A=2", "É=é"];
  await here.start(["-q", "--", "/bin/cp", "/proc/self/environ", "got"], { environment }).exited();
  expect(`${here.read("got")}`).toBe(environment.map((entry) => `${entry}\0`).join(""));
  const terminal = here.start(["-q", "sized", "-c", "stty size"], { columns: 132, rows: 43 });
  await terminal.exited();
  expect(terminal.text).toBe("43 132\r\n");
});

throughNodePty.for(["--omit-secrets", "--echo=never", "--screensaver=true", "--processes"])(
  "%s is refused, and no file is made",
  (option) => {
    const here = workplace();
    const { status, stderr } = here.run([option, "-c", "true"]);
    expect([status, stderr]).toEqual([
      1,
      expect.stringContaining("does not work through node-pty"),
    ]);
    expect(readdirSync(here.cwd)).toEqual([]);
  },
);

throughNodePty("an environment that is not UTF-8 is refused, and not changed", () => {
  const { cwd } = workplace();
  const script = `B=$(printf '\\377') exec "$@" -c true`;
  const { status, stderr } = run(["sh", "-c", script, "sh", ...FORSCRIPT], { cwd });
  expect([status, stderr]).toEqual([1, expect.stringContaining("'B': it is not UTF-8")]);
});
