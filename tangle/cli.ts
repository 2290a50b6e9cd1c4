import { existsSync, type FSWatcher, watch } from "node:fs";
import { dirname } from "node:path";
import { parseArgs } from "node:util";
import type { OnRead } from "./document.js";
import { findDrift, mendDrift } from "./output.js";
import { DocumentError } from "./problems.js";
import { MAIN_DOCUMENT, tangle } from "./program.js";

const USAGE = `Usage: npm run tangle -- [--check | --watch] [DOCUMENT]

Builds generated/ beside DOCUMENT (default: ${MAIN_DOCUMENT}).

  --check   write nothing, and fail if generated/ differs from the document
  --watch   tangle again whenever a source changes`;

function complain(error: unknown): void {
  const { message } = error as Error;
  console.error(error instanceof DocumentError ? message : `tangle: ${message}`);
}

function check(path: string): number {
  const { changed, stale } = findDrift(tangle(path));
  for (const file of changed) console.error(`generated/${file.path}: differs from the source`);
  for (const file of stale) console.error(`generated/${file}: stale; no chunk makes it`);
  if (changed.length + stale.length === 0) return 0;
  console.error("tangle: generated/ has drifted; run `npm run tangle`");
  return 1;
}

function build(path: string, onRead?: OnRead): void {
  const program = tangle(path, onRead);
  const drift = findDrift(program);
  mendDrift(program, drift);
  const counts = `${drift.changed.length} written, ${drift.stale.length} removed`;
  console.log(`tangle: ${program.files.length} files, ${counts}`);
}

/** Watches folders, not files, because editors save by replacing the file. */
function keepBuilding(path: string): void {
  const watchers = new Map<string, FSWatcher>();
  let pending: NodeJS.Timeout | undefined;
  const observe = (source: string): void => {
    let folder = dirname(source);
    while (!existsSync(folder)) folder = dirname(folder);
    if (watchers.has(folder)) return;
    const watcher = watch(folder, (_, name) => {
      if (name === "generated") return;
      clearTimeout(pending);
      pending = setTimeout(rebuild, 50);
    });
    watchers.set(folder, watcher);
  };
  const rebuild = (): void => {
    // A folder may have been replaced since, so each is watched afresh before it is read.
    for (const watcher of watchers.values()) watcher.close();
    watchers.clear();
    try {
      build(path, observe);
    } catch (error) {
      complain(error);
    }
  };
  rebuild();
}

try {
  const flag = { type: "boolean" } as const;
  const { values, positionals } = parseArgs({
    options: { check: flag, watch: flag, help: { ...flag, short: "h" } },
    allowPositionals: true,
  });
  const [path = MAIN_DOCUMENT, ...extra] = positionals;
  if (values.help) console.log(USAGE);
  else if (extra.length > 0 || (values.check && values.watch)) throw new Error(USAGE);
  else if (values.check) process.exitCode = check(path);
  else if (values.watch) keepBuilding(path);
  else build(path);
} catch (error) {
  complain(error);
  process.exitCode = 1;
}
