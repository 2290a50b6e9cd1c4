import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { readTranscript } from "../../generated/format/reader.ts";
import { jsonLines, run } from "../support/run.js";
import { newScreen, rowsOf } from "./windows.js";

/** The sessions that `recordSessions` left in the folders, each with its truth and events. */
export async function loadSessions(folders, seeds) {
  const sessions = [];
  for (const folder of folders) {
    const found = readdirSync(folder).flatMap((name) => /^(\d+)\.json$/.exec(name)?.[1] ?? []);
    for (const seed of found.map(Number).sort((a, b) => a - b)) {
      if (seeds && !seeds.includes(seed)) continue;
      const file = join(folder, `${seed}.transcript`);
      const truth = JSON.parse(readFileSync(join(folder, `${seed}.json`), "utf8"));
      sessions.push({ ...truth, file, events: await countedEvents(file) });
    }
  }
  return sessions;
}

/** Each event is given the bytes of `input` and of `output` that came before it. */
async function countedEvents(file) {
  const [events, counts] = [[], { input: 0, output: 0 }];
  for await (const batch of readTranscript([readFileSync(file)])) {
    for (const event of batch) {
      events.push({ ...event, ...counts });
      if (event.type in counts) counts[event.type] += event.data.length;
    }
  }
  return events;
}

/** Runs a build once over all sessions. Returns the JSON lines that it gave for each. */
export function ask(executable, args, sessions) {
  const files = sessions.map(({ file }) => file);
  const { status, stdout, stderr } = run([process.execPath, executable, ...args, ...files]);
  const answers = new Map(files.map((file) => [file, []]));
  for (const line of jsonLines(stdout)) answers.get(line.file).push(line);
  if (stdout === "") throw new Error(`${args.join(" ")} gave ${status}: ${stderr}`);
  return [...answers.values()];
}

/** Plays a session on the judge's own screen, forwards only. */
export class Playback {
  #next = 0;
  #screen = newScreen(80, 24);

  constructor(events) {
    this.events = events;
  }

  /** The rows once all events for which `isPast` holds have been shown. */
  rowsAfter(isPast) {
    for (; this.#next < this.events.length && isPast(this.events[this.#next]); this.#next++) {
      const event = this.events[this.#next];
      if (event.type === "resize") this.#screen.resize(event.columns, event.rows);
      // Backspace crosses the edge in tmux, as it does in this mode of xterm.
      if (event.type === "environment" && event.entries.includes("TERM=tmux-256color")) {
        this.#screen._core.writeSync("\x1b[?45h");
      }
      // The public `write` waits for a timer each time.
      if (event.type === "output") this.#screen._core.writeSync(event.data);
    }
    return rowsOf(this.#screen);
  }
}

export const percent = (part, whole) => (whole ? `${((100 * part) / whole).toFixed(1)}%` : "-");

/** Adds up the `counts` of the items: for each name that `nameOf` gives, and for "all". */
export function totals(items, nameOf) {
  const sums = new Map();
  const names = [...new Set(items.map(nameOf))].sort();
  for (const name of [...names, "all"]) sums.set(name, {});
  for (const item of items) {
    for (const sum of [sums.get(nameOf(item)), sums.get("all")]) {
      for (const [key, count] of Object.entries(item.counts)) sum[key] = (sum[key] ?? 0) + count;
    }
  }
  return sums;
}

/** A Markdown table of totals. `columns` maps each heading to a function of the counts. */
export function table(heading, sums, columns) {
  const cells = ([name, sum]) => [name, ...Object.values(columns).map((cell) => `${cell(sum)}`)];
  const rows = [[heading, ...Object.keys(columns)], ...[...sums].map(cells)];
  const widths = rows[0].map((_, at) => Math.max(...rows.map((row) => row[at].length)));
  rows.splice(
    1,
    0,
    widths.map((width) => "-".repeat(width)),
  );
  const line = (row) => `| ${row.map((cell, at) => cell.padEnd(widths[at])).join(" | ")} |`;
  return rows.map(line).join("\n");
}
