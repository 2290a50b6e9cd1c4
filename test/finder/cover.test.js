import { expect, test } from "vitest";
import { find } from "../commands/load.js";
import { input, output } from "../commands/support.js";
import { session } from "../support/transcripts.js";

const signed = (events) => events.map((event) => ({ ...event, cover: "signed" }));
const details = { type: "details", fields: { "hooks.nonce": "n" } };
const EVENTS = session([
  ...[details, output("$ "), input("cat no\t\r"), output("cat notes.txt\r\n$ ")],
  ...[input("echo 'a\r"), output("echo 'a\r\n> "), input("b"), output("b"), input("'\r")],
  ...[output("'\r\n\x1b]7733;n;1;run;reboot\x07"), output("\x1b]7733;n;2;status;3\x07$ ")],
  ...[input("ls\r"), output("ls\r\n")],
]).slice(0, -1);

test("wherever the cover drops, the covered entries are those of the file cut there", () => {
  for (let cut = 1; cut < EVENTS.length; cut++) {
    const covered = signed(EVENTS.slice(0, cut));
    const entries = find([...covered, ...EVENTS.slice(cut)]);
    expect(entries.filter(({ cover }) => cover === "signed")).toEqual(find(covered));
    for (const { offset, cover } of entries) expect(cover).toBe(offset < cut ? "signed" : "none");
    if (cut < EVENTS.length - 1) expect(entries.at(-1)).toMatchObject({ text: "ls" });
  }
});
