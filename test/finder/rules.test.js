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

/** For each rule, the shortest session whose last entry it decides, and that entry. */
const CASES = {
  "full-screen": [[listener("vim", EDITOR), input(":q!\r")], undefined],
  withheld: [[{ type: "act", fields: { act: "withheld" } }], { kind: "secret", text: undefined }],
  "empty-line": [ran(""), undefined],
  "shown-at-prompt": [ran("ls"), { kind: "command", text: "ls", certain: true }],
  rejected: [
    [listener("fish", EDITOR), output(`${OPEN}~> `), input("a)\r"), output("a)\r\nerror\r\n")],
    { status: "cancelled", certain: false },
  ],
  "typed-at-prompt": [
    [...ran("stty -echo"), output("$ "), input("ls\r"), output("a b\r\n$ ")],
    { kind: "command", text: "ls", basis: "keys" },
  ],
  "not-taken": [[output("$ "), input("ls\r")], { kind: "command", certain: false }],
  counted: [[...dash, output("$ root\r\n$ /\r\n$ ")], { text: "pwd", certain: true }],
  miscounted: [[...dash, output("$ root\r\n$ ")], { kind: "command", certain: false }],
  "asked-behind-proxy": [[output("Password: "), input("hunter2\r")], { kind: "secret" }],
  "shown-to-program": [[output(">>> "), input("1\r"), output("1\r\n")], { kind: "input" }],
  "echo-off": [
    [listener("su", { ...COOKED, echo: "no" }), input("hunter2\r")],
    { kind: "secret", certain: true },
  ],
  "early-password": [ahead("sudo id", "hunter2"), { kind: "secret", certain: false }],
  "read-ahead": [ahead("cat", "ls"), { kind: "input", certain: true }],
  "unknown-reader": [
    [...ahead("sleep 9", "ls"), output("ls\r\n")],
    { kind: "input", certain: false },
  ],
  echoed: [
    [listener("cat", COOKED), input("ls\r"), output("ls\r\n")],
    { kind: "input", certain: true },
  ],
  "asked-unechoed": [
    [...ran("su"), output("Code: "), input("hunter2\r"), output("*******\r\n")],
    { kind: "secret", certain: true },
  ],
  "never-echoed": [
    [output("Code: "), input("hunter2\r"), output("*******\r\n")],
    { kind: "secret", certain: false },
  ],
  hook: [
    [
      { type: "details", fields: { "hooks.nonce": "n" } },
      ...[output(`${OPEN}$ `), input("!!\r"), output(`!!\r\n${CLOSE}\x1b]7733;n;1;run;ls\x07`)],
    ],
    { text: "ls", basis: "hook" },
  ],
  argv: [[{ type: "details", fields: { argc: "1", "argv.0": "id" } }], { text: "id" }],
};

test.each(Object.entries(CASES))("the rule %s", (rule, [events, entry]) => {
  const last = find(session(events)).at(-1);
  if (entry) expect(last).toMatchObject({ rule, ...entry });
  else expect(last).toBeUndefined();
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
];

test.each(OWNERS)("a prompt's owner by %s", (name, facts, recipient) => {
  expect(ownerOf(facts)).toEqual({ name, recipient });
});

test("the paper prints the owners of prompts in their order", () => {
  expect(printedIn("locate/recipient.lit.md")).toEqual(OWNERS.map(([name]) => name));
});
