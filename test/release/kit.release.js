import {
  copyFileSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import { expect } from "vitest";
import { nodeBuild } from "../../tools/node-builds.ts";
import { kitFor } from "../support/kits.js";
import { forscript, jsonLines, ROOT, run, scratch, testWith } from "../support/run.js";
import { onTerminal } from "../support/terminal.js";
import { eventsOf } from "../support/transcripts.js";
import { underWine, WINE } from "./wine.js";

// Runs a command with the kit mounted read-only, in a network namespace that has no network.
const ISOLATE = `mount --bind "$0" "$0" && mount -o remount,bind,ro "$0" && ! touch "$0/x" 2>&- &&
  exec "$@"`;

testWith(
  "strace",
  "unshare",
  "tar",
)("the kit is whole and self-contained", async () => {
  const [{ media, kit }, cwd] = [kitFor("linux-x64"), scratch()];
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

testWith("tar", "ssh-keygen")(
  "the kit passes its self-test, and names a C library that is too old",
  () => {
    const { kit } = kitFor("linux-x64");
    expect(run([join(kit, "forscript"), "selftest"]).stdout).toContain("11 passed, 0 failed");
    // A Node that asks for a version from the future is in the place of ours on an old host.
    const node = readFileSync(join(kit, "node/node"));
    node.write("GLIBC_9.28", node.indexOf("GLIBC_2.28\0"));
    writeFileSync(join(kit, "node/node"), node);
    const { status, stderr } = run([join(kit, "forscript"), "-V"]);
    expect([status, stderr]).toEqual([1, expect.stringContaining("GNU C library 2.28 or later")]);
  },
);

/** What each platform must give for the signed example, byte for byte as it is given here. */
const READINGS = [
  ["--version"],
  ["verify", "--signers", "allowed_signers", "memory-stick.transcript"],
  ["commands", "--json", "memory-stick.transcript"],
  ["search", "A-117", "memory-stick.transcript"],
  ["info", "memory-stick.transcript"],
  ["dump", "--json", "memory-stick.transcript"],
  ["screen", "memory-stick.transcript"],
  ["teseq", "memory-stick.transcript"],
  ["replay", "-i0", "memory-stick.transcript"],
  ["convert", "--to", "text", "memory-stick.transcript", "-"],
  ["report", "--signers", "allowed_signers", "memory-stick.transcript", "--format=pdf", "-o", "-"],
];
const SHORT = [0, 1, 2, 10].map((index) => READINGS[index]);

function withExample() {
  const cwd = scratch();
  for (const name of ["allowed_signers", "memory-stick.transcript"]) {
    copyFileSync(join(ROOT, "examples", name), join(cwd, name));
  }
  return cwd;
}

function expectSame(args, { status, bytes }, cwd) {
  const here = forscript(args, { cwd });
  expect(here.status, here.stderr).toBe(0);
  expect([status, bytes.toString("latin1")], args[0]).toEqual([0, here.bytes.toString("latin1")]);
}

const QEMU = ["qemu-aarch64-static", "-L", "/usr/aarch64-linux-gnu"];
const ROUNDS = {
  "Node 22": ["linux-x64", [], (kit) => [join(kit, "node/node")]],
  "Node 24": ["linux-x64", [], () => [join(nodeBuild("linux-x64", "24.24.0"), "bin/node")]],
  ARM64: ["linux-arm64", [QEMU[0], QEMU[2]], (kit) => [...QEMU, join(kit, "node/node")]],
};

for (const [name, [platform, needs, nodeOf]] of Object.entries(ROUNDS)) {
  testWith("tar", ...needs)(`${name} records by both routes, and reads with the same bytes`, () => {
    const [{ kit }, cwd] = [kitFor(platform), withExample()];
    const there = (args, input) =>
      run([...nodeOf(kit), join(kit, "program/dist/bin/forscript.cjs"), ...args], { cwd, input });
    for (const route of ["native", "node-pty"]) {
      const recorded = there(["-qe", "--terminal", route, route], "echo $((6 * 7))\nexit 3\n");
      expect([recorded.status, recorded.stdout], recorded.stderr).toEqual([
        3,
        expect.stringContaining("42"),
      ]);
      expect(forscript(["verify", route], { cwd }).status).toBe(0);
    }
    for (const args of [...SHORT, ["commands", "native"]]) expectSame(args, there(args), cwd);
  });
}

testWith("tar", WINE)("under Wine it records cmd.exe, and reads with the same bytes", () => {
  const [{ kit }, cwd] = [kitFor("win32-x64"), withExample()];
  const { readings, recording, onConsole, launched } = underWine(kit, cwd, READINGS);
  READINGS.forEach((args, index) => {
    const { status, output } = readings[index];
    expectSame(args, { status, bytes: Buffer.from(output, "base64") }, cwd);
  });
  expect(launched).toContain("program digest");
  expect(recording).toMatchObject({ status: 5, verdict: 0, reported: 0 });
  expect(forscript(["verify", "cmd.transcript"], { cwd }).status).toBe(0);
  const entries = jsonLines(forscript(["commands", "--json", "cmd.transcript"], { cwd }).stdout);
  expect(entries.map(({ text }) => text)).toEqual(expect.arrayContaining(["set /a 6*7", "exit 5"]));
  const report = readFileSync(join(cwd, "cmd.txt"), "utf8").replace(/\s+/g, " ");
  expect(report).toMatch(/\b42\b/);
  expect(report).toContain("as the Windows console redrew it");
  expect(onConsole).toContain("café Ж");
});
