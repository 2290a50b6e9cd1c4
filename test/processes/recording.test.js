import { spawn } from "node:child_process";
import * as fs from "node:fs";
import { userInfo } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { Notices } from "../../generated/processes/notices.ts";
import {
  FORSCRIPT,
  forscript,
  jsonLines,
  run,
  scratch,
  testWith,
  until,
  which,
} from "../support/run.js";
import { onTerminal } from "../support/terminal.js";
import { fieldsOf, record, runsOf, testAsRoot, testWatching } from "./support.js";

/** A program that stays until the recorder has written its start, so that no load can hide it. */
const STAY = `#!/bin/sh
until grep -aq "=$1" "$TRANSCRIPT"; do sleep 0.02; done
exit "\${2:-0}"`;

function desk() {
  const folder = scratch();
  fs.chmodSync(folder, 0o755);
  fs.writeFileSync(join(folder, "stay"), STAY, { mode: 0o755 });
  return { folder, env: { TRANSCRIPT: join(folder, "transcript") } };
}

const named = (runs, word) => runs.find(({ argv }) => argv?.[2] === word);

testWatching("strace", "base64")("every start and end that strace sees is recorded", () => {
  const script = `true | cat; env nice cat /dev/null; (ls missing; exit 3) 2>/dev/null
    echo 'cat /dev/null; exec ls' | base64 | base64 -d | sh; sh -c 'kill -TERM $$'
    for n in 1 2 3 4 5 6 7 8; do expr $n + 1 & done; wait`;
  const strace = ["strace", "-ff", "-q", "-e", "trace=execve", "-z", "-s", "999", "-o", "trace"];
  const { file, folder } = record([...strace, "sh", "-c", script]);
  const runs = runsOf(file).slice(1);
  let count = 0;
  for (const name of fs.readdirSync(folder).filter((one) => one.startsWith("trace."))) {
    const trace = fs.readFileSync(join(folder, name), "utf8");
    const started = [...trace.matchAll(/^execve\("[^"]*", (\[.*\]), 0x/gm)];
    const own = runs.filter(({ pid }) => name === `trace.${pid}`);
    expect(own).toHaveLength(started.length);
    own.forEach(({ argv }, at) => expect([null, JSON.parse(started[at][1])]).toContainEqual(argv));
    const [, code, signal] = /\+\+\+ (?:exited with (\d+)|killed by (\w+))/.exec(trace);
    if (own.length > 0) {
      expect([own.at(-1).exitStatus, own.at(-1).signal]).toEqual([+(code ?? 143), signal]);
    }
    count += started.length;
  }
  expect(count).toBeGreaterThan(15);
  expect(runs).toHaveLength(count);
});

testWatching()("a run has its exact arguments, directory, user and status", () => {
  const { folder, env } = desk();
  const script = `mkdir sub; cd sub; ../stay first 7 'a b' '' "$(printf '\\377')"; true`;
  const runs = runsOf(record(["sh", "-c", script], { folder, env }).file);
  expect(named(runs, "first")).toMatchObject({
    argv: ["/bin/sh", "../stay", "first", "7", "a b", "", "\\xff"],
    exe: fs.realpathSync("/bin/sh"),
    cwd: join(folder, "sub"),
    ...{ uid: process.getuid(), parent: runs[0].pid, exitStatus: 7, link: "descent" },
  });
});

testAsRoot(
  "sudo",
  "su",
  "setsid",
)("sudo, su and a daemon are followed", () => {
  const { folder, env } = desk();
  const script = `chmod 644 transcript
    sudo -u nobody TRANSCRIPT=$TRANSCRIPT ./stay by-sudo; su -s /bin/sh nobody -c './stay by-su'
    mkfifo done; (setsid sh -c 'sleep 0.1; ./stay orphan; echo > done' &); cat done`;
  const runs = runsOf(record(["sh", "-c", script], { folder, env }).file);
  const users = ["by-sudo", "by-su", "orphan"].map((word) => named(runs, word)?.user);
  expect(users).toEqual(["nobody", "nobody", "root"]);
});

testWatching("gcc")("threads are no runs, and a process ends with its last thread", () => {
  const { folder } = desk();
  const source = `#include <pthread.h>\n#include <stdlib.h>\n#include <unistd.h>
    pthread_t first;
    void *rest(void *_) { pthread_join(first, 0); system("exit 4"); _exit(9); }
    int main() { pthread_t t; first = pthread_self(); pthread_create(&t, 0, rest, 0); pthread_exit(0); }`;
  run(["gcc", "-pthread", "-xc", "-o", join(folder, "threads"), "-"], { input: source });
  const runs = runsOf(record(["./threads"], { folder }).file);
  expect(runs.map(({ exitStatus }) => exitStatus)).toEqual([9, 4]);
});

testWatching()("nothing of another process is stored", async () => {
  const { folder, env } = desk();
  const loop = "while :; do env stranger=yes true; echo >> turns; done";
  const stranger = spawn("sh", ["-c", loop], { cwd: folder, stdio: "ignore" });
  onTestFinished(() => stranger.kill());
  const script = `: > turns; until [ "$(wc -l < turns)" -gt 50 ]; do :; done`;
  const { file } = record(["sh", "-c", script], { folder, env });
  expect(fs.readFileSync(file).includes("stranger")).toBe(false);
  const [first, ...rest] = (await fieldsOf(file)).filter(({ event }) => event === "start");
  expect(rest.length).toBeGreaterThan(0);
  expect(rest.filter(({ by }) => by !== first.id)).toEqual([]);
});

testWatching("gcc")("a loss of events is recorded, and the living are found again", async () => {
  const { folder, env } = desk();
  const source = `#include <sys/prctl.h>
    int main() { for (int n = 0; n < 200000; n++) prctl(PR_SET_NAME, "flood"); }`;
  run(["gcc", "-xc", "-o", join(folder, "flood"), "-"], { input: source });
  // The recorder is stopped while its socket fills. `stay` starts after that, and unheard.
  const script = `kill -STOP $PPID; ./flood; ./stay unheard 5 &
    until grep -aq unheard /proc/$!/cmdline; do :; done; kill -CONT $PPID; wait; ./stay after`;
  const { file } = record(["sh", "-c", script], { folder, env });
  const runs = runsOf(file);
  expect(named(runs, "unheard")).toMatchObject({ caveat: "found", exitStatus: 5 });
  expect(named(runs, "after")).toMatchObject({ exitStatus: 0 });
  expect(forscript(["processes", file]).stderr).toMatch(/the kernel dropped events/);
});

testWatching()("--omit-secrets stores no argument", () => {
  const { folder, env } = desk();
  const script = `sleep 0.2"$(echo 94 | tr 94 13)"; true`;
  const { file } = record(["sh", "-c", script], { folder, env, options: ["--omit-secrets"] });
  expect(fs.readFileSync(file).includes("0.213")).toBe(false);
  expect(runsOf(file).at(-1)).toMatchObject({ argv: ["sleep"], caveat: "withheld" });
});

testWatching()("the file verifies, and a killed recorder has kept its starts", async () => {
  const { folder, env } = desk();
  expect(forscript(["verify", record(["true"]).file]).status).toBe(0);
  const argv = [...FORSCRIPT, "-q", "--processes", env.TRANSCRIPT, "--", "sh", "-c", "cat; true"];
  const terminal = onTerminal(argv, { cwd: folder });
  const isStored = () => fs.readFileSync(env.TRANSCRIPT).includes("argv.0=cat\0");
  await until(() => fs.existsSync(env.TRANSCRIPT) && isStored());
  terminal.kill("SIGKILL");
  await terminal.exited();
  const cat = runsOf(env.TRANSCRIPT).at(-1);
  expect([cat.argv, cat.exitStatus]).toEqual([["cat"], undefined]);
});

for (const [where, wrapper] of Object.entries({
  "another namespace of processes": ["unshare", "--user", "--map-root-user", "--pid", "--fork"],
  "another namespace of the network": ["unshare", "--user", "--map-root-user", "--net"],
})) {
  testWith("unshare")(`in ${where}, it is an error before anything is recorded`, (context) => {
    if (run([...wrapper, "true"]).status !== 0) context.skip("namespaces are not allowed here");
    const folder = scratch();
    const argv = [...wrapper, ...FORSCRIPT, "--processes", "t", "--", which("touch"), "ran"];
    const { status, stderr } = run(argv, { cwd: folder });
    expect(stderr).toMatch(/--processes: the process connector.*; run forscript as root/);
    expect([status, fs.readdirSync(folder)]).toEqual([1, []]);
  });
}

test.each([
  ["before the exit", 9n, { exit: 10n }, "env"],
  ["after the exit, when the number may be another's", 11n, { exit: 10n }, undefined],
  ["before the next start", 9n, { exec: 10n, argv: ["true"] }, "env"],
  ["after the next start", 11n, { exec: 10n, argv: ["true"] }, undefined],
  ["just before a next start that looks the same", 9n, { exec: 10n, argv: ["env"] }, undefined],
  ["just before a next start that was missed", 9n, { exec: 10n }, undefined],
  ["long before a next start that looks the same", 2n, { exec: 10n, argv: ["env"] }, "env"],
])("a look %s", (_, looked, next, expected) => {
  const written = [];
  const notices = new Notices({ record: ({ fields }) => written.push(fields) }, false);
  const start = (id, time, lookedAt, argv) => ({
    ...{ id, pid: 7, parent: 6, facts: argv && { argv } },
    ...{ time: time * 1_000_000n, lookedAt: lookedAt * 1_000_000n },
  });
  const first = start(1, 1n, looked, ["env"]);
  notices.start(first);
  notices.write(first.lookedAt);
  expect(written).toEqual([]);
  if (next.exit) notices.end(first, next.exit * 1_000_000n, 0);
  else notices.start(start(2, next.exec, 12n, next.argv), first);
  notices.write();
  expect([written[0]["argv.0"], written[0].missed]).toEqual([
    expected,
    expected ? undefined : "yes",
  ]);
});

testWatching(
  "bash",
  "base64",
  "tmux",
)("a session's runs stand under their lines", async () => {
  const { folder, env } = desk();
  const rc = `PS1='$ '; alias s='./stay alias'; bind -x '"\\C-g": ./stay bound; echo ran'`;
  fs.writeFileSync(join(folder, ".bashrc"), rc);
  fs.writeFileSync(join(folder, "tmux.conf"), "set -g default-command 'exec bash'");
  const terminal = onTerminal([...FORSCRIPT, "-q", "--processes", env.TRANSCRIPT], {
    cwd: folder,
    env: { ...env, HOME: folder, SHELL: which("bash") },
  });
  onTestFinished(() => run(["tmux", "-S", join(folder, "socket"), "kill-server"]));
  const hidden = `echo ${btoa("./stay hidden 0 --password=hunter2hunter2")} | base64 -d | sh`;
  const lines = ["./stay plain 3", "s", hidden, "\x07", "tmux -S socket -f tmux.conf"];
  for (const line of [...lines, "./stay inside 4", "exit", "exit"]) {
    await terminal.waitFor(/\$( |\x1b)/);
    terminal.type(line === "\x07" ? line : `${line}\r`);
    if (line === "\x07") await terminal.waitFor("ran");
    if (line.includes("inside"))
      await until(() => /status=4\0/.test(fs.readFileSync(env.TRANSCRIPT)));
    if (line === "exit") await terminal.waitFor(/exited|exit\r\n/);
  }
  await terminal.exited();

  const runs = runsOf(env.TRANSCRIPT);
  const origins = ["plain", "alias", "hidden", "bound", "inside"].map((word) => named(runs, word));
  expect(origins.map(({ command, link }) => [command, link])).toEqual([
    ["./stay plain 3", "name"],
    ["s", "time"],
    [hidden, "descent"],
    [null, undefined],
    ["./stay inside 4", "name"],
  ]);
  const entries = jsonLines(forscript(["commands", "--json", env.TRANSCRIPT]).stdout);
  expect(entries.find(({ text }) => text.includes("inside"))).toMatchObject({
    ...{ program: "bash", cwd: folder, exitStatus: 4, user: userInfo().username },
  });
  const [hit] = jsonLines(forscript(["search", "--json", "stay hidden", env.TRANSCRIPT]).stdout);
  expect(hit).toMatchObject({ where: "process", command: hidden });
  for (const format of ["text", "json", "csv", "timesketch"]) {
    const { stdout } = forscript(["processes", "--format", format, env.TRANSCRIPT]);
    expect(stdout).toContain("--password=[masked]");
    expect(stdout).not.toContain("hunter2");
  }
  expect(forscript(["processes", "--show-secrets", env.TRANSCRIPT]).stdout).toContain("hunter2");
});

test("a session that was not watched is said to be so", () => {
  const file = join(scratch(), "transcript");
  forscript(["-q", file, "--", "true"]);
  const { status, stdout, stderr } = forscript(["processes", file]);
  expect([status, stdout]).toEqual([0, ""]);
  expect(stderr).toContain("session 1: it was recorded without --processes");
});
