import { spawn } from "node:child_process";
import { appendFileSync, copyFileSync, existsSync, mkdirSync, readdirSync } from "node:fs";
import { renameSync, symlinkSync, writeFileSync } from "node:fs";
import { expect, onTestFinished, test } from "vitest";
import { explain } from "../../generated/seal/explain.ts";
import { inShell, workplace } from "../record/recording.js";
import { jsonLines, run, SAMPLES, testWith, until, which } from "../support/run.js";
import { makeKey, piecesOf, sha256, twoSessions } from "./files.js";

const withKeygen = testWith("ssh-keygen");

function verified(here, ...args) {
  const { status, stdout } = here.run(["verify", "--json", ...args]);
  return { status, ...JSON.parse(stdout) };
}

function alter(here, name, word) {
  const bytes = here.read(name);
  const at = bytes.lastIndexOf(word);
  writeFileSync(here.path(name), bytes.with(at, 0x58));
  return at;
}

test("verify gives each verdict its exit code", () => {
  const here = workplace();
  const file = twoSessions(here, "good");
  writeFileSync(here.path("cut"), file.subarray(0, -1));
  writeFileSync(here.path("trailing"), Buffer.concat([file, Buffer.from("\n")]));
  writeFileSync(here.path("magic"), file.with(0, 0x41));
  writeFileSync(here.path("version"), file.with(3, 2));
  writeFileSync(here.path("junk"), "hello\n");
  const code = (...args) => here.run(["verify", ...args]).status;
  const names = ["good", "cut", "trailing", "magic", "version", "junk", "missing", "."];
  expect(names.map((name) => code(name))).toEqual([0, 3, 1, 1, 1, 2, 2, 2]);
  expect([code("good", "cut"), code("missing", "trailing"), code()]).toEqual([3, 1, 2]);
  const expectations = [sha256(file).toUpperCase(), sha256("x"), "abc"];
  expect(expectations.map((digest) => code("good", "--expect", digest))).toEqual([0, 1, 2]);
  expect(
    jsonLines(here.run(["verify", "--json", "-", "cut"], { input: file }).stdout),
  ).toMatchObject([
    { verdict: "intact", sha256: sha256(file), verifiedBytes: file.length },
    { verdict: "incomplete" },
  ]);
});

test("checkpoints bound the damage in bytes and in time", async () => {
  const here = workplace();
  const terminal = here.start(["-q", "-c", "echo early; read x; echo late"]);
  await terminal.waitFor("early");
  await until(async () => (await here.fields("checkpoint")).length > 0);
  terminal.type("\r");
  await terminal.exited();
  const at = alter(here, "transcript", "late");
  const { sessions, verifiedBytes } = verified(here, "transcript");
  const { from, to } = sessions[0].damage;
  expect(verifiedBytes).toBe(from.offset);
  expect(from.offset).toBeGreaterThan(here.read("transcript").indexOf("early\r\n"));
  expect([from.offset <= at, at < to.offset, from.time <= to.time]).toEqual([true, true, true]);
  expect(here.run(["verify", "transcript"]).stdout).toContain(
    `between byte ${from.offset} (${from.time}) and byte ${to.offset} (${to.time})`,
  );
});

test("a checkpoint comes at least every 16 MiB", () => {
  const here = workplace();
  here.run(["-q", "-c", "head -c 40000000 /dev/zero"], { stdio: "ignore" });
  const seals = piecesOf(here.read("transcript")).filter(
    (p) => p.kind === "meta" && p.raw[2] > 0x28,
  );
  const gaps = seals.map((seal, index) => seal.offset - (seals[index - 1]?.offset ?? 0));
  expect(gaps.length).toBeGreaterThan(2);
  expect(Math.max(...gaps)).toBeLessThan(16 * 2 ** 20);
  expect(here.verdict()).toBe("intact");
});

test("appending to an altered file is refused, and leaves it as it was", () => {
  const here = workplace();
  twoSessions(here, "transcript");
  alter(here, "transcript", "first");
  const before = here.read("transcript");
  const { status, stderr } = here.run(["-a", "-c", "touch ran"]);
  expect([status, stderr]).toEqual([1, expect.stringContaining("the file was altered")]);
  expect([here.read("transcript"), readdirSync(here.cwd)]).toEqual([before, ["transcript"]]);
});

testWith(SAMPLES)("appending seals the original program's file from then on", () => {
  const here = workplace();
  appendFileSync(here.file, run(["cat", `${SAMPLES}/forscript/paper-example.transcript`]).bytes);
  expect(verified(here, "transcript")).toMatchObject({ status: 4, verifiedBytes: 0 });
  here.run(["-aq", "-c", "true"]);
  expect(verified(here, "transcript")).toMatchObject({
    status: 4,
    verifiedBytes: here.read("transcript").length,
    sessions: [{ verdict: "unsealed", ambiguous: true }, { verdict: "intact" }],
  });
  alter(here, "transcript", "bijaz");
  expect(here.verdict()).toBe("altered");
});

