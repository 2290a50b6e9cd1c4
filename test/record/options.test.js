import { createHash } from "node:crypto";
import { readdirSync, statSync } from "node:fs";
import { hostname } from "node:os";
import { expect, test } from "vitest";
import { readAsIn2010 } from "../support/paper-reader.js";
import { bytesOf } from "../support/transcripts.js";
import { IS_NATIVE, natively, workplace } from "./recording.js";

natively("a session has the chunks of 2010 in their order, and the two messages", async () => {
  const here = workplace();
  const terminal = here.start([], { env: { PS1: "ready> ", TZ: "XST3:30" } });
  await terminal.waitFor("ready> ");
  terminal.type("exit 14\r");
  expect(await terminal.exited()).toBe(0);
  const { meta, output } = readAsIn2010(here.read("transcript"));
  expect(meta.slice(0, 5).map(([type]) => type)).toEqual([0x01, 0x02, 0x12, 0x13, 0x11]);
  expect(Math.abs(meta[1][1].readUInt32BE() - Date.now() / 1000)).toBeLessThan(600);
  expect(meta[1][1].readInt16BE(8)).toBe(-210);
  expect(`${meta[3][1]}`).toBe("C.UTF-8\0".repeat(7));
  expect(meta.find(([type]) => type === 0x03)[1]).toEqual(Buffer.of(14));
  const message = (word) => `forscript ${word} on .+, file is transcript\r\n`;
  expect(`${output}`).toMatch(new RegExp(`^${message("started")}[^]*${message("done")}$`));
  expect((await here.events()).filter((event) => event.own)).toHaveLength(2);
  const digest = createHash("sha256").update(here.read("transcript")).digest("hex");
  expect(terminal.text).toBe(`${output}forscript: SHA-256 of the transcript: ${digest}\r\n`);
});

test("the zone includes daylight saving", async () => {
  const here = workplace();
  here.run(["-c", "true"], { env: { TZ: "XST-1XDT,0/0,J365/25" } });
  expect((await here.events())[0].zone).toBe(IS_NATIVE ? 120 : null);
  here.run(["-c", "true"], { env: { TZ: "Asia/Kolkata" } });
  expect((await here.events())[0].zone).toBe(330);
});

natively.for([undefined, ""])("SHELL=%j means /bin/sh, under its bare name", (SHELL) => {
  expect(workplace().run(["-q", "-c", "echo $0"], { env: { SHELL } }).stdout).toBe("sh\r\n");
});

test("a program after -- runs without a shell", () => {
  const { stdout } = workplace().run(["-q", "log", "--", "printf", "%s|", "$HOME", "-q", "a b"]);
  expect(stdout).toBe("$HOME|-q|a b|");
});

test("-e gives the child's status; options may follow the file, in long or cut form", () => {
  const here = workplace();
  expect(here.run(["a", "-tfq", "-cexit 3"]).status).toBe(0);
  expect(here.run(["b", "--return", "--flush", "--qui", "--command=exit 3"]).status).toBe(3);
  expect(here.run(["./replay", "-qec", "kill -9 $$"]).status).toBe(137);
  expect(readdirSync(here.cwd)).toEqual(["a", "b", "replay"]);
});

natively("-E sets the echo of the child's terminal", () => {
  const echoed = (when) =>
    workplace().run(["-q", "-E", when, "-c", "read x"], { input: "hi\n" }).stdout;
  expect(["auto", "always", "never"].map(echoed)).toEqual(["hi\r\n", "hi\r\n", ""]);
});

test("-o ends the session soon after the limit", async () => {
  const here = workplace();
  const { status, stderr } = here.run(["-o", "200K", "-c", "yes"]);
  expect([status, stderr]).toEqual([0, expect.stringContaining("limit of 204800 bytes")]);
  expect(statSync(here.file).size).toBeGreaterThan(204800);
  expect(statSync(here.file).size).toBeLessThan(204800 + 140_000);
  expect(await here.fields("ending")).toMatchObject([{ reason: "output-limit" }]);
  expect(here.verdict()).toBe("intact");
});

test("the details hold the case, the host and the program's digest", async () => {
  const here = workplace();
  const fields = ["--case", "7/ä", "--examiner", "E", "--evidence", "disk", "--note=a", "--note=b"];
  here.run([...fields, "-c", "true"]);
  const [details] = await here.fields("details");
  expect(details).toMatchObject({
    ...{ case: "7/ä", examiner: "E", evidence: "disk", "note.0": "a", "note.1": "b" },
    ...{ host: hostname(), uid: `${process.getuid()}`, cwd: here.cwd, "argv.2": "true" },
    id: expect.stringMatching(/^[0-9a-f]{32}$/),
  });
  expect(here.run(["-V"]).stdout).toBe(
    `forscript ${details.version}\nprogram digest (SHA-256): ${details.digest}\n`,
  );
});

test.for([
  [["-Z"], "unknown option -Z"],
  [["--nonsense"], "unknown option --nonsense"],
  [["--e"], "could be any of"],
  [["-c"], "-c needs a value"],
  [["--quiet=1"], "takes no value"],
  [["-E", "maybe"], "one of auto, always, never"],
  [["-o", "lots"], "takes a size"],
  [["replya", "file"], "'replya' is not a command"],
  [["-c", "a", "--", "b"], "not both"],
  [["--\x1b]0;x\x07"], "--\\x1b]0;x\\x07"],
])("%j is a usage error that records nothing", ([args, cause]) => {
  const here = workplace();
  const { status, stdout, stderr } = here.run(args);
  expect([status, stdout, readdirSync(here.cwd)]).toEqual([1, "", []]);
  expect(stderr).toContain(cause);
  expect(stderr).toContain("usage: forscript");
});

natively.for([true, false])("--omit-secrets is %s", async (omit) => {
  const here = workplace();
  const script = "stty -echo; echo go; read a; stty echo; echo on; read b; echo $a $API_TOKEN >got";
  const env = { API_TOKEN: "tok3n", DB: "pg://u:pa55@h/d", SSH_AUTH_SOCK: "/run/agent" };
  const terminal = here.start([...(omit ? ["--omit-secrets"] : []), "-c", script], { env });
  await terminal.waitFor("go");
  terminal.type("hunter2\r");
  await terminal.waitFor(/^on/m);
  terminal.type("plain\r");
  await terminal.exited();
  expect(`${here.read("got")}`).toBe("hunter2 tok3n\n");
  const stored = ["hunter2", "tok3n", "pa55"].map((word) => here.read("transcript").includes(word));
  expect(stored).toEqual([!omit, !omit, !omit]);
  const events = await here.events();
  expect(`${bytesOf(events, "input")}`).toBe(omit ? "plain\r" : "hunter2\rplain\r");
  expect(await here.fields("act")).toEqual(omit ? [{ act: "withheld" }] : []);
  expect(events[1].entries.includes("API_TOKEN=[withheld]")).toBe(omit);
  expect(events[1].entries).toContain("SSH_AUTH_SOCK=/run/agent");
});
