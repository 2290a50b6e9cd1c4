import * as fs from "node:fs";
import { dirname, join } from "node:path";
import type { OutputFile } from "./expand.js";
import type { Program } from "./program.js";

/** How generated/ differs from what the document says. */
export interface Drift {
  readonly changed: readonly OutputFile[];
  readonly stale: readonly string[];
}

/** Lists all but folders, and follows no link: a link could lead out of generated/. */
function walk(folder: string, prefix = ""): [path: string, isFile: boolean][] {
  return fs.readdirSync(join(folder, prefix), { withFileTypes: true }).flatMap((entry) => {
    const path = prefix + entry.name;
    return entry.isDirectory() ? walk(folder, `${path}/`) : [[path, entry.isFile()]];
  });
}

export function findDrift({ files, target }: Program): Drift {
  const status = fs.lstatSync(target, { throwIfNoEntry: false });
  if (status && !status.isDirectory()) throw new Error(`${target} is not a plain folder`);
  const present = new Map(status ? walk(target) : []);
  const wanted = new Set(files.map((file) => file.path));
  const isCurrent = ({ path, text }: OutputFile): boolean =>
    present.get(path) === true && fs.readFileSync(join(target, path)).equals(Buffer.from(text));
  return {
    changed: files.filter((file) => !isCurrent(file)),
    stale: [...present].filter(([path, isFile]) => !isFile || !wanted.has(path)).map(([p]) => p),
  };
}

function pruneEmpty(folder: string): void {
  for (const entry of fs.readdirSync(folder, { withFileTypes: true })) {
    if (!entry.isDirectory()) continue;
    const path = join(folder, entry.name);
    pruneEmpty(path);
    if (fs.readdirSync(path).length === 0) fs.rmdirSync(path);
  }
}

export function mendDrift({ target }: Program, { changed, stale }: Drift): void {
  fs.mkdirSync(target, { recursive: true });
  for (const path of stale) fs.unlinkSync(join(target, path));
  pruneEmpty(target);
  for (const file of changed) {
    const path = join(target, file.path);
    fs.mkdirSync(dirname(path), { recursive: true });
    fs.writeFileSync(`${path}.partial`, file.text);
    fs.renameSync(`${path}.partial`, path);
  }
}
