import { describe, expect, test } from "vitest";
import { judgeEntries } from "./judge-commands.js";
import { judgeHits } from "./judge-shown.js";
import { totals } from "./recordings.js";

const faultsOf = (results) => results.flatMap(({ faults }) => faults.map(({ kind }) => kind));
const countsOf = (results) => totals(results, () => "session").get("all");

describe("the judge of commands", () => {
  // Act N is one input event of ten bytes, at offset N.
  const acts = [
    { plain: true, witnessed: [{ by: "bash", text: "ls a" }] },
    { plain: true, notes: [{ kind: "cancelled", text: "rm b" }] },
    { witnessed: [{ by: "secret", text: "hunter2" }] },
    { witnessed: [{ by: "input", text: "yes" }] },
    { notes: [{ kind: "binding" }] },
    { witnessed: ["for v in a", "done"].map((text) => ({ by: "dash", text })) },
  ].map((act, at) => ({ from: 10 * at, witnessed: [], notes: [], ...act }));
  const data = Buffer.alloc(10);
  const events = acts.map(({ from }, offset) => ({ type: "input", offset, input: from, data }));
  const usual = { kind: "command", status: "submitted", certain: true, inputBytes: 10 };
  const right = [
    { text: "ls a" },
    { text: "rm b", status: "cancelled" },
    { text: "hunter2", kind: "secret" },
    { text: "yes", kind: "input" },
    { text: "^G", kind: "keys", unexplained: true },
    { text: "for v in a\ndone" },
  ].map((entry, offset) => ({ ...usual, offset, ...entry }));

  const judge = (entries) => {
    const masked = entries.map((entry) => (entry.kind === "secret" ? {} : entry));
    return judgeEntries({ acts, events }, entries, masked);
  };
  const changed = (at, change) => right.with(at, { ...right[at], ...change });
  const doubt = { certain: false, doubt: "why" };

  test("finds no fault in a true listing", () => {
    expect(faultsOf(judge(right))).toEqual([]);
    expect(countsOf(judge(right))).toMatchObject({ lines: 3, exact: 3, plain: 1, plainCertain: 1 });
  });

  test.each([
    ["a wrong text", changed(0, { text: "ls b" }), ["false", "absent"]],
    ["a wrong text with a doubt", changed(0, { text: "ls b", ...doubt }), ["inexact"]],
    ["a needless doubt", changed(0, doubt), ["doubted"]],
    ["a command called input", changed(0, { kind: "input" }), ["false", "absent"]],
    ["a command called secret", changed(0, { kind: "secret" }), ["false", "absent"]],
    ["a command called cancelled", changed(0, { status: "cancelled" }), ["false", "absent"]],
    ["a cancelled line called submitted", changed(1, { status: "submitted" }), ["false"]],
    ["a wrong cancelled text", changed(1, { text: "rm" }), ["false"]],
    ["a password called input", changed(2, { kind: "input" }), ["false", "unmasked"]],
    ["a password among keys", changed(2, { kind: "keys" }), ["unmasked"]],
    ["an answer called a command", changed(3, { kind: "command" }), ["false"]],
    ["an answer called secret", changed(3, { kind: "secret" }), ["false"]],
    ["a binding passed over", changed(4, { unexplained: undefined }), ["absent"]],
    ["half of a command", changed(5, { text: "done" }), ["absent"]],
    ["a line dropped", right.slice(1), ["absent", "bytes"]],
    ["a line twice", [{ ...right[0], inputBytes: 0 }, ...right], ["false"]],
    ["a line under later keys", changed(0, { offset: 3 }), ["absent", "false"]],
    ["keys in the place of a line", changed(0, { kind: "keys", text: "ls<Enter>" }), ["inexact"]],
    ["keys that end no line", changed(0, { kind: "keys", text: "^B[" }), ["absent"]],
    ["an invention with a doubt", changed(1, { text: "x", ...doubt }), ["spurious"]],
    ["a wrong prompt", changed(0, { prompt: "$ l" }), ["detail"]],
    ["a relay that was not there", changed(0, { via: [{ program: "ssh" }] }), ["detail"]],
    ["a byte too many", changed(0, { inputBytes: 11 }), ["bytes"]],
  ])("reports %s", (_, entries, faults) => {
    expect(faultsOf(judge(entries))).toEqual(faults);
  });
});

describe("the judge of what was shown", () => {
  const rows = ["rec101.1 left │ right", "~"];
  const output = Buffer.from(rows.join("\r\n"));
  const session = {
    setUp: { route: "tmux", columns: 80 },
    acts: [{ witnessed: [{ by: "bash", text: "show 101" }] }],
    events: [
      { type: "output", time: 2e9, output: 0, data: output },
      { type: "input", time: 3e9, output: output.length, data: Buffer.from("q") },
    ],
    captures: [
      { act: 0, output: 3, cursor: { x: 3, y: 0 }, rows: ["taken while output went on"] },
      { act: 0, output: output.length, cursor: { x: 1, y: 1 }, rows },
    ],
  };
  const left = { text: "rec101.1 left", elapsed: 2, command: "show 101" };
  const right = { text: "right", elapsed: 2, command: null };

  test("finds no fault in true hits", () => {
    const results = judgeHits(session, [left, right]);
    expect(faultsOf(results)).toEqual([]);
    expect(countsOf(results)).toMatchObject({ captured: 2, found: 2, timely: 2, owned: 1 });
  });

  test.each([
    ["a pane left out", [left], ["unfound"]],
    ["a line cut short", [left, { ...right, text: "righ" }], ["unfound"]],
    ["a time before the line was shown", [left, { ...right, elapsed: 1 }], ["mistimed"]],
    ["another command", [{ ...left, command: "show 1011" }, right], ["misplaced"]],
    ["an unknown owner", [{ ...left, command: null }, right], ["unknown"]],
    ["a redraw", [left, right, left], ["twice"]],
    ["a redraw under another", [left, right, { ...left, command: "ls" }], ["misplaced", "twice"]],
  ])("reports %s", (_, hits, faults) => {
    expect(faultsOf(judgeHits(session, hits))).toEqual(faults);
  });
});
