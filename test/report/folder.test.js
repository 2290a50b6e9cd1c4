import { mkdirSync, readdirSync, rmSync } from "node:fs";
import { expect, test } from "vitest";
import { command, withSession } from "../seal/files.js";
import { desk, entriesOf, rowsOf, spaced } from "./cases.js";

test("a folder gives one course of events, each entry with its window and its own output", () => {
  const here = desk();
  mkdirSync(here.path("d"));
  const first = [...command(1, "mount", "mounted\r\n"), ...command(9, "umount", "gone\r\n")];
  const second = [...command(5, "ls", "ev.txt\r\n"), ...command(7, "# note: seen")];
  here.write("d/a.transcript", withSession(undefined, first));
  here.write("d/b.transcript", withSession(undefined, second));
  here.write("d/photo.jpg", "\xff\xd8\x01 no recording");
  const text = here.report("r.txt", [], { files: ["d"] });
  const rows = [...text.matchAll(/^ +(\d) +2023\S+ \S+ +(\d) .*> (.*)$/gm)];
  expect(rows.map((row) => row.slice(1).join(" "))).toEqual([
    "1 1 mount",
    "2 2 ls",
    "3 2 # note: seen",
    "4 1 umount",
  ]);
  expect(entriesOf(text).slice(1).map(rowsOf)).toEqual([
    ["> mount", "1 | mounted"],
    ["> ls", "1 | ev.txt"],
    ["> # note: seen"],
    ["> umount", "1 | gone"],
  ]);
  expect(spaced(text)).toContain("Sealed without a signature up to entry 4, the last.");
  expect(spaced(text)).toMatch(/Take note 1 file in d could not be .* Not reported photo.jpg: /);
  expect(spaced(text)).toContain("Session 1 of b.transcript (window 2)");
});

test("the first page says whether a case is closed, and which of its files is missing", () => {
  const here = desk();
  here.forscript(["case", "init", "c", "--case", "C-7"]);
  for (const word of ["one", "two"]) here.forscript(["-q", "--folder", "c", "-c", `echo ${word}`]);
  const front = (status) =>
    spaced(here.report("r.txt", [], { files: ["c"], status }).replaceAll("** ", "")).split(
      "2 Rec",
    )[0];
  expect(front(3)).toContain("The case folder c: not closed");
  here.forscript(["case", "close", "c"]);
  expect(front(0)).toMatch(/The case folder c: intact .* Case C-7 .* Contents 2 commands $/);
  const [name] = readdirSync(here.path("c")).filter((one) => one.endsWith(".transcript"));
  rmSync(here.path(`c/${name}`));
  expect(front(1)).toMatch(new RegExp(`The case folder c: altered .* Missing: ${name}`));
});

test("on the first page, what holds for one file only stands behind its name", () => {
  const here = desk();
  const whole = withSession(undefined, command(1, "ls", "ev.txt\r\n"));
  here.write("a", whole.subarray(0, -5));
  here.write("b", withSession(whole, command(1, "id")).subarray(0, -5));
  const text = here.report("r.txt", [], { files: ["a", "b"], status: 3 });
  const front = spaced(text.replaceAll("** ", "")).split("2 Rec")[0];
  expect(front).toMatch(/ a: .*Session 1: .* b: .*Session 2: /);
});
