import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { CopyCheck } from "../../generated/redact/compare.ts";
import { Preparer } from "../../generated/redact/source.ts";
import { giving, NEXT_PROMPT, recordBash } from "../secrets/support.js";
import { forscript, jsonLines, run, scratch, testWith } from "../support/run.js";
import { bytesOf, encode, eventsOf, session } from "../support/transcripts.js";
import { blank, fragmentsIn, redact, textOf } from "./support.js";

const output = (data, time) => ({ type: "output", data, time });
const input = (data, time) => ({ type: "input", data, time });
const sha256 = (file) => createHash("sha256").update(readFileSync(file)).digest("hex");

function fileOf(events, options) {
  const file = join(scratch(), "t");
  writeFileSync(file, encode(session(events, options)));
  return file;
}

testWith("bash", "ssh-keygen")("a signed copy of a real session", async () => {
  const folder = scratch();
  run(["ssh-keygen", "-q", "-t", "ed25519", "-N", "", "-f", join(folder, "key")]);
  writeFileSync(join(folder, "letter"), "Privileged advice\nwithout a line feed");
  const steps = [
    "echo dear J. Smith, root",
    "cat letter",
    ...giving("root"),
    ": mysql; sshpass -p tulip-42x true 2>&-",
    "mysql -pAband0ned\x15:",
    ["\x12tulip", "reverse"],
    ["\r", NEXT_PROMPT],
  ];
  const file = await recordBash(folder, steps, { env: { API_TOKEN: "Zq81-kkP0x" } });
  const digest = sha256(file);
  const copy = join(folder, "copy");
  const items = ["--text", "J. Smith", "--reason", "a third party", "--entry", "2"];
  const options = [...items, "--reason", "legal", "--sign", join(folder, "key")];
  const made = forscript(["redact", file, copy, ...options]);
  expect([made.status, made.stderr, sha256(file)]).toEqual([0, "", digest]);
  expect(made.stdout).toMatch(/given text\s+Reason +a third party[^]*entry 2.*\s+Reason +legal/);
  expect(made.stdout).toContain(digest);

  const { id } = (await eventsOf(file)).find(({ type }) => type === "details").fields;
  for (const gone of [
    "Smith",
    "Aband0ned",
    "tulip-42x",
    "Zq81-kkP0x",
    "Privileged",
    "feed",
    "letter",
  ]) {
    expect(await fragmentsIn(copy, gone, Math.min(5, gone.length)), gone).toEqual([]);
    expect(made.stdout).not.toContain(gone);
  }
  expect(readFileSync(copy).includes(id)).toBe(false);
  expect(textOf(copy).split("\n").slice(0, 5)).toEqual([
    `ex@lab:~$ echo dear ${blank("J. Smith")}, root`,
    `dear ${blank("J. Smith")}, root`,
    `ex@lab:~$ ${blank("cat letter")}`,
    blank("Privileged advice"),
    `${blank("without a line feed")}ex@lab:~$ read -rsp Pass''word: p; echo`,
  ]);
  const entries = jsonLines(forscript(["commands", "--json", "--show-secrets", copy]).stdout);
  expect(entries[3]).toMatchObject({ kind: "secret", text: "[redacted]" });
  expect(entries).toHaveLength(jsonLines(forscript(["commands", "--json", file]).stdout).length);

  writeFileSync(join(folder, "signers"), `me ${readFileSync(join(folder, "key.pub"))}`);
  const verify = (...more) =>
    forscript(["verify", "--json", "--signers", join(folder, "signers"), copy, ...more]);
  expect([verify().status, JSON.parse(verify().stdout).verdict]).toEqual([5, "redacted"]);
  expect(verify("--original", file).status).toBe(0);
  expect(verify("--original", fileOf([output("another")])).status).toBe(1);
  expect(forscript(["report", copy, "-o", "-"]).stdout).toMatch(/a third party[^]*legal/);
  expect(forscript(["redact", copy, "-"]).stderr).toContain("it is a redacted copy");

  const altered = readFileSync(file);
  altered[altered.indexOf("Privileged")] ^= 1;
  writeFileSync(file, altered);
  expect(forscript(["redact", file, join(folder, "other")]).status).toBe(1);
  expect(readdirSync(folder).filter((name) => name.startsWith("other"))).toEqual([]);
  expect(verify("--original", file).status).toBe(1);
});

