import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "vitest";
import { ROOT, run, scratch, testWith } from "../support/run.js";
import { onTerminal } from "../support/terminal.js";
import { eventsOf } from "../support/transcripts.js";

// Runs a command with the kit mounted read-only, in a network namespace that has no network.
const ISOLATE = `mount --bind "$0" "$0" && mount -o remount,bind,ro "$0" && ! touch "$0/x" 2>&- &&
  exec "$@"`;

testWith(
  "strace",
  "unshare",
  "tar",
)("the kit is whole and self-contained", async () => {
  const built = run(["npm", "run", "-s", "kit"], { cwd: ROOT, env: process.env, timeout: 900_000 });
  expect(built.status, built.stderr).toBe(0);
  const [media, cwd] = [scratch(), scratch()];
  run(["tar", "-xzf", join(ROOT, built.stdout.trim().split(" ").at(-1)), "-C", media]);
  const kit = join(media, readdirSync(media)[0]);
  const launcher = join(kit, "forscript");

  expect(run(["sha256sum", "--quiet", "-c", "SHA256SUMS"], { cwd: kit }).status).toBe(0);
  const listed = readFileSync(join(kit, "SHA256SUMS"), "utf8").trim().split("\n");
  expect(run(["find", kit, "!", "-type", "d"]).stdout.trim().split("\n")).toHaveLength(
    listed.length + 1,
  );
  for (const part of ["paper/forscript.pdf", "licences/node/LICENSE", "licences/koffi"]) {
    expect(existsSync(join(kit, part)), part).toBe(true);
  }
  const digest = /[0-9a-f]{64}/.exec(run([launcher, "-V"]).stdout)[0];
  expect(readFileSync(join(kit, "paper/forscript.html"), "utf8")).toContain(digest);

  // The child's environment is exact, and Node obeys none of it.
  writeFileSync(join(media, "evil.cjs"), `require("fs").writeFileSync("owned", "")`);
  const hostile = [`NODE_OPTIONS=--require ${media}/evil.cjs`, "NODE_V8_COVERAGE=coverage"];
  const environment = ["Z=\udcff", ...hostile, "PATH=/nowhere", "a-b=1", "PWD=/x", "A=1", "A=2"];
  const copy = ["/bin/cp", "/proc/self/environ", "environ"];
  expect(await onTerminal([launcher, "-q", "--", ...copy], { cwd, environment }).exited()).toBe(0);
  const exact = Buffer.from(environment.map((entry) => `${entry}\0`).join(""), "latin1");
  expect(readFileSync(join(cwd, "environ"))).toEqual(exact);
  expect((await eventsOf(join(cwd, "transcript")))[1].entries).toEqual(environment);
  expect(readdirSync(cwd)).toEqual(["environ", "transcript"]);

  // From read-only media, it records, verifies and reports; recording writes only the transcript.
  const scene = join(cwd, "scene");
  mkdirSync(scene);
  const isolated = (args, wrapper = []) => {
    const bare = ["env", "-i", "PATH=/nowhere", ...hostile, launcher, ...args];
    const argv = ["unshare", "-rmn", "sh", "-c", ISOLATE, kit, ...wrapper, ...bare];
    const result = run(argv, { cwd: scene });
    expect(result.status, result.stderr).toBe(0);
  };
  isolated(["-c", "echo hi"], ["strace", "-f", "-o", "../trace", "-e", "trace=%file,%network"]);
  const calls = readFileSync(join(cwd, "trace"), "latin1").split("\n");
  const opened = calls.filter((call) => /O_(WRONLY|RDWR|CREAT)/.test(call));
  const files = opened.map((call) => /"(.*?)"/.exec(call)[1]);
  expect(files.filter((file) => !/^\/dev\/(null|tty|ptmx|pts\/\d+)$/.test(file))).toEqual([
    "transcript",
  ]);
  const changing =
    /^\d+ +(creat|mkdir|mknod|rename|unlink|rmdir|link|symlink|truncate|f?ch(mod|own)|utime)|AF_INET/;
  expect(calls.filter((call) => changing.test(call))).toEqual([]);
  isolated(["verify", "transcript"]);
  isolated(["report", "transcript", "-o", "report.pdf"]);
  expect(readdirSync(scene)).toEqual(["report.pdf", "transcript"]);
});
