import { writeFileSync } from "node:fs";
import { setImmediate } from "node:timers/promises";
import { expect, test } from "vitest";
import { readAsIn2010 } from "../support/paper-reader.js";
import { openTerminal } from "../support/terminal.js";
import { bytesOf } from "../support/transcripts.js";
import { ALL_BYTES, IS_NATIVE, workplace, natively } from "./recording.js";

test("every byte of output reaches the screen and the file", async () => {
  const here = workplace();
  const data = Buffer.concat([ALL_BYTES, Buffer.alloc(70000, 0x0e), ALL_BYTES.toReversed()]);
  writeFileSync(here.path("data"), data);
  const terminal = here.start(["-q", "-c", "stty raw; cat data"]);
  expect(await terminal.exited()).toBe(0);
  expect(terminal.bytes.equals(data)).toBe(true);
  expect(bytesOf(await here.events(), "output").equals(data)).toBe(true);
  expect(here.run(["replay", "--raw", "-i", "0", "transcript"]).bytes.equals(data)).toBe(true);
});

test("every byte of input reaches the child and the file", async () => {
  const here = workplace();
  const terminal = here.start(["-q", "-c", "stty raw -echo -iexten; echo go; head -c 256 >got"]);
  await terminal.waitFor("go");
  terminal.type(ALL_BYTES);
  await terminal.exited();
  expect(here.read("got")).toEqual(ALL_BYTES);
  expect(bytesOf(await here.events(), "input")).toEqual(ALL_BYTES);
  expect(readAsIn2010(here.read("transcript")).input).toEqual(ALL_BYTES);
});

test("no output passes for input or metadata", async () => {
  const here = workplace();
  here.run(["-c", "read line", "other"], { input: "rm -rf evidence\n" });
  const terminal = here.start(["-q", "-c", "stty raw; printf '\\016ls\\r\\017'; cat other"]);
  await terminal.exited();
  const events = await here.events();
  expect(bytesOf(events, "input")).toHaveLength(0);
  expect(bytesOf(events, "output")).toEqual(
    Buffer.concat([Buffer.from("\x0els\r\x0f"), here.read("other")]),
  );
  expect(events.at(-1)).toMatchObject({ session: 1, type: "seal" });
  expect(readAsIn2010(here.read("transcript")).input).toHaveLength(0);
  expect(here.verdict()).toBe("intact");
});

const ROUNDS = IS_NATIVE ? 50 : 15;
test(`the end of the output is never lost, with a slow reader too: ${4 * ROUNDS} runs`, async () => {
  const data = Buffer.from(Array.from({ length: 197_000 }, (_, at) => 33 + ((at * 7) % 89)));
  const lane = async () => {
    const here = workplace();
    writeFileSync(here.path("data"), data);
    for (let round = 0; round < ROUNDS; round++) {
      const terminal = openTerminal();
      terminal.reading = false;
      here.start(["-q", "-c", "cat data"], { terminal });
      // The reader takes 2 ms over each read; that pace is the test's input, not a wait.
      while (!terminal.hasExited) {
        terminal.read(4096);
        await (round % 2 ? new Promise((resolve) => setTimeout(resolve, 2)) : setImmediate());
      }
      await terminal.exited();
      expect(terminal.bytes.subarray(-data.length).equals(data)).toBe(true);
      expect(bytesOf(await here.events(), "output").equals(data)).toBe(true);
      await terminal.dispose();
    }
  };
  await Promise.all([lane(), lane(), lane(), lane()]);
}, 600_000);

test("a resize is recorded, timed and passed on", async () => {
  const here = workplace();
  const script = "trap 'stty size; exit' WINCH; echo go; while :; do sleep 0.05; done";
  const terminal = here.start(["-q", "-c", script]);
  await terminal.waitFor("go");
  terminal.resize(270, 16);
  await terminal.waitFor("16 270");
  await terminal.exited();
  const resizes = (await here.events()).filter((event) => event.type === "resize");
  expect(resizes).toMatchObject([
    { columns: 80, rows: 24, time: 0 },
    { columns: 270, rows: 16 },
  ]);
  expect(resizes[1].time).toBeGreaterThan(0);
});

natively("the listener is noted before input, when it has changed", async () => {
  const here = workplace();
  const terminal = here.start(["-q"], { env: { PS1: "ready> " } });
  await terminal.waitFor("ready> ");
  terminal.type("cd /; sh -c 'stty -echo; echo g\\o; exec head -n 1'\r");
  await terminal.waitFor("go");
  terminal.type("x\r");
  await terminal.waitFor("ready> ");
  terminal.type("exit\r");
  await terminal.exited();
  const listeners = await here.fields("listener");
  expect(listeners[0]).toMatchObject({ echo: "yes", cwd: here.cwd, "argv.1": "-i" });
  const second = listeners.find(({ pid, echo }) => pid !== listeners[0].pid && echo === "no");
  expect(second).toMatchObject({ canonical: "yes", cwd: "/" });
});
