import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { RULES } from "../../generated/finder/classify/rules.ts";
import { ownerOf } from "../../generated/finder/locate/recipient.ts";
import { find } from "../commands/load.js";
import { input, output } from "../commands/support.js";
import { session } from "../support/transcripts.js";

const [OPEN, CLOSE] = ["\x1b[?2004h", "\x1b[?2004l"];
const COOKED = { echo: "yes", canonical: "yes", raw: "no", unread: "no" };
const EDITOR = { ...COOKED, echo: "no", canonical: "no" };
const listener = (program, mode, pid = program) => ({
  type: "listener",
  fields: { pid, program, argc: "1", "argv.0": program, ...mode },
});
const ran = (text) => [output("$ "), input(`${text}\r`), output(`${text}\r\n`)];
const ahead = (first, next) => [output("$ "), input(`${first}\r${next}\r`), output(`${first}\r\n`)];
const dash = [listener("dash", COOKED), input("id\npwd\n"), output("id\r\npwd\r\n")];

const shows = (keys, text) => [output("$ "), input(keys), output(`${text}\r\n`)];
const tmux = [listener("tmux", { ...EDITOR, raw: "yes" }), output("\x1b[?1049h$ ")];
const hooks = { type: "details", fields: { "hooks.nonce": "n" } };
const withheld = { type: "act", fields: { act: "withheld" } };
const later = (event, seconds = 1) => ({ ...event, time: seconds * 1e9 });
const known = ran("true");
const [command, doubted] = [true, false].map((certain) => ({ kind: "command", certain }));

/** For each rule, a short session whose last entry it decides, and that entry. */
const CASES = {
  "terminal-reply": [[input("\x1b[3;1R")], { kind: "keys", inputBytes: 6 }],
  upload: [[input(`a\rb\r${"\0".repeat(20)}`)], { kind: "keys", text: undefined, inputBytes: 24 }],
  "multiplexer-key": [[...tmux, input("\x02[\x1b[A\r")], { text: "^B[<Up><Enter>" }],
  "multiplexer-command": [[...tmux, input("\x02:run ls\r")], { unexplained: true }],
  "unknown-key": [[output("$ "), input("\x1b[15~")], { kind: "keys", unexplained: true }],
  "no-line": [[output("Code: "), input("hunter2")], { kind: "keys", mayBeSecret: true }],
  "full-screen": [[listener("vim", EDITOR), input(":q!\r")], { kind: "keys", program: "vim" }],
  withheld: [[output("Password: "), withheld], { kind: "secret", certain: true }],
  "withheld-unasked": [[withheld], { kind: "secret", certain: false }],
  "no-text": [
    [output("\x1b[?1049h\r\n 1Help 2Menu 10Quit\x1b[H$ "), input("\r")],
    { kind: "keys", unexplained: true },
  ],
  "empty-line": [[listener("bash", EDITOR), ...ran("")], { kind: "keys", unexplained: undefined }],
  "unseen-answer": [
    [...ran("read -s k"), output("$ Key: "), input("hunter2\r")],
    { kind: "secret", certain: false },
  ],
  "finished-in-editor": [
    [...shows("rm x\x18\x05", "rm x"), output("rm y\r\n$ ")],
    { ...doubted, text: "rm y" },
  ],
  "ended-by-other-key": [
    [...shows("rm x\x1b#", "#rm x"), output("$ ")],
    { ...doubted, text: "#rm x" },
  ],
  "interrupt-ignored": [
    [...known, output("$ "), input("rm x"), output("rm x"), input("\x03")].concat(
      [input("\r"), output("\r\n")].map((event) => later(event)),
    ),
    { ...doubted, text: "rm x", status: "submitted", inputBytes: 6 },
  ],
  rejected: [
    [listener("fish", EDITOR), output(`${OPEN}~> `), input("a)\r"), output("a)\r\nerror\r\n")],
    { status: "cancelled", certain: false },
  ],
  "unusual-prompt": [
    [...ran("ssh far"), output("case7: "), input("ls\r"), output("ls\r\n")],
    { ...doubted, prompt: "case7: " },
  ],
  "shown-at-prompt": [ran("ls"), { ...command, text: "ls", prompt: "$ " }],
  disturbed: [
    [output("$ "), input("rm ev\t"), output("rm ev.txt ")].concat(
      [output("982b  rc\r\n"), input("x\r"), output("x\r\n")].map((event) => later(event)),
    ),
    { ...doubted, text: "rm ev.txt x" },
  ],
  prefilled: [
    [...known, output("$ make"), input("\r"), output("\r\n")],
    { ...doubted, text: "make" },
  ],
  "unknown-effect": [shows("ls\x1b[15~\r", "ls -l"), { ...doubted, text: "ls -l" }],
  "spelled-out": [shows("\x1b[A\r", "echo ^A"), doubted],
  "beside-job": [[...ran("sleep 9 &"), ...shows("cat no\t\r", "cat notes.txt")], doubted],
  "read-from-screen": [shows("cat no\t\r", "cat notes.txt"), { ...command, text: "cat notes.txt" }],
  "unclear-screen": [shows("cat no\ty\r", "cat notes.txt"), doubted],
  "typed-at-prompt": [
    [...ran("stty -echo"), output("$ "), input("ls\r"), output("a b\r\n$ ")],
    { ...command, text: "ls", basis: "keys" },
  ],
  "not-taken": [[output("$ "), input("ls\r")], doubted],
  counted: [[...dash, output("$ root\r\n$ /\r\n$ ")], { ...command, typedAhead: true }],
  miscounted: [[...dash, output("$ root\r\n$ ")], doubted],
  "shown-to-program": [
    [output(">>> "), input("1\r"), output("1\r\n")],
    { kind: "input", certain: true, prompt: ">>> " },
  ],
  "echo-off": [
    [output("Code: "), listener("su", { ...COOKED, echo: "no" }), input("hunter2\r")],
    { kind: "secret", certain: true },
  ],
  "asked-unechoed": [
    [output("Password: "), input("hunter2\r"), output("*******\r\n")],
    { kind: "secret", certain: true },
  ],
  "early-password": [ahead("sudo id", "hunter2"), { kind: "secret", certain: false }],
  "read-ahead": [ahead("cat", "ls"), { kind: "input", certain: true }],
  echoed: [
    [output("Password-file: "), input("ls\r"), output("ls\r\n")],
    { kind: "input", certain: true },
  ],
  "unknown-reader": [
    [...ahead("sleep 9", "ls"), output("ls\r\n")],
    { kind: "input", certain: false },
  ],
  "never-echoed": [
    [output("Code: "), input("hunter2\r"), output("*******\r\n")],
    { kind: "secret", certain: false },
  ],
  hook: [
    [hooks, output(`${OPEN}$ `), input("!!\r"), output(`!!\r\n${CLOSE}\x1b]7733;n;1;run;ls\x07`)],
    { ...command, text: "ls", basis: "hook" },
  ],
  "hook-alone": [[hooks, output("\x1b]7733;n;1;run;ls\x07")], { ...doubted, inputBytes: 0 }],
  argv: [[{ type: "details", fields: { argc: "1", "argv.0": "id" } }], { text: "id" }],
};

