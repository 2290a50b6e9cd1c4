import { describe, expect, test } from "vitest";
import { ProcessWitness } from "../../generated/processes/witness.ts";
import { inTreeOrder } from "../../generated/processes/tree.ts";
import { listFields } from "../../generated/format/summary.ts";

/**
 * Plays a session in bash, a hundredth of a second a step. A string is a line, an array a
 * program that the shell runs to its end, and a number a pause in seconds.
 */
function testimony(...steps) {
  const [entries, runs] = [[], []];
  const newList = () => {
    const items = [];
    return { push: (item) => items.push(item), [Symbol.iterator]: () => items.values() };
  };
  const witness = new ProcessWitness(newList, {
    entry: (entry) => entries.push(entry),
    run: (run) => runs.push(run),
  });
  let [time, id] = [0, 0];
  const see = (type, fields, cover = "sealed") =>
    witness.see({ type, fields, cover, session: 1, offset: 0, time: (time += 1e7) });
  const program = ({ argv, status = 0, stays, cover, endCover = cover, ...more }) => {
    const own = { id: `${++id}`, pid: `${100 + id}` };
    const fields = { by: "1", parent: "101", cwd: "/case", ...own, ...more };
    see("process", { event: "start", ...fields, ...listFields("argv", argv) }, cover);
    if (!stays) see("process", { ...fields, event: "end", status: `${status}` }, endCover);
  };
  see("details", { processes: "yes" });
  program({ argv: ["bash", "-i"], by: undefined, terminal: "/dev/pts/1", user: "ex", stays: true });
  for (const one of steps) {
    const step = typeof one === "string" ? { text: one } : one.length ? { argv: one } : one;
    if (typeof step === "number") time += step * 1e9;
    else if (step.argv) program(step);
    else if (step.lost) see("process", { event: "lost" });
    else see("input");
    const usual = { kind: "command", status: "submitted", certain: true, cover: "sealed" };
    if (step.text) witness.entry({ ...usual, elapsed: time, ...step });
  }
  witness.end();
  const links = runs.slice(1).map(({ entry, link }) => (link ? `${entry} ${link}` : "none"));
  return { entries, runs, links, counts: witness.counts };
}

const KEY = { key: true };

describe("a run is tied", () => {
  test.each([
    ["to the line that names it", ["ls", ["ls"], "ls", ["ls"]], ["1 name", "2 name"]],
    ["to a script's line", ["go x", ["/bin/sh", "/opt/go", "x"]], ["1 name"]],
    ["to an alias by time", ["ll", ["ls", "-l"]], ["1 time"]],
    ["to an alias after its program", ["ls", ["ls"], "ll", ["ls", "-l"]], ["1 name", "2 time"]],
    ["to an alias after a list", ["cd; ls", ["ls"], "ll", ["ls", "-l"]], ["1 name", "2 time"]],
    ["not to a line that only mentions it", ["echo ls", "l", ["ls"]], ["2 time"]],
    ["to a loop", ["for f in a b; do wc $f; done", ["wc", "a"], ["wc", "b"]], ["1 name", "1 name"]],
    [
      "to lines typed ahead, in order",
      ["sleep 1", "ls", "ls", ["sleep", "1"], ["ls"], ["ls"]],
      ["1 name", "2 name", "3 name"],
    ],
    [
      "by its arguments where two lines name it",
      ["cat a | grep x", "grep y", ["cat", "a"], ["grep", "x"], ["grep", "y"]],
      ["1 name", "1 name", "2 name"],
    ],
    ["not to an old line that never ran it", ["false && ls", 5, "ls", ["ls"]], ["2 name"]],
    [
      "by descent through a shell that reads a pipe",
      ["cat x | sh", { argv: ["sh"], stays: true }, "cd", { argv: ["rm", "e"], by: "2" }],
      ["1 name", "1 descent"],
    ],
    [
      "to the line of its subshell",
      ["(sleep 9; rm e) &", { argv: ["sleep", "9"], parent: "50" }, "cd", 9].concat({
        argv: ["rm", "e"],
        pid: "50",
      }),
      ["1 name", "1 name"],
    ],
    ["to nothing before the first line", [["dircolors"]], ["none"]],
    ["to nothing after a bound key", ["ls", ["ls"], KEY, ["rm", "e"]], ["1 name", "none"]],
    ["to nothing after a pause", ["ls", ["ls"], 60, ["rm", "e"]], ["1 name", "none"]],
  ])("%s", (_, steps, links) => {
    expect(testimony(...steps).links).toEqual(links);
  });
});

