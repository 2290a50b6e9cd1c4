import { spawnSync } from "node:child_process";
import { existsSync, mkdtempSync, realpathSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join, resolve } from "node:path";
import { onTestFinished, test } from "vitest";

export const ROOT = resolve(import.meta.dirname, "../..");
export const EXECUTABLE = join(ROOT, "dist/bin/forscript.cjs");
/** The command line that starts forscript. */
export const FORSCRIPT = [
  process.execPath,
  process.env.ROUTE === "node-pty" ? join(ROOT, "test/support/through-node-pty.cjs") : EXECUTABLE,
];
export const SAMPLES = resolve(ROOT, "../shared/samples");

/** A small environment, so that no test depends on the user's. */
export const ENV = { PATH: process.env.PATH, SHELL: "/bin/sh", TERM: "xterm", LANG: "C.UTF-8" };

/** A new folder, removed when the running test ends. */
export function scratch() {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), "forscript-")));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** Runs a program to its end. `bytes` is its standard output, `stdout` the same as text. */
export function run([program, ...args], { env, ...options } = {}) {
  const result = spawnSync(program, args, {
    env: { ...ENV, ...env },
    maxBuffer: 1 << 30,
    timeout: 170_000,
    killSignal: "SIGKILL",
    ...options,
  });
  if (result.error && result.error.code !== "EPIPE") throw result.error;
  const { status, signal, stdout, stderr } = result;
  return { status, signal, bytes: stdout, stdout: `${stdout ?? ""}`, stderr: `${stderr ?? ""}` };
}

export function forscript(args, options) {
  return run([...FORSCRIPT, ...args], options);
}

export function jsonLines(text) {
  return text
    .split("\n")
    .filter(Boolean)
    .map((line) => JSON.parse(line));
}

/** The full path of a program on PATH. */
export function which(name) {
  const folders = [...process.env.PATH.split(delimiter), "/usr/sbin"];
  return folders.map((folder) => join(folder, name)).find((path) => existsSync(path));
}

/**
 * `test`, for tests that need peer tools (by name) or files (by absolute path, such as
 * SAMPLES). Without them the test skips with a message, or fails when CI is set.
 */
export function testWith(...needs) {
  const missing = needs.filter((need) => !(need.startsWith("/") ? existsSync(need) : which(need)));
  return (name, body, timeout) =>
    test(
      name,
      (context) => {
        if (missing.length === 0) return body(context);
        const message = `needs ${missing.join(", ")}`;
        if (process.env.CI) throw new Error(`${message}, and CI is set`);
        console.warn(`skipped "${name}": ${message}`);
        return context.skip(message);
      },
      timeout,
    );
}

/** Waits until `condition` gives something true, and returns that. */
export async function until(condition, describe = () => `${condition}`) {
  for (const deadline = Date.now() + 120_000; Date.now() < deadline;) {
    const value = await condition();
    if (value) return value;
    await new Promise((resolve) => setTimeout(resolve, 5));
  }
  throw new Error(`never happened: ${describe()}`);
}
