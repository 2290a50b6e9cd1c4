import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { jsonLines } from "../support/run.js";
import { session } from "../support/transcripts.js";
import { find, randomFrom, underLoad } from "./load.js";
import { brief, input, output } from "./support.js";

const recorded = (name) =>
  jsonLines(readFileSync(join(import.meta.dirname, "sessions", `${name}.jsonl`), "utf8"));
const listed = (events) => brief(find(events)).map((line) => line.replace(/ +/g, " "));

const IN_TMUX = [
  ...["tmux -S socket -f tmux.conf", "seq 50", "echo far", "cat notes.txt", "cat notes.txt | wc"],
  ...["cd logs", "cd ..", "echo ahead", "cat", "input: echo data", "sh hidden.sh"],
  ...["secret: hunter2", "sh stars.sh", "secret: s3same", "less notes.txt", "cancelled: rm x"],
  ...["stty -echo", "echo unseen", "stty echo", "exit", "exit"],
];
const WIDE = `echo${" long".repeat(25)}`;
const IN_PANE = [
  ...["tmux -S s -f c", "echo one", "cat notes.txt", "seq 40", "cat report\\ a.txt", "clear"],
  ...["cat notes.txt", "echo a", "clear", "echo b", "seq 30", `${WIDE} `, WIDE, "echo x"],
  ...["cat notes.txt", "echo y", "cat", "input: data", "less notes.txt", "echo end"],
  ...["exit", "exit", "exit"],
];
const LONG = `echo ${Array.from({ length: 30 }, (_, n) => `word${n}`).join(" ")}`;

// Real sessions. In "tmux-behind" the server was stopped while bash answered, so that it painted
// each answer in one go. "tmux-pane" has two panes side by side. In "zsh" long lines are submitted
// with the cursor on their first row. "tmux-typed" is typed key by key, and its status line is
// redrawn in the middle of a line that is not echoed.
const SESSIONS = {
  tmux: IN_TMUX,
  "tmux-behind": IN_TMUX,
  "tmux-typed": IN_TMUX,
  "tmux-pane": IN_PANE,
  zsh: [LONG, LONG, "cat notes.txt", "exit"],
};

for (const [name, expected] of Object.entries(SESSIONS)) {
  test(`${name}: the entries are the same however the reads are merged, split and delayed`, () => {
    const events = session(recorded(name));
    expect(listed(events)).toEqual(expected);
    const first = Number(process.env.SEED ?? 0);
    for (let seed = first; seed < first + 40; seed++) {
      expect(listed(underLoad(events, randomFrom(seed))), `seed ${seed}`).toEqual(expected);
    }
  });
}

test.each(["tmux", "tmux-behind", "tmux-typed", "tmux-pane"])(
  "%s: the entries are the same whenever the status line is redrawn",
  (name) => {
    const status = output("\x1b[?25l\x1b7\x1b[23;1H\r\n[0] 0:bash* 12:00\x1b[K\x1b8\x1b[?25h");
    const events = recorded(name);
    const [enters, leaves] = ["h", "l"].map((end) =>
      events.findIndex(({ data }) => data?.includes(`\x1b[?1049${end}`)),
    );
    for (let seed = 0; seed < 20; seed++) {
      const random = randomFrom(seed);
      const redraws = (event, at) =>
        at > enters && at < leaves && event.type === "input" && random() < 0.3;
      const mixed = events.flatMap((event, at) => {
        if (!redraws(event, at)) return [event];
        return random() < 0.5 ? [status, event] : [event, status];
      });
      expect(listed(session(mixed)), `seed ${seed}`).toEqual(SESSIONS[name]);
    }
  },
);

test("keys in a pager are not listed, even if tmux never painted the command", () => {
  const events = recorded("tmux").filter(
    ({ type, data }) => type !== "output" || !data.includes("Hless notes.txt\r\n"),
  );
  expect(events).toHaveLength(recorded("tmux").length - 1);
  expect(listed(session(events))).toEqual(IN_TMUX);
});

test("a completed line that tmux never painted does not get the text of the next", () => {
  const events = [
    ...[output("$ "), input("tmux\r"), output("tmux\r\n\x1b[?1049h\x1b[H$ ")],
    ...[input("cat bi\t\r"), output("\x1b[H\x1b[2Jits last row\r\n$ ")],
    ...[input("cat no\t\r"), output("cat notes.txt \r\n$ ")],
  ];
  expect(find(session(events)).slice(1)).toMatchObject([
    { text: "cat bi", certain: false },
    { text: "cat notes.txt", certain: true },
  ]);
});