describe("the exit status", () => {
  const grep = { argv: ["grep", "x"], status: 1 };
  const replaced = [
    { argv: ["nice", "grep", "x"], stays: true },
    { ...grep, by: "2", pid: "102" },
  ];
  test.each([
    ["of one command", ["grep x", grep], 1],
    ["of one with a redirection", ["LC_ALL=C grep x < a 2>&1", grep], 1],
    ["of one that became another program", ["nice grep x", ...replaced], 1],
    ["beside a prompt's helper", [["git", "status"], "grep x", grep, ["git", "status"]], 1],
    ["that a hook gave", [{ text: "grep x", exitStatus: 2 }, grep], 2],
    ["of a list", ["grep x; true", grep], undefined],
    ["of a pipeline", ["grep x | read a", grep], undefined],
    ["of a job", ["grep x &", grep], undefined],
    ["of a negation", ["! grep x", grep], undefined],
    ["of an alias", ["g", grep], undefined],
    ["beside another program", ["grep x", grep, ["rm", "e"]], undefined],
    ["of a doubtful line", [{ text: "grep x", certain: false }, grep], undefined],
    ["after a loss", ["grep x", grep, { lost: true }], undefined],
    ["from a start that no seal covers", ["grep x", { ...grep, cover: "none" }], undefined],
    ["from an end that no seal covers", ["grep x", { ...grep, endCover: "none" }], undefined],
  ])("%s", (_, steps, status) => {
    expect(testimony(...steps).entries[0].exitStatus).toBe(status);
  });
});

test("an entry gets its shell, user and directory", () => {
  const [entry] = testimony({ text: "ls", program: "tmux" }, ["ls"]).entries;
  expect(entry).toMatchObject({ program: "bash", user: "ex", cwd: "/case", certain: true });
  const moved = { argv: ["tar", "-C", "/case"], "parent.cwd": "/home" };
  expect(testimony("tar -C /case", moved).entries[0].cwd).toBeUndefined();
});

test.each([
  ["other arguments", ["rm a", ["rm", "b"]], false],
  ["a cancelled line that ran", [{ text: "rm a", status: "cancelled" }, ["rm", "a"]], false],
  ["an answer that ran", [{ text: "rm a", kind: "input" }, ["rm", "a"]], false],
  ["an alias's further arguments", ["rm 'a b'", ["rm", "-i", "a b"]], true],
  ["an expansion", ["rm *", ["rm", "b"]], true],
  ["a cancelled line given again", [{ text: "ls", status: "cancelled" }, "ls", ["ls"]], true],
  [
    "a cancelled line with arguments",
    [{ text: "rm a", status: "cancelled" }, "rm *", ["rm", "a"]],
    true,
  ],
])("certainty, with %s", (_, steps, certain) => {
  expect(testimony(...steps).entries[0].certain).toBe(certain);
});

test("a tree has each run before those that it started", () => {
  const job = (argv, by) => ({ argv: [argv], by, stays: true });
  const { runs } = testimony("a & b", job("a", "1"), job("b", "1"), job("a1", "2"), job("b1", "3"));
  expect(inTreeOrder(runs).map(({ argv }) => argv[0])).toEqual(["bash", "a", "a1", "b", "b1"]);
});
