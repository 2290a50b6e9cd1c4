import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, vi } from "vitest";
import { examine } from "../../generated/cli/commands/report-exhibits.ts";
import { Reading } from "../../generated/cli/reading.ts";
import { writeText } from "../../generated/report/render/text.ts";
import { compose } from "../../generated/report/report.ts";
import { Secrets } from "../../generated/secrets/learn.ts";
import { Store } from "../../generated/timeline/store.ts";
import { FORSCRIPT, forscript, run, scratch } from "../support/run.js";
import { onTerminal } from "../support/terminal.js";
import { encode, session } from "../support/transcripts.js";

/**
 * The events of a shell without a line editor. A step is `[typed, ...output]`; an output is
 * a string, or an event. Each event comes a second after the last.
 */
export function shell(steps, options) {
  const fields = {
    echo: "yes",
    canonical: "yes",
    program: "dash",
    "argv.0": "dash",
    cwd: "/cases",
  };
  const output = (data) => (typeof data === "string" ? { type: "output", data } : data);
  const events = steps.flatMap(([typed, ...shown]) => [
    output("$ "),
    { type: "listener", fields },
    { type: "input", data: `${typed}\r` },
    output(`${typed}\r\n`),
    ...shown.map(output),
  ]);
  const timed = events.map((event, at) => ({ ...event, time: (at + 1) * 1e9 }));
  return session(timed, options).map((event) =>
    event.type === "end" ? { ...event, time: (events.length + 1) * 1e9 } : event,
  );
}

/** A scratch folder in which to record, report and search. */
export function desk() {
  const cwd = scratch();
  const path = (name) => join(cwd, name);
  const here = {
    cwd,
    path,
    read: (name) => readFileSync(path(name)),
    write: (name, bytes) => writeFileSync(path(name), bytes),
    forscript: (args, options) => forscript(args, { cwd, ...options }),
    sh: (script) => run(["sh", "-c", script], { cwd }),
    make: (steps, options, name = "t") => here.write(name, encode(shell(steps, options))),

    /** Writes a report on `t`, and gives its text: for a PDF, as pdftotext reads it. */
    report(out = "r.txt", options = [], { files = ["t"], status = 0, ...rest } = {}) {
      const result = here.forscript(["report", ...files, "--force", "-o", out, ...options], rest);
      expect(result.status, result.stderr).toBe(status);
      if (!out.endsWith(".pdf")) return here.read(out).toString();
      const { stdout, stderr } = run(["pdftotext", "-layout", path(out), "-"]);
      expect(stderr).toBe("");
      return stdout;
    },

    /** Records bash on a terminal. A step is keys, or `[keys, what to wait for]`. */
    async bash(steps, { options = [], env, name = "t" } = {}) {
      const argv = [...FORSCRIPT, ...options, name, "--", "bash", "--norc", "-i"];
      const terminal = onTerminal(argv, { cwd, env: { PS1: "lab$ ", HISTFILE: "", ...env } });
      await terminal.waitFor("lab$ ");
      for (const step of steps) {
        const [keys, wanted] = Array.isArray(step) ? step : [`${step}\r`, "lab$ "];
        terminal.type(keys);
        await terminal.waitFor(wanted);
      }
      terminal.type("exit\r");
      await terminal.exited();
    },
  };
  return here;
}

/** A report made in this process, as the command makes it, on a file of these bytes. */
export async function reportOn(here, bytes, { lines = 60, signers, render = writeText } = {}) {
  here.write("t", bytes);
  const args = {
    command: {},
    text: (name) => ({ signers })[name],
    all: () => [],
    flag: () => false,
  };
  const [store, tool] = [new Store(), { version: "1", digest: "0" }];
  const request = {
    fields: {},
    notes: [],
    folders: [],
    lines,
    secrets: new Secrets(),
    demands: { signers },
    tool,
  };
  const quiet = vi.spyOn(Reading.prototype, "conclude").mockReturnValue();
  const exhibit = await examine(here.path("t"), "t", args, request, store).finally(() =>
    quiet.mockRestore(),
  );
  const parts = [];
  render(compose([exhibit], request, store), (data) => parts.push(Buffer.from(data)), "a4");
  return Buffer.concat(parts).toString();
}

export const spaced = (text) => text.replace(/\s+/g, " ");

/** The lines of part 4 of a text report, by entry; index 0 is what precedes the first. */
export function entriesOf(text) {
  const part = text.split(/^4 {2}Commands and.*\n=+\n/m)[1].split(/^5 {2}How this/m)[0];
  return part.split(/^(?=\[\d+\] )/m).map((entry) => entry.trimEnd().split("\n"));
}

/** The rows of an entry's frames, without the padding and the label "typed". */
export const allRowsOf = (lines) =>
  lines.filter((line) => /^.{12}[|>]/.test(line)).map((line) => line.trim().replace(/^typed /, ""));

export const rowsOf = (lines) => allRowsOf(lines).filter((row) => !row.startsWith("prompt |"));
