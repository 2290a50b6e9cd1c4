import { createHash } from "node:crypto";
import { expect, test } from "vitest";
import { Owners } from "../../generated/timeline/owners.ts";
import { desk } from "../report/cases.js";
import { FORSCRIPT, jsonLines, testWith, until } from "../support/run.js";
import { onTerminal } from "../support/terminal.js";
import { bytesOf, eventsOf } from "../support/transcripts.js";
import { partsOf } from "./support.js";

/** Each line that matches, with its command and any doubt of it. */
function owned(here, pattern) {
  const { stdout } = here.forscript(["search", "--json", "--in", "output", pattern, "t"]);
  return jsonLines(stdout).map(({ text, command, ownerUnknown }) =>
    [text, command ?? "nobody", ownerUnknown].filter(Boolean).join(" | "),
  );
}

test("a job in the background casts doubt until it is reported done", () => {
  const here = desk();
  here.make([
    ["true && echo 'a & b' 2>&1 |& cat", "out 1\r\n"],
    ["md5sum quiet >log 2>&1 &", "[1] 4710\r\n"],
    ["md5sum big &", "[2] 4711\r\nout 2\r\n"],
    ["md5sum small", "out 3\r\n[2]+  Done    md5sum big\r\n"],
    ["date", "out 4\r\n"],
  ]);
  expect(owned(here, "^out")).toEqual([
    "out 1 | true && echo 'a & b' 2>&1 |& cat",
    "out 2 | md5sum big &",
    "out 3 | md5sum small | a job in the background may have written it",
    "out 4 | date",
  ]);
});

testWith("bash")("completions and what a bound key prints are no command's output", async () => {
  const here = desk();
  here.sh("touch ev.log ev.txt");
  await here.bash([
    String.raw`bind -x '"\C-t": echo ev.bound'`,
    "echo ev.first",
    ["cat ev.", "cat ev."],
    ["\t\t", /ev\.txt[^]*lab\$ cat ev\./],
    "txt",
    ["\x14", /ev.bound[^]*lab\$ /],
    "echo ev.last",
  ]);
  expect(owned(here, "^ev")).toEqual([
    "ev.first | echo ev.first",
    "ev.log  ev.txt | nobody | the prompt had come back",
    "ev.bound | nobody | it follows keys whose effect is not known",
    "ev.last | echo ev.last",
  ]);
});

testWith("bash", "tmux")("text stands under the command of its own pane", async () => {
  const here = desk();
  here.sh("mkfifo log");
  here.write("conf", "set -g default-command \"PS1='lab$ ' HISTFILE= bash --norc\"\n");
  const tmux = ["tmux", "-S", here.path("socket"), "-f", "conf"];
  const terminal = onTerminal([...FORSCRIPT, "-q", "t", "--", ...tmux], { cwd: here.cwd });
  const type = async (keys, wanted) => (terminal.type(keys), terminal.waitFor(wanted));
  const enter = async (line, wanted) => (await type(line, line.slice(-3)), type("\r", wanted));
  await terminal.waitFor("lab$ ");
  const ask = (words) => here.sh(`${tmux.join(" ")} ${words}`).stdout;
  terminal.type("\x02%");
  await until(() => ask("capture-pane -p -t .1").includes("lab$"));
  await terminal.waitFor(/│[^]*lab\$ /);
  await enter("seq -f disk%g 1; cat log", "disk1");
  terminal.type("\x02o");
  await until(() => ask("display -p '#P'") === "0\n");
  await enter("seq -f sum%g 2", /sum2[^]*lab\$ /);
  here.sh("echo disk2 > log");
  await terminal.waitFor(/disk2[^]*lab\$ /);
  ask("kill-server");
  await terminal.exited();
  expect(owned(here, "^(disk|sum)")).toEqual([
    "disk1 | seq -f disk%g 1; cat log",
    "disk2 | seq -f disk%g 1; cat log",
    "sum1 | seq -f sum%g 2",
    "sum2 | seq -f sum%g 2",
  ]);
  const parts = await partsOf(here.read("t"));
  const late = parts.findIndex(({ item }) => item?.text === "disk2");
  const { from, size, sha256 } = parts.slice(late).find(({ type }) => type === "close").range;
  const bytes = bytesOf(await eventsOf(here.path("t")), "output").subarray(from, from + size);
  expect(bytes.toString()).toContain("disk2");
  expect(createHash("sha256").update(bytes).digest("hex")).toBe(sha256);
  expect(parts.filter(({ item }) => item?.text?.includes("seq -f"))).toEqual([]);
});

test("nothing is the output of a line before that line is submitted", () => {
  const late = { kind: "command", status: "submitted", elapsed: 5e9, output: { bytes: 0 } };
  const owners = new Owners({ at: () => late }, 0);
  owners.addSegment({ entries: 1 });
  expect([4e9, 5e9].map((time) => owners.startOf(1, time))).toEqual([Infinity, 0]);
});

test("text in a pane is doubted after a swap, and between a line's Enter and its output", () => {
  const [left, right] = ["0:0 40x23+0+0", "0:0 39x23+41+0"];
  const line = (text, pane, offset) => ({
    ...{ kind: "command", status: "submitted", text, pane, offset },
    ...{ elapsed: 0, output: { bytes: 0 } },
  });
  const keys = (text, rule = "multiplexer-key") => ({ kind: "keys", rule, text, offset: 30 });
  const doubtAfter = (last, entry) => {
    const entries = [line("tail -f log", left, 10), line("top", right, 20), last];
    const owners = new Owners({ at: (index) => entries[index] }, 0);
    owners.addSegment({ entries: 3 });
    return owners.ownerOf({ kind: "line", pane: left }, { entry, offset: 40 }).ownerUnknown;
  };
  const moved = [keys("^B{"), keys("^B:swap-pane -U", "multiplexer-command")];
  for (const last of moved) expect(doubtAfter(last, 2)).toMatch(/changed places|not known/);
  expect(doubtAfter(line("tmux rotate-window", right, 30), 3)).toMatch(/changed places/);
  expect(doubtAfter(keys("^Bo"), 2)).toBeUndefined();
  expect(doubtAfter(line("ls", left, 30), 2)).toBe("the next line had been submitted");
});
