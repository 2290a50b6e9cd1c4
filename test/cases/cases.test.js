import * as fs from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { workplace } from "../record/recording.js";
import {
  EXECUTABLE,
  FORSCRIPT,
  jsonLines,
  ROOT,
  run,
  testWith,
  until,
  which,
} from "../support/run.js";
import { onTerminal } from "../support/terminal.js";
import { eventsOf } from "../support/transcripts.js";

const MANUAL = fs.readFileSync(join(ROOT, "docs/cases.md"), "utf8");
const fromManual = (start) =>
  [...MANUAL.matchAll(/```\w+\n([^`]*)```/g)].find((m) => m[1].startsWith(start))[1];
const transcriptsIn = (folder) =>
  fs
    .readdirSync(folder)
    .filter((name) => name.endsWith(".transcript"))
    .map((name) => join(folder, name));

function signedCase() {
  const here = workplace();
  for (const key of ["key", "other"]) {
    run(["ssh-keygen", "-qt", "ed25519", "-N", "", "-f", here.path(key)]);
  }
  fs.writeFileSync(here.path("allowed_signers"), `examiner-1 ${here.read("key.pub")}`);
  expect(here.run(["case", "init", "c", "--case", "114", "--sign", "key"]).status).toBe(0);
  const verify = (...args) => {
    const { status, stdout } = here.run(["verify", "--json", ...args, "c"]);
    return { status, ...jsonLines(stdout)[0] };
  };
  return { here, verify, folder: here.path("c") };
}

testWith("ssh-keygen")(
  "windows record at once, each to its own file, with the settings",
  async () => {
    const { here, folder, verify } = signedCase();
    const start = (n) =>
      onTerminal([...FORSCRIPT, "--folder", folder, "--note", `w${n}`, "-c", "echo go; read x"], {
        cwd: "/",
      });
    const windows = [1, 2, 3, 4].map(start);
    for (const window of windows) await window.waitFor(/settings from .*--case=114[^]*\bgo\b/);
    expect(here.run(["case", "close", "c"]).stderr).toContain("is still being recorded");
    for (const window of windows) window.type("\r");
    for (const window of windows) expect(await window.exited()).toBe(0);
    const notes = [];
    for (const file of transcriptsIn(folder)) {
      expect(file).toMatch(/\/\d{4}-\d\d-\d\dT\d{6}Z-\w{6}\.transcript$/);
      const { fields } = (await eventsOf(file)).find(({ type }) => type === "details");
      expect(fields).toMatchObject({
        case: "114",
        settings: join(folder, "forscript-case.json"),
        "setting.1": `--sign=${here.path("key")}`,
      });
      notes.push(fields["note.0"]);
    }
    expect(notes.sort()).toEqual(["w1", "w2", "w3", "w4"]);
    expect(verify("--signers", "allowed_signers")).toMatchObject({
      status: 3,
      verdict: "incomplete",
    });
  },
);

testWith("ssh-keygen", "sha256sum")("a closed case shows a missing, added or changed file", () => {
  const { here, folder, verify } = signedCase();
  for (const word of ["one", "two"]) here.run(["--folder", "c", "-c", `echo ${word}`]);
  fs.mkdirSync(join(folder, "notes"));
  for (const name of ["notes/a b", "back\\slash\nand line"])
    fs.writeFileSync(join(folder, name), "x");
  const digest = /\w{64}/.exec(here.run(["case", "close", "c"]).stdout)[0];
  const byHand = run(["sh", "-ec", fromManual("sha256sum")], { cwd: folder });
  expect([byHand.status, byHand.stdout.match(/: OK$/gm).length]).toEqual([0, 5]);
  expect(verify("--signers", "allowed_signers", "--expect", digest)).toMatchObject({
    status: 0,
    signer: { principal: "examiner-1" },
  });
  expect(here.run(["--folder", "c", "-c", "true"]).stderr).toContain("the case is closed");

  const [gone] = transcriptsIn(folder);
  fs.rmSync(gone);
  fs.writeFileSync(join(folder, "notes/a b"), "y");
  fs.symlinkSync("/dev/null", join(folder, "link"));
  expect(verify()).toMatchObject({
    status: 1,
    missing: [gone.slice(folder.length + 1)],
    added: ["link"],
    changed: ["notes/a b"],
  });
  expect(here.run(["verify", "c"]).stdout).toMatch(/^c: altered[^]*missing: 2.*transcript/);

  // A forger lists what is left, and keeps the signature, drops it, or uses another key.
  for (const name of ["link", "SHA256SUMS"]) fs.rmSync(join(folder, name));
  const signature = join(folder, "SHA256SUMS.sig");
  fs.renameSync(signature, here.path("kept"));
  here.run(["case", "close", "c", "--sign", "other"]);
  expect(verify("--signers", "allowed_signers")).toMatchObject({
    status: 1,
    reason: "not-allowed",
  });
  fs.renameSync(here.path("kept"), signature);
  expect(verify()).toMatchObject({ status: 1, reason: "changed" });
  fs.rmSync(signature);
  expect(verify("--signers", "allowed_signers")).toMatchObject({ status: 1, reason: "not-signed" });
});

test("a transcript that was altered before the closing is found, in a subfolder too", () => {
  const here = workplace();
  here.run(["case", "init", "c"]);
  here.run(["-q", "-c", "echo $((6 * 7))"]);
  fs.mkdirSync(here.path("c/old"));
  const changed = here.read("transcript").toString("latin1").replace("42\r", "43\r");
  fs.writeFileSync(here.path("c/old/a.transcript"), changed, "latin1");
  here.run(["case", "close", "c"]);
  const { status, stdout } = here.run(["verify", "c"]);
  expect([status, stdout]).toEqual([1, expect.stringContaining("a.transcript: altered")]);
});

test("settings can name no command and no other file, however they got there", () => {
  const here = workplace();
  for (const words of [
    ["-c", "touch ran"],
    ["-s", "touch ran"],
    ["-O", "log"],
    ["--", "sh"],
  ]) {
    expect(here.run(["case", "init", "c", ...words]).stderr).toMatch(/cannot/);
  }
  expect(here.run(["--folder", "c"]).stderr).toContain("is not a case folder");
  here.run(["case", "init", "c"]);
  expect(here.run(["case", "init", "c"]).stderr).toContain("already");
  const planted = [
    ["--command=touch ran"],
    ["--comm=touch ran"],
    ["-ctouch ran"],
    ["--note", "--", "sh"],
    [7],
    "x",
  ];
  for (const options of planted) {
    fs.writeFileSync(here.path("c/forscript-case.json"), JSON.stringify({ options }));
    const { status, stderr } = here.run(["--folder", "c"], { input: "" });
    expect([status, stderr]).toEqual([1, expect.stringContaining("forscript-case.json: ")]);
  }
  expect(here.run(["--folder", "c", "name"]).stderr).toContain("takes no file name");
  expect([fs.readdirSync(here.cwd), transcriptsIn(here.path("c"))]).toEqual([["c"], []]);
});

/** A home folder with forscript on its PATH, and the manual's lines in its start-up files. */
function home(shell, hasFolder = true) {
  const here = workplace();
  fs.symlinkSync(EXECUTABLE, here.path("forscript"));
  const profile = `PATH=${here.cwd}:${process.env.PATH}; PS1='ready> '\n${fromManual("case $-")}`;
  for (const name of [".profile", ".zprofile"]) fs.writeFileSync(here.path(name), profile);
  fs.writeFileSync(here.path(".zshrc"), "PS1='ready> '");
  fs.writeFileSync(here.path(".tmux.conf"), fromManual("set -g"));
  if (hasFolder) here.run(["case", "init", "sessions"]);
  const env = { HOME: here.cwd, SHELL: which(shell), PATH: `${here.cwd}:${process.env.PATH}` };
  return { here, options: { cwd: here.cwd, env } };
}

for (const shell of ["bash", "zsh", "dash"]) {
  testWith(shell)(`a login to ${shell} is recorded once, and ends with its shell`, async () => {
    const { here, options } = home(shell);
    const terminal = onTerminal([shell, "-l"], options);
    await terminal.waitFor("ready> ");
    terminal.type("forscript active; echo status $?; false; exit\r");
    await terminal.waitFor(/is being recorded\.\s+status 0/);
    await terminal.exited();
    expect(transcriptsIn(here.path("sessions"))).toHaveLength(1);
  });
}

testWith("bash")("a recorder that cannot start locks nobody out", async () => {
  const terminal = onTerminal(["bash", "-l"], home("bash", false).options);
  await terminal.waitFor(/is not a case folder[^]*ready> /);
  terminal.type("forscript active; echo status $?\r");
  await terminal.waitFor(/is not being recorded\.\s+status 1/);
});

testWith("tmux", "bash")("each tmux pane gets one file", async () => {
  const { here, options } = home("bash");
  const tmux = (...args) => run(["tmux", "-S", here.path("socket"), ...args], options);
  onTestFinished(() => void tmux("kill-server"));
  tmux("-f", ".tmux.conf", "new", "-d", ";", "split-window");
  for (const pane of ["%0", "%1"]) {
    await until(() => tmux("capture-pane", "-pt", pane).stdout.includes("ready>"));
  }
  const files = transcriptsIn(here.path("sessions"));
  for (const pane of ["%0", "%1"]) tmux("send-keys", "-t", pane, "exit", "Enter");
  await until(() => tmux("has-session").status !== 0);
  expect([files.length, here.run(["verify", ...files]).status]).toEqual([2, 0]);
});

testWith("script")("a terminal inside a recorded one, or none, is not recorded", () => {
  const here = workplace();
  const active = `${FORSCRIPT.join(" ")} active -q`;
  const { stdout } = here.run([
    "-q",
    "-c",
    `${active}; echo $?; script -qec '${active}' /dev/null >/dev/null; echo $?; setsid -w ${active}; echo $?`,
  ]);
  expect(stdout.match(/\d/g)).toEqual(["0", "1", "1"]);
});

testWith("ssh-keygen")(
  "the viewer shows each recording of a case, and the folder's verdict",
  () => {
    const { here, folder } = signedCase();
    for (const word of ["one", "two"]) here.run(["--folder", "c", "-q", "-c", `echo ${word}`]);
    expect(here.run(["case", "close", "c"]).status).toBe(0);
    const view = () => here.run(["view", "--signers", "allowed_signers", "c", "-o", "-"]);
    const intact = view();
    expect(intact.status, intact.stderr).toBe(0);
    expect(here.run(["processes", "c"]).stderr).not.toContain("passed over");
    expect(intact.stdout.match(/<code>echo (one|two)</g)).toHaveLength(2);
    expect(intact.stdout).toMatch(/The case folder c: intact/i);
    const [gone] = transcriptsIn(folder);
    fs.rmSync(gone);
    const lacking = view();
    expect(lacking.status).toBe(1);
    expect(lacking.stdout).toContain(gone.slice(folder.length + 1));
  },
);
