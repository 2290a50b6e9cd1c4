import { join } from "node:path";
import { expect, test } from "vitest";
import { FORSCRIPT, scratch } from "../support/run.js";
import { onTerminal } from "../support/terminal.js";
import { bytesOf, eventsOf } from "../support/transcripts.js";

test("records a shell", async () => {
  const cwd = scratch();
  const terminal = onTerminal(FORSCRIPT, { cwd, env: { PS1: "> " } });
  await terminal.waitFor("> ");
  terminal.type("exit\r");
  expect(await terminal.exited()).toBe(0);
  expect(`${bytesOf(await eventsOf(join(cwd, "transcript")), "input")}`).toBe("exit\r");
});