test.each(Object.entries(CASES))("the rule %s", (rule, [events, entry]) => {
  expect(find(session(events), { all: true }).at(-1)).toMatchObject({ rule, ...entry });
});

/** The names in the first column of the first table in a section of the paper. */
function printedIn(section) {
  const text = readFileSync(new URL(`../../appendices/finder/${section}`, import.meta.url), "utf8");
  return [...text.split("Table:")[0].matchAll(/^\| `([a-z-]+)` /gm)].map(([, name]) => name);
}

test("the paper prints the rules in their order, and each has a case", () => {
  const names = RULES.map(({ name }) => name);
  expect(printedIn("classify/rules.lit.md")).toEqual(names);
  expect(Object.keys(CASES)).toEqual(names);
});

/** Facts that call for a row, together with facts that would call for a later one. */
const OWNERS = [
  ["named-program", { isOwn: true, role: "program", isKnown: true }, "program"],
  ["already-read", { taken: true, isKnown: true }, undefined],
  ["kernel-echo", { isEchoedAhead: true, isKnown: true }, undefined],
  ["continuation", { continues: true, readAsks: true }, "shell"],
  ["read-asks", { readAsks: true, isKnown: true }, "program"],
  ["known-prompt", { isKnown: true, looksPassword: true }, "shell"],
  ["password-question", { looksPassword: true, looksShell: true }, undefined],
  ["interpreter", { looksInterpreter: true, namesShell: true }, "program"],
  ["named-shell", { namesShell: true, isFirst: true, isOwn: true, hasText: true }, "shell"],
  ["unlikely-prompt", { namesShell: true, mayBeScript: true, looksShell: true }, undefined],
  ["looks-like-shell", { looksShell: true, isNamedAfterProgram: true }, "shell"],
  ["named-after-program", { isNamedAfterProgram: true, hasText: true, marked: true }, "program"],
  ["started-program", { namesStartedProgram: true, hasText: true, marked: true }, "program"],
  ["any-prompt", { hasText: true, looksPrompt: true }, "shell"],
  ["new-shell", { isOwn: true, role: "proxy", mayBeNewShell: true }, "shell"],
];

test.each(OWNERS)("a prompt's owner by %s", (name, facts, recipient) => {
  expect(ownerOf(facts)).toEqual({ name, recipient });
});

test("the paper prints the owners of prompts in their order", () => {
  expect(printedIn("locate/recipient.lit.md")).toEqual(OWNERS.map(([name]) => name));
});

test("an answer with echo off is secret, though the command that asked was not found", () => {
  const asked = [listener("unlock", { ...COOKED, echo: "no" }), output("Code: ")];
  const answer = [input("hunter2\r"), listener("dash", COOKED), output("\r\n"), ...ran("id")];
  const events = [listener("dash", COOKED), ...known, output("$ "), input("unlock\r")];
  const entries = find(session([...events, output("\r\n"), ...asked, ...answer]));
  expect(entries.find(({ text }) => text === "hunter2").kind).toBe("secret");
});

test("a line piped to a shell that is starting does not get the directory of that moment", () => {
  const inDirectory = (cwd) => listener("dash", { ...COOKED, cwd });
  const early = [inDirectory("/"), input("id\ncd a\npwd\n"), output("id\r\ncd a\r\npwd\r\n")];
  const late = [inDirectory("/case/a"), output("$ root\r\n$ $ /case/a\r\n$ ")];
  const entries = find(session([...early, ...late]));
  expect(entries.map(({ cwd }) => cwd)).toEqual([undefined, undefined, "/case/a"]);
});

test("a program's input is not taken for a later line that goes to an editor", () => {
  const prompt = [listener("bash", EDITOR), output(`${OPEN}$ `)];
  const started = [...prompt, input("collect\r"), output(`collect\r\n${CLOSE}`)];
  const data = [listener("collect", COOKED), input("echo a\r"), ...prompt.slice(0, 1)];
  const next = [output(`echo a\r\n${OPEN}$ `), input("echo b"), output("echo b")];
  const entries = find(session([...started, ...data, ...next, input("\x18\x05"), output(CLOSE)]));
  expect(entries.map(({ text }) => text)).not.toContain("echo b");
  expect(entries[1].text).toBe("echo a");
});