test.each([
  ["nothing", ""],
  ["stars", "*"],
])("passwords of any length and rhythm give one copy, with %s echoed", async (_, star) => {
  const copies = [];
  for (const [password, pause] of [
    ["804417", 9e7],
    ["correct horse\x7f", 31e6],
  ]) {
    const listener = { type: "listener", fields: { echo: "no", canonical: "yes" }, time: 0 };
    const keys = [...password].flatMap((key, at) => [
      input(key, 1e9 + at * pause),
      output(star, 1e9 + at * pause + 1000),
    ]);
    const wiped = star && "\b \b".repeat(password.length);
    const events = [output("Password: ", 0), listener, ...keys, input("\r", 5e9)];
    const copy = redact(fileOf([...events, output(`${wiped}\r\nok\r\n`, 6e9)]));
    const body = (await eventsOf(copy)).filter(({ type }) => !/details|seal/.test(type));
    expect(`${bytesOf(body, "input")}`).toBe("[redacted]\r");
    copies.push(body);
  }
  expect(copies[0]).toEqual(copies[1]);
});

describe("output", () => {
  const base64 = (text) => Buffer.from(text).toString("base64");
  test.each([
    ["in wide characters", "山田太郎", ["a 山田", "太郎 b"], "a ████████ b"],
    [
      "cut inside a character",
      "Müller",
      [Buffer.from("M\xc3", "latin1"), Buffer.from("\xbcller", "latin1")],
      "██████",
    ],
    ["drawn backwards", "Smith", ["\x1b[4Gth\x1b[1GSmi"], "\x1b[4G██\x1b[1G███"],
    ["made by a deletion", "Smith", ["Sm-ith\x1b[3G\x1b[P"], "██-███\x1b[3G\x1b[P"],
    ["in a link", "J. Smith", ["\x1b]8;;file:J.%20Smith\x07a"], "\x1b]8;;file:##########\x07a"],
    ["in the clipboard", "Smith", [`\x1b]52;c;${base64("Smith!")}\x07`], "\x1b]52;c;########\x07"],
    ["that only counts", "1234", ["1\r\n2\r\n3\r\n4\r\n1234"], "1\r\n2\r\n3\r\n4\r\n████"],
    [
      "at a pane's edge",
      "Smith",
      ["\x1b[1;5H│\x1b[2;5H│\x1b[H  Sm\r\nith"],
      "\x1b[1;5H│\x1b[2;5H│\x1b[H  ██\r\n███",
    ],
  ])("%s", async (_, text, parts, expected) => {
    const copy = redact(fileOf(parts.map((part, at) => output(part, at))), "--text", text);
    expect(`${bytesOf(await eventsOf(copy), "output")}`).toBe(expected);
  });

  test("in an older character set", async () => {
    const file = fileOf([output(Buffer.from("a Müller", "latin1"))], {
      locale: "de_DE.ISO-8859-1",
    });
    expect(textOf(redact(file, "--text", "Müller"))).toMatch(/^a ######$/m);
  });

  test("that would remain stops the copy", () => {
    const file = fileOf([output("\x1bSmith\r\n")]);
    const { status, stderr } = forscript(["redact", file, `${file}.copy`, "--text", "Smith"]);
    expect([status, existsSync(`${file}.copy`)]).toEqual([1, false]);
    expect(stderr).toMatch(/item 4 would remain in the bytes of the output, 0.000 s/);
    expect(stderr).not.toContain("Smith");
  });
});

test("a span of time takes keys, output and arguments, and leaves the controls", async () => {
  const listener = { type: "listener", fields: { "argv.0": "cat", "argv.1": "diary" }, time: 2e9 };
  const events = [output("one\r\n", 1e9), listener, input("two\r", 2e9)];
  const file = fileOf([...events, output("\x1b[1mt w\r\n", 3e9), output("four\r\n", 4e9)]);
  const copy = await eventsOf(redact(file, "--from", "1.5", "--to", "2023-11-14T22:13:23.5Z"));
  expect(`${bytesOf(copy, "output")}`).toBe("one\r\n\x1b[1m███\r\nfour\r\n");
  expect(`${bytesOf(copy, "input")}`).toBe("[redacted]\r");
  expect(copy.find(({ type }) => type === "listener").fields["argv.1"]).toBe("[redacted]");
});

test("another tool's file is copied with a warning, and gains no cover", () => {
  const file = join(scratch(), "a.cast");
  writeFileSync(file, '{"version":2,"width":80,"height":24}\n[1,"o","to Smith\\r\\n"]\n');
  const { stdout } = forscript(["redact", file, `${file}.copy`, "--text", "Smith"]);
  expect(stdout).toContain("no random identifier");
  const [hit] = jsonLines(forscript(["search", "--json", "to", `${file}.copy`]).stdout);
  expect(hit).toMatchObject({ text: "to █████", cover: "none" });
  expect(forscript(["verify", `${file}.copy`, "--original", file]).status).toBe(0);
});

test.each([
  [["--entry", "9"], "there is no entry 9"],
  [["--text", " "], "--text is blank"],
  [["--from", "5", "--to", "4"], "--to is before --from"],
  [["--text", "Smith", "--reason", "for Smith"], "the reason for item 4 holds"],
])("%j is refused", (options, message) => {
  const { status, stdout, stderr } = forscript(["redact", fileOf([output("a")]), "-", ...options]);
  expect([status, stdout]).toEqual([1, ""]);
  expect(stderr).toContain(message);
});

test("the comparison finds each change that no mark declares", async () => {
  const typed = [input("echo Smith\r", 1e9), output("echo Smith\r\nSmith owes 5\r\n", 2e9)];
  const file = fileOf([...typed, input("ls\r", 3e9), output("ls\r\na b\r\n", 4e9)]);
  const copy = await eventsOf(redact(file, "--text", "Smith"));
  const original = [];
  const preparer = new Preparer("forscript", (event) => original.push(event));
  for (const event of await eventsOf(file)) preparer.see(event);
  preparer.finish();
  const compare = async (events) => {
    const comparison = new CopyCheck(original.values());
    for (const event of events) await comparison.see(event);
    await comparison.finish();
  };
  const changed = (from, to) =>
    copy.map((one) =>
      one.data ? { ...one, data: Buffer.from(`${one.data}`.replace(from, to)) } : one,
    );
  await compare(copy);
  const forgeries = [
    changed("owes 5", "owes 6"),
    changed("a b", "█ b"),
    changed("█████ owes", "Jones and twins owes"),
    changed("echo [", "rm ["),
    changed("ls\r", "[redacted]\r"),
    copy.filter(({ time }) => time !== 3e9),
    copy.filter(({ type }) => type !== "schedule"),
    copy.map((one) => (one.time === 3e9 ? { ...one, time: 35e8 } : one)),
    copy.map((one) =>
      one.entries ? { ...one, entries: one.entries.map(() => "[redacted]") } : one,
    ),
    copy.slice(0, -2),
    copy.map((one) => (one.time >= 1e9 && one.time < 3e9 ? { ...one, time: 3e9 } : one)),
  ];
  for (const [at, forgery] of forgeries.entries()) {
    await expect(compare(forgery).then(() => at)).rejects.toThrow();
  }
});
