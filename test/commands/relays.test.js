import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { run, scratch, testWith, which } from "../support/run.js";
import { encode, session } from "../support/transcripts.js";
import { SHELLS } from "./accuracy.js";
import { ctrl, UP } from "./lines.js";
import { ASKERS, brief, deskWith, entriesOf } from "./support.js";

/** Makes `ssh -F config far` reach a real sshd, which runs `shell` in the desk's folder. */
function installServer(desk, shell) {
  const path = (name) => join(desk.home, name);
  run(["ssh-keygen", "-q", "-t", "ed25519", "-N", "", "-f", path("host")]);
  run(["ssh-keygen", "-q", "-t", "ed25519", "-N", "open sesame", "-a", "1", "-f", path("key")]);
  if (process.getuid() === 0) mkdirSync("/run/sshd", { recursive: true });
  desk.write(
    "sshd_config",
    `HostKey ${path("host")}\nAuthorizedKeysFile ${path("key.pub")}\nStrictModes no\nUsePAM no
     LogLevel QUIET\nPrintLastLog no\nPrintMotd no\nPermitUserRC no
     SetEnv HOME=${desk.home} ENV=${path(".shrc")} LANG=C.UTF-8
     ForceCommand cd ${desk.home} && exec ${which(shell)} -i\n`,
  );
  desk.write(
    "config",
    `ProxyCommand ${which("sshd")} -i -f ${path("sshd_config")}\nIdentityFile ${path("key")}
     IdentitiesOnly yes\nUserKnownHostsFile /dev/null\nStrictHostKeyChecking no\nLogLevel ERROR\n`,
  );
}

const PROMPT = /[$#%>] $/;

/** Keys, what stands before the cursor once they have had their effect, and their entries. */
const FAR = [
  ["echo far\r", PROMPT, "echo far"],
  ["cat no\t\r", PROMPT, "cat notes.txt"],
  [`${UP} | wc\r`, PROMPT, "cat notes.txt | wc"],
  ["cd logs\r", PROMPT, "cd logs"],
  ["cd ..\recho ahead\r", /(?<!echo )ahead\n.*[$#%>] $/, "cd ..", "echo ahead"],
  ["cat\r", /cat\n$/, "cat"],
  ["echo data\r", /data\necho data\n$/, "input: echo data"],
  [ctrl("d"), PROMPT],
  ["sh hidden.sh\r", /Code: $/, "sh hidden.sh"],
  ["hunter2\r", PROMPT, "secret: hunter2"],
  ["sh stars.sh\r", /key: $/, "sh stars.sh"],
  ["s3same\r", PROMPT, "secret: s3same"],
  ["less notes.txt\r", /\(END\)$/, "less notes.txt"],
  ["/con\r", /(\(END\)|:)$/],
  ["q", PROMPT],
  ["rm x", /rm x$/],
  [ctrl("c"), PROMPT, "cancelled: rm x"],
  ["stty -echo\r", PROMPT, "stty -echo"],
  ["echo unseen\r", PROMPT, "echo unseen"],
  ["stty echo\r", PROMPT, "stty echo"],
  ["exit\r", PROMPT, "exit"],
];

async function workFarAway(desk, shell, rhythm = "send") {
  const steps = FAR.filter(([keys]) => shell !== "dash" || !/\t|\x1b/.test(keys));
  await desk.shows(PROMPT);
  for (const [keys, answer] of steps) await desk.ask(keys, answer, rhythm);
  return steps.flatMap(([, , ...expected]) => expected);
}

function deskForRelay(shell, options) {
  const desk = deskWith(shell, options);
  for (const [name, text] of Object.entries(ASKERS)) desk.write(name, text);
  return desk;
}

const listed = (entries) => brief(entries).map((line) => line.replace(/ +/g, " "));

for (const shell of SHELLS) {
  testWith(
    "bash",
    shell,
    "ssh",
    "sshd",
    "less",
  )(`${shell} behind ssh`, async () => {
    const desk = deskForRelay("bash");
    installServer(desk, shell);
    await desk.open();
    await desk.send("ssh -F config far\r");
    await desk.terminal.waitFor("passphrase");
    await desk.shows(/: $/);
    await desk.ask("open sesame\r", PROMPT);
    const expected = await workFarAway(desk, shell);
    const entries = (await desk.close()).entries("--show-secrets");
    expect(listed(entries)).toEqual([
      "ssh -F config far",
      "secret: open sesame",
      ...expected,
      "exit",
    ]);
    expect(entries[2].program).toBe("ssh");
    expect(entries[2]).not.toHaveProperty("cwd");
  });

  testWith(
    shell,
    "script",
    "less",
  )(`${shell} in a recording made by script`, async () => {
    const desk = deskForRelay(shell, { argv: ["script", "-q", "-B", "io", "-T", "timing"] });
    const expected = await workFarAway(await desk.open(), shell, "type");
    await desk.terminal.exited();
    const timing = ["-T", join(desk.home, "timing"), "--show-secrets"];
    expect(readFileSync(timing[1], "utf8")).toMatch(/^I /m);
    expect(listed(entriesOf(join(desk.home, "io"), ...timing))).toEqual(expected);
  });
}

for (const rhythm of ["send", "type"]) {
  testWith(
    "bash",
    "tmux",
    "less",
  )(`bash in tmux (${rhythm})`, async () => {
    const desk = deskForRelay("bash");
    desk.write("tmux.conf", "set -g default-command bash\nset -s escape-time 0\n");
    await desk.open();
    await desk.send("tmux -S socket -f tmux.conf\r");
    await desk.terminal.waitFor(/\[0\]/);
    const server = run(["tmux", "-S", join(desk.home, "socket"), "display", "-p", "#{pid}"]);
    desk.others.push(Number(server.stdout));
    await desk.shows(PROMPT);
    await desk.ask("seq 50\r", PROMPT, rhythm);
    const expected = await workFarAway(desk, "bash", rhythm);
    expect(listed((await desk.close()).entries("--show-secrets"))).toEqual([
      ...["tmux -S socket -f tmux.conf", "seq 50", ...expected, "exit"],
    ]);
  });
}

test("a line given to a remote shell stays a command if ssh exits before it is shown", () => {
  const ssh = { pid: "9", program: "ssh", argc: "1", "argv.0": "ssh", unread: "no" };
  const events = [
    { type: "listener", fields: { ...ssh, echo: "no", canonical: "no", raw: "yes" } },
    { type: "output", data: "\x1b[?2004hex@far:~$ " },
    { type: "input", data: "exit\r" },
    { type: "listener", fields: { ...ssh, echo: "yes", canonical: "yes", raw: "no" } },
    { type: "output", data: "exit\r\n\x1b[?2004l\r" },
  ];
  const file = join(scratch(), "transcript");
  writeFileSync(file, encode(session(events)));
  expect(listed(entriesOf(file))).toEqual(["exit"]);
});