for (const type of ["ed25519", "rsa", "ecdsa"]) {
  withKeygen(`an ${type} key signs; trust comes only from --signers`, () => {
    const here = workplace();
    const signers = makeKey(here, "key", { type });
    here.run(["-q", "--sign", "key", "-c", "true"]);
    const [, fingerprint] = run(["ssh-keygen", "-lf", here.path("key")]).stdout.split(" ");
    expect(here.run(["verify", "transcript"]).stdout).toContain(`${fingerprint} (not checked`);
    expect(verified(here, "transcript", "--signers", signers)).toMatchObject({
      status: 0,
      sessions: [{ signer: { fingerprint, principal: "key@example.org", trust: "trusted" } }],
    });
    expect(verified(here, "transcript", "--signers", makeKey(here, "other")).status).toBe(1);
  });
}

withKeygen("a passphrase is asked for on the terminal, once, before the child starts", async () => {
  const here = workplace();
  const signers = makeKey(here, "key", { passphrase: "open sesame" });
  const terminal = here.start(["--sign", "key", "-c", "true"], { env: { DISPLAY: ":99" } });
  await terminal.waitFor("passphrase");
  expect(existsSync(here.file)).toBe(false);
  terminal.type("open sesame\r");
  expect(await terminal.exited()).toBe(0);
  expect(here.read("transcript").includes("sesame")).toBe(false);
  expect(verified(here, "transcript", "--signers", signers).status).toBe(0);
});

testWith("ssh-agent", "ssh-add")("a key in an agent signs", async () => {
  const here = workplace();
  const signers = makeKey(here, "key");
  const env = { SSH_AUTH_SOCK: here.path("agent") };
  const agent = spawn("ssh-agent", ["-D", "-a", env.SSH_AUTH_SOCK], { stdio: "ignore" });
  onTestFinished(() => void agent.kill());
  await until(() => run(["ssh-add", here.path("key")], { env }).status === 0);
  run(["rm", here.path("key")]);
  expect(here.run(["--sign", "key.pub", "-c", "true"], { env }).status).toBe(0);
  expect(verified(here, "transcript", "--signers", signers).status).toBe(0);
});

withKeygen("a missing tool or a bad key is an error before anything changes", () => {
  const here = workplace();
  makeKey(here, "key");
  writeFileSync(here.path("bad"), "not a key", { mode: 0o600 });
  writeFileSync(here.file, "keep");
  const before = readdirSync(here.cwd);
  for (const [key, env, cause] of [
    ["missing", {}, "cannot sign with missing: no such file"],
    ["bad", {}, "cannot sign with bad: "],
    ["key", { PATH: "/nowhere" }, "need ssh-keygen"],
  ]) {
    for (const file of ["transcript", "new"]) {
      const { status, stderr } = here.run(["--sign", key, "-c", "touch ran", file], { env });
      expect([status, stderr]).toEqual([1, expect.stringContaining(cause)]);
    }
  }
  expect([readdirSync(here.cwd), `${here.read("transcript")}`]).toEqual([before, "keep"]);
});

withKeygen("a key is judged at the time of recording", async () => {
  const here = workplace();
  makeKey(here, "key");
  here.run(["-q", "--sign", "key", "-c", "true"]);
  const start = (await here.events())[0].start.seconds;
  const stamp = (seconds) => new Date(seconds * 1000).toISOString().replace(/\.\d+|\D/g, "");
  await until(() => Date.now() / 1000 > start + 2);
  const status = (option, seconds) => {
    const line = `me ${option}="${stamp(seconds)}Z" ${here.read("key.pub")}`;
    writeFileSync(here.path("signers"), line);
    return verified(here, "transcript", "--signers", "signers").status;
  };
  expect(status("valid-before", start + 1)).toBe(0);
  expect([status("valid-before", start - 1), status("valid-after", start + 1)]).toEqual([1, 1]);
});

withKeygen("a signers file may come from Windows or a pipe, but not be a bare key", () => {
  const here = workplace();
  makeKey(here, "key");
  here.run(["-q", "--sign", "key", "-c", "true"]);
  const text = `\ufeff# list\r\n\r\n${`${here.read("key.signers")}`.trim()}\r\n`;
  for (const encoding of ["utf8", "utf16le"]) {
    writeFileSync(here.path("windows"), text, encoding);
    expect(verified(here, "transcript", "--signers", "windows").status).toBe(0);
  }
  const piped = inShell(`cat key.signers | "$@" verify --signers /dev/stdin transcript transcript`);
  expect(run(piped, { cwd: here.cwd }).status).toBe(0);
  const bare = here.run(["verify", "transcript", "--signers", "key.pub"]);
  expect([bare.status, bare.stderr]).toEqual([2, expect.stringContaining("key.pub: line 1")]);
});

