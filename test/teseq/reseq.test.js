import { existsSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { FORSCRIPT, forscript, scratch } from "../support/run.js";
import { openTerminal } from "../support/terminal.js";

const reseq = (input, ...args) => forscript(["reseq", ...args, "-", "-"], { input });
const TEXT =
  '|a | b|-\n-|c|.\n comment\n\n& L\n" D\n@ 9\n@@@\n# x\n. TAB CR/^M x41\n: Esc [ 1 Spc q\n';
const BYTES = "a | bc\n\t\rA\x1b[1 q";

test("each kind of line is read, however an editor saved it", () => {
  const windows = `\ufeff${TEXT.replaceAll("\n", " \r\n")}`;
  const wide = Buffer.from(windows, "utf16le");
  for (const input of [TEXT, TEXT.trimEnd(), windows, wide, Buffer.from(wide).swap16()]) {
    expect(reseq(input)).toMatchObject({ status: 0, stdout: BYTES, stderr: "" });
  }
  expect(reseq(TEXT.replaceAll("\n", "\r")).stdout).toBe(BYTES);
  expect(reseq(forscript(["teseq", "--color"], { input: BYTES }).bytes).stdout).toBe(BYTES);
});

test.each([..."!$+[/=\\^{~"])("the reserved prefix %s stops it", (prefix) => {
  const result = reseq(`|a|\n${prefix} x\n|b|\n`);
  expect(result).toMatchObject({ status: 1, stdout: "a" });
  expect(result.stderr).toContain(`line 2: the prefix ${prefix} is reserved`);
});

test.each([
  ["|open\n", "line 1: the text has no closing bar"],
  ["|\n", "line 1: the text has no closing bar"],
  ["\n. CR FOOO\n", "line 2: 'FOOO' is not the name"],
  [". /^M\n", "line 1: '/^M' is not the name"],
  ["@ 0\n@ soon\n", "line 2: the delay is not a number"],
])("a bad line is named: %j", (input, cause) => {
  const result = reseq(input, "--replay");
  expect(result.status).toBe(1);
  expect(result.stderr).toContain(cause);
});

test("an endless line is refused, and a failure leaves no file", () => {
  const cwd = scratch();
  const result = forscript(["reseq", "-", "out"], { cwd, input: Buffer.alloc(18e6, "|") });
  expect(result.stderr).toContain("limit of 16 MiB");
  expect(existsSync(join(cwd, "out"))).toBe(false);
});

test("OUT is required, except with --replay, which waits for delays over the divisor", () => {
  expect(forscript(["reseq", "-"], { input: "" }).status).toBe(1);
  const start = performance.now();
  const input = "|a|\n@ 1000\n|b|\n@@@\n@ 500\n|c|\n";
  expect(forscript(["reseq", "--replay", "-d", "1000", "-"], { input }).stdout).toBe("abc");
  expect(performance.now() - start).toBeGreaterThan(1500);
});

async function onScreen(text, ...args) {
  const cwd = scratch();
  writeFileSync(join(cwd, "text"), text);
  const terminal = openTerminal();
  const before = terminal.stty("-g");
  return [terminal.start([...FORSCRIPT, "reseq", "--replay", ...args, "text"], { cwd }), before];
}

test("--halts waits for one unechoed key at each halt", async () => {
  const [terminal, before] = await onScreen("|one|\n@@@ wait\n|two|\n@@@\n|three|\n", "--halts");
  await terminal.waitFor("one");
  terminal.type("\x1b[A");
  await terminal.waitFor("two");
  terminal.stty("-a");
  terminal.read();
  expect(terminal.text).toBe("onetwo");
  terminal.type("x");
  expect(await terminal.exited()).toBe(0);
  expect(terminal.text).toBe("onetwothree");
  expect(terminal.stty("-g")).toBe(before);
});

test("a terminal gets no query, unless --raw is given", async () => {
  for (const [args, shown] of [
    [[], "a"],
    [["--raw"], "\x1b[6na"],
  ]) {
    const [terminal] = await onScreen(": Esc [ 6 n\n|a|\n", ...args);
    await terminal.exited();
    expect(terminal.text).toBe(shown);
  }
});
