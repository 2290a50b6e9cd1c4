import { createHash } from "node:crypto";
import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { openRecording, openSource } from "../../generated/formats/open.ts";
import { forscript, scratch } from "../support/run.js";
import { bytesOf, collect } from "../support/transcripts.js";

export const HEADER =
  'Script started on 2026-03-01 10:15:00+01:00 [TERM="xterm" COLUMNS="80" LINES="24"]\n';
export const FOOTER = '\nScript done on 2026-03-01 10:15:09+01:00 [COMMAND_EXIT_CODE="7"]\n';

export const sha256 = (bytes) => createHash("sha256").update(bytes).digest("hex");
export const jsonl = (...values) => values.map((value) => `${JSON.stringify(value)}\n`).join("");

/** A scratch folder with these files, and the means to run forscript in it. */
export function folderWith(files = {}) {
  const cwd = scratch();
  const path = (name) => join(cwd, name);
  const put = (name, bytes) => {
    mkdirSync(dirname(path(name)), { recursive: true });
    writeFileSync(path(name), bytes);
    return path(name);
  };
  for (const [name, bytes] of Object.entries(files)) put(name, bytes);
  const run = (args, options) => forscript(args, { cwd, ...options });
  const info = (...args) => JSON.parse(run(["info", "--json", ...args]).stdout);
  return { cwd, path, put, run, info };
}

/** Opens a file with the library, and sums up what it holds. */
export async function load(path, options) {
  const { format, events: batches } = await openRecording(path, options);
  const events = await collect(batches);
  const all = (type) => events.filter((event) => event.type === type);
  return {
    format,
    events,
    all,
    output: bytesOf(events, "output"),
    input: bytesOf(events, "input"),
    damage: all("damage").map(({ kind, message }) => `${kind}: ${message}`),
    /** Each event with data, as [session, seconds, type, text]. */
    steps: events
      .filter(({ type }) => type === "output" || type === "input")
      .map(({ session, time, type, data }) => [session, time / 1e9, type, `${data}`]),
  };
}

/** A source that delivers its bytes in blocks of the given sizes, as a pipe might. */
export function piped(bytes, sizes = [65536]) {
  async function* blocks() {
    for (let at = 0, n = 0; at < bytes.length; n++) {
      yield bytes.subarray(at, (at += sizes[n % sizes.length]));
    }
  }
  return openSource("-", blocks());
}

export async function loadBytes(bytes, options, sizes) {
  return load("-", { source: await piped(Buffer.from(bytes), sizes), ...options });
}

export function frame(seconds, microseconds, data, length = Buffer.byteLength(data)) {
  const header = Buffer.alloc(12);
  [seconds, microseconds, length].forEach((word, at) => header.writeUInt32LE(word, 4 * at));
  return Buffer.concat([header, Buffer.from(data)]);
}

export function bsdFrame(letter, time, data = "", order = "LE") {
  const header = Buffer.alloc(24);
  header[`writeBigUInt64${order}`](BigInt(Buffer.byteLength(data)), 0);
  header[`writeBigUInt64${order}`](BigInt(Math.floor(time)), 8);
  header[`writeUInt32${order}`](Math.round((time % 1) * 1e6), 16);
  header[`writeUInt32${order}`](letter.charCodeAt(0), 20);
  return Buffer.concat([header, Buffer.from(data)]);
}

/** The same text as editors and other systems would save it. */
export const SPELLINGS = {
  "a byte-order mark": (text) => Buffer.from(`\ufeff${text}`),
  CRLF: (text) => Buffer.from(text.replaceAll("\n", "\r\n")),
  CR: (text) => Buffer.from(text.replaceAll("\n", "\r")),
  "UTF-16LE": (text) => Buffer.from(`\ufeff${text.replaceAll("\n", "\r\n")}`, "utf16le"),
  "UTF-16BE": (text) => Buffer.from(`\ufeff${text}`, "utf16le").swap16(),
  "UTF-16 without a mark": (text) => Buffer.from(text, "utf16le"),
  "blank lines": (text) => Buffer.from(`\n \n${text.replaceAll("\n", "\n\n")}`),
  "no last line end": (text) => Buffer.from(text.trimEnd()),
};
