import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { FORSCRIPT, scratch, until } from "../support/run.js";
import { onTerminal } from "../support/terminal.js";
import { encode, session } from "../support/transcripts.js";

test("playback keeps its pace after the terminal was held with Ctrl-S", async () => {
  const cwd = scratch();
  const events = [0, 2, 3, 4].map((at) => ({ type: "output", data: `<${at}>`, time: at * 1e9 }));
  writeFileSync(join(cwd, "file"), encode(session(events)));
  const terminal = onTerminal([...FORSCRIPT, "replay", "file"], { cwd });
  await terminal.waitFor("<0>");
  terminal.type("\x13");
  // How long it is held is the test's input: past the recording's end.
  const held = performance.now();
  await until(() => performance.now() - held > 4500);
  const released = performance.now();
  terminal.type("\x11");
  await terminal.waitFor("<4>");
  // A lower bound only, which no load can break: the last pause is still waited for.
  expect(performance.now() - released).toBeGreaterThan(900);
});
