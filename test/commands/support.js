import { existsSync, mkdtempSync, readFileSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { onTestFinished } from "vitest";
import { forscript, jsonLines, scratch } from "../support/run.js";
import { encode } from "../support/transcripts.js";
import { Desk } from "./desk.js";

/** A desk in a new folder, which is cleared when the running test ends. */
export function deskWith(shell, options) {
  const desk = new Desk(scratch(), shell, options);
  onTestFinished(async ({ task }) => {
    await desk.dispose();
    if (task.result?.state === "fail" && existsSync(desk.file)) keep(desk.file);
  });
  return desk;
}

/** A failure may depend on timing, so its transcript is kept, and put in the log if small. */
function keep(file) {
  const bytes = readFileSync(file);
  const copy = join(mkdtempSync(join(tmpdir(), "forscript-failed-")), "transcript");
  writeFileSync(copy, bytes);
  console.error(`The transcript is kept as ${copy}`);
  const packed = gzipSync(bytes).toString("base64");
  if (packed.length < 65536) console.error(`For base64 -d | gunzip: ${packed}`);
}

/** Entries as short strings: `ls` is a command, `input: x` and `cancelled: x` are not. */
export function brief(entries) {
  return entries.map(({ kind, status, text }) => {
    const labels = [status === "cancelled" && status, kind !== "command" && kind].filter(Boolean);
    return [labels.join(" "), text].filter(Boolean).join(": ");
  });
}

/** Writes the events as a transcript, and returns its path. */
export function fileOf(events) {
  const file = join(scratch(), "transcript");
  writeFileSync(file, encode(events));
  return file;
}

export function entriesOf(file, ...options) {
  return jsonLines(forscript(["commands", "--json", ...options, file]).stdout);
}

export const output = (data) => ({ type: "output", data });
export const input = (data) => ({ type: "input", data });

/** Programs that ask for a line in various ways. */
export const ASKERS = {
  "stars.sh": `printf 'Enter key: '; old=$(stty -g); stty -echo -icanon
    while [ -n "$(dd bs=1 count=1 2>/dev/null)" ]; do printf '*'; done; stty "$old"; echo`,
  "hidden.sh": `printf 'Code: '; stty -echo; read x; stty echo; echo; echo "got $x"`,
  "forger.sh": `printf '\\033[?2004hex@lab:~$ '; read x; printf '\\033[?2004l\\r'`,
};
