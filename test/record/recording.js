import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "vitest";
import { FORSCRIPT, forscript, scratch, until } from "../support/run.js";
import { openTerminal } from "../support/terminal.js";
import { eventsOf } from "../support/transcripts.js";

export const IS_NATIVE = process.env.ROUTE !== "node-pty";
const absent = Object.assign(() => undefined, { for: () => () => undefined });
/** `test`, for what only the native route promises, or only the other. */
export const [natively, throughNodePty] = IS_NATIVE ? [test, absent] : [absent, test];

export const ALL_BYTES = Buffer.from(Array.from({ length: 256 }, (_, byte) => byte));

/** A folder with the default transcript in it, and ways to look at that. */
export function workplace(cwd = scratch()) {
  const path = (name) => join(cwd, name);
  const file = path("transcript");
  const events = () => eventsOf(file);
  return {
    cwd,
    path,
    file,
    events,
    read: (name) => readFileSync(path(name)),
    appears: (name) => until(() => existsSync(path(name))),
    fields: async (type) => (await events()).filter((e) => e.type === type).map((e) => e.fields),
    status: async () => (await events()).findLast((event) => event.type === "end")?.status,
    verdict: () => JSON.parse(forscript(["verify", "--json", file]).stdout).verdict,
    /** Runs forscript here, without a terminal. */
    run: (args, options) => forscript(args, { cwd, ...options }),
    /** Starts forscript here, on a terminal. */
    start: (args, { terminal, ...options } = {}) =>
      (terminal ?? openTerminal(options)).start([...FORSCRIPT, ...args], { cwd, ...options }),
  };
}

/** `script` for sh, with "$@" as the command that starts forscript. */
export function inShell(script) {
  return ["sh", "-c", script, "sh", ...FORSCRIPT];
}

/** A field of /proc/PID/stat, counted as in proc(5). */
export function processField(pid, number) {
  const text = readFileSync(`/proc/${pid}/stat`, "latin1");
  return text.slice(text.lastIndexOf(")") + 2).split(" ")[number - 3];
}

export function isRunning(pid) {
  try {
    return processField(pid, 3) !== "Z";
  } catch {
    return false;
  }
}
