import fc from "fast-check";
import { expect, test } from "vitest";
import { HopChain } from "../../generated/finder/classify/chain.ts";
import { find } from "../commands/load.js";
import { brief, input, output } from "../commands/support.js";
import { session } from "../support/transcripts.js";

const fields = { pid: "9", program: "tmux", argc: "1", "argv.0": "tmux", raw: "yes" };
const TMUX = { type: "listener", fields };

test("the entries' input bytes add up to the session's, whatever it holds", () => {
  const piece = fc.constantFrom(
    ...["$ ", "ls", " x", "'", "[", ":", "c", "日", "\r", "\n", "\t", "\x7f", "\x1b", "\0\0\0\0"],
    ...[..."\x01\x02\x03\x04\x07\x12\x16\x18\x05", "\x1b[A", "\x1b[15~", "\x1b[3;1R", "\x1b[200~"],
    ...["\x1b[201~", "\x1b[?2004h", "\x1b[?2004l", "\x1b[?1049h", "\x1b[?1049l", "\r\n$ ", " &"],
  );
  const text = fc.array(piece, { minLength: 1, maxLength: 5 }).map((all) => all.join(""));
  const halfCharacter = fc.constant(input([0xe6, 0x97]));
  const event = fc.oneof(
    ...[text.map(input), text.map(input), piece.map(input), text.map(output), piece.map(output)],
    fc.oneof(halfCharacter, fc.constant(TMUX)),
  );
  const events = fc.array(event, { maxLength: 50, size: "max" });
  fc.assert(
    fc.property(events, fc.nat(60), fc.constantFrom(0, 1e8), (some, covered, step) => {
      const all = session([output("$ "), ...some]).map((each, at) => {
        return { ...each, time: at * step, cover: at < covered ? "sealed" : "none" };
      });
      const sum = (sizes) => sizes.reduce((total, size) => total + size, 0);
      const sizes = find(all, { all: true }).map(({ inputBytes }) => inputBytes);
      expect(Math.min(...sizes)).toBeGreaterThanOrEqual(0);
      expect(sum(sizes)).toBe(sum(all.map((e) => (e.type === "input" ? e.data.length : 0))));
    }),
    { numRuns: Number(process.env.RUNS ?? 150) },
  );
});

test("an old line under the cursor is never certain, even with a prefix that is not known", () => {
  const events = [
    ...[TMUX, output("\x1b[?1049h$ "), input("rm x"), output("rm x"), input("\r")],
    ...[output("\r\n$ "), input("`["), input("\x1b[A"), output("\x1b[A"), input("\r")],
    ...[output("\x1b[B"), input("ls"), output("ls"), input("\r"), output("\r\n$ ")],
  ];
  expect(brief(find(session(events)).filter(({ certain }) => certain))).toEqual(["rm x", "ls"]);
});

test("a word in a prompt makes neither a password question nor an interpreter", () => {
  for (const prompt of ["ex@lab ~/secrets> ", "ex@lab ~/mysql> ", "ex@lab:token$ "]) {
    const events = [output(prompt), input("cat no\t\r"), output("cat notes.txt\r\n")];
    expect(find(session(events))).toMatchObject([
      { kind: "command", text: "cat notes.txt", certain: true, prompt },
    ]);
  }
});

test("the chain of hops grows with ssh, sudo and su, and shrinks when a prompt is back", () => {
  const bash = { role: "shell", pid: "1" };
  const ssh = { role: "proxy", pid: "2", argv: ["ssh", "-p", "22", "-l", "ann", "far"] };
  const chain = new HopChain();
  const enter = (shell, prompt, text) => chain.enter(text, { shell, prompt, painted: false });
  const far = { program: "ssh", user: "ann", host: "far", known: "kernel" };
  const root = { program: "sudo", user: "root", known: "command" };
  expect(enter(bash, "$ ", "sudo ls")).toEqual([]);
  expect(enter(bash, "$ ", "go-far")).toEqual([]);
  expect(enter(ssh, "ann@far$ ", "sudo id")).toEqual([far]);
  expect(enter(ssh, "ann@far$ ", "sudo su - bob")).toEqual([far]);
  expect(enter(ssh, "bob@far$ ", "exit")).toEqual([
    ...[far, root, { program: "su", user: "bob", known: "command" }],
  ]);
  expect(enter(ssh, "ann@far$ ", "exit")).toEqual([far]);
  expect(enter(bash, "$ ", "ls")).toEqual([]);
});
