// <<file: cli/walking.ts>> from appendices/cli/walking.lit.md. Generated: do not edit.
import { lstatSync, readdirSync, type Stats, statSync } from "node:fs";
import { describeError, failure } from "../format/errors.js";
import { fromBytes, toBytes } from "../format/text.js";
import { warn } from "./messages.js";
import type { Arguments } from "./options.js";
import { read, type Reading } from "./reading.js";

export async function* recordingsIn(
  paths: readonly string[], args: Arguments, fail: (error: unknown) => void,
): AsyncGenerator<Reading> {
  async function* visit(
    path: string, named: boolean, used: Set<string>,
  ): AsyncGenerator<Reading> {
    // <<Open a recording, or walk a folder>>
    let reading: Reading | undefined;
    let refusal: unknown;
    try {
      reading = await read(path, args);
    } catch (error) {
      refusal = error;
    }
    if (reading) {
      for (const file of reading.files) used.add(file);
      yield reading;
      return;
    }
    if (!isFolder(path)) {
      const unreadable = (refusal as NodeJS.ErrnoException).code !== undefined;
      if (named || unreadable) fail(refusal);
      else if (!used.has(path)) {
        warn(`${describeError(refusal).replace(/; --input-format .*/s, "")}; passed over`);
      }
      return;
    }
    const inside = new Set<string>();
    for (const child of childrenOf(path, fail)) {
      if (!inside.has(child)) yield* visit(child, false, inside);
    }
  }
  for (const path of paths) yield* visit(path, true, new Set());
}

// <<Listing a folder>>
function statusOf(path: string): Stats | undefined {
  try {
    return statSync(toBytes(path));
  } catch {
    return undefined;
  }
}

const isFolder = (path: string): boolean => path !== "-" && !!statusOf(path)?.isDirectory();

function childrenOf(folder: string, fail: (error: unknown) => void): string[] {
  try {
    return readdirSync(toBytes(folder), "buffer")
      .sort((one, other) => one.compare(other))
      .map((name) => `${folder.replace(/\/$/, "")}/${fromBytes(name)}`)
      .filter((path) => lstatSync(toBytes(path)).isDirectory() || statusOf(path)?.isFile());
  } catch (error) {
    fail(failure(folder, error));
    return [];
  }
}