withKeygen("a killed session is signed up to its last checkpoint", async () => {
  const here = workplace();
  const signers = makeKey(here, "key");
  const terminal = here.start(["-q", "--sign", "key", "-c", "echo early; read x"]);
  await terminal.waitFor("early");
  await until(async () => (await here.fields("checkpoint")).length > 0);
  terminal.kill("SIGKILL");
  await terminal.exited();
  expect(verified(here, "transcript", "--signers", signers)).toMatchObject({
    status: 3,
    verifiedBytes: here.read("transcript").length,
  });
});

withKeygen("the commands of --explain pass a good file and fail an altered one", () => {
  const here = workplace();
  const signers = makeKey(here, "key");
  const tools = "head tail sha256sum od tr wc mktemp rm ssh-keygen".split(" ");
  mkdirSync(here.path("bin"));
  for (const tool of tools) symlinkSync(which(tool), here.path(`bin/${tool}`));
  const follow = (input) => run(["/bin/sh"], { cwd: here.cwd, input, env: { PATH: "bin" } });
  const name = "it's a\nfile";
  for (const [signing, demands] of [
    [[], []],
    [["--sign", "key"], []],
    [
      ["--sign", "key"],
      ["--signers", signers],
    ],
  ]) {
    writeFileSync(here.path(name), "");
    twoSessions(here, name, ...signing);
    const script = () => here.run(["verify", "--explain", name, ...demands]).stdout;
    const forGood = script();
    expect(follow(forGood)).toMatchObject({ status: 0, stdout: expect.stringContaining("passed") });
    copyFileSync(here.path(name), here.path("good"));
    const damages = [
      () => alter(here, name, "second"),
      () => appendFileSync(here.path(name), "x"),
      () => (signing.length > 0 ? alter(here, name, "\n-----END") : alter(here, name, "\0")),
    ];
    for (const damage of damages) {
      copyFileSync(here.path("good"), here.path(name));
      damage();
      for (const input of [forGood, script()]) {
        expect(follow(input)).toMatchObject({
          status: 1,
          stdout: expect.stringContaining("FAILED"),
        });
      }
    }
  }
});

test("the commands of --explain fail if a false offset would pass over bytes", () => {
  const here = workplace();
  twoSessions(here, "file");
  alter(here, "file", "second");
  const told = verified(here, "file");
  const [first] = told.sessions;
  const follow = (seals) => {
    const input = explain("file", { ...told, sessions: [{ ...first, seals }] }).join("\n");
    return run(["/bin/sh"], { cwd: here.cwd, input }).stdout;
  };
  const good = first.seals.at(-1);
  const bad = told.sessions[1].seals.at(-1);
  expect(follow([good])).toContain("FAILED: no seal covers the bytes");
  for (const lie of [
    { ...good, end: told.size },
    { ...bad, covers: good.covers },
  ]) {
    expect(follow([lie])).toContain("FAILED: the seal of session 1 does not match");
  }
});

testWith("faketime")("a wall clock that is set during a session is sealed and told", async () => {
  const here = workplace();
  writeFileSync(here.path("clock"), "+0");
  const env = {
    LD_PRELOAD: run(["faketime", "-m", "-f", "+0", "printenv", "LD_PRELOAD"]).stdout.trim(),
    FAKETIME_TIMESTAMP_FILE: here.path("clock"),
    FAKETIME_NO_CACHE: "1",
    FAKETIME_DONT_FAKE_MONOTONIC: "1",
  };
  const terminal = here.start(["-q", "-c", "echo go; read line"], { env });
  await terminal.waitFor("go");
  writeFileSync(here.path("later"), "+1h");
  renameSync(here.path("later"), here.path("clock"));
  terminal.type("\r");
  expect(await terminal.exited()).toBe(0);
  expect(here.verdict()).toBe("intact");
  expect(here.run(["info", "transcript"]).stdout).toMatch(/clock stepped by (3599|3600)\b/);
});

withKeygen("a fault of the signers file is never called an alteration", () => {
  const here = workplace();
  makeKey(here, "key");
  here.run(["-q", "--sign", "key", "-c", "true"]);
  const key = `${here.read("key.pub")}`.split(" ", 2).join(" ");
  const status = (text) => {
    writeFileSync(here.path("signers"), text);
    return here.run(["verify", "transcript", "--signers", "signers"]).status;
  };
  expect(status(`git namespaces="git" ${key}\nme namespaces="a,forscript-*" ${key} note`)).toBe(0);
  const broken = ["Two Words", 'me valid-before="2030-01-01"', "me namespaces=git"];
  const lines = [...broken.map((start) => `${start} ${key}`), `me ${key.slice(0, -8)}`];
  expect(lines.map(status)).toEqual([2, 2, 2, 2]);
});

test("more bytes after the seal than a crash could leave are an alteration", () => {
  const here = workplace();
  here.run(["-q", "-c", "true"]);
  appendFileSync(here.file, `\x0e\x0e\x02${"added ".repeat(10)}`);
  expect(here.verdict()).toBe("altered");
});
