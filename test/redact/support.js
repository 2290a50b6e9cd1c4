import { readFileSync } from "node:fs";
import { expect } from "vitest";
import { forscript } from "../support/run.js";
import { bytesOf, eventsOf } from "../support/transcripts.js";

/** Redacts `file`, which must succeed, and returns the copy's path. */
export function redact(file, ...options) {
  const { status, stderr } = forscript(["redact", "--force", file, `${file}.copy`, ...options]);
  expect(status, stderr).toBe(0);
  return `${file}.copy`;
}

export const textOf = (file) => forscript(["convert", file, "-", "--to", "text"]).stdout;

export const blank = (text) => "█".repeat(text.length);

/** The runs of `size` characters of a secret that a file holds, in its bytes, keys or output. */
export async function fragmentsIn(file, secret, size = 4) {
  const events = await eventsOf(file);
  const bare = (type) => `${bytesOf(events, type)}`.replace(/\x1b\[[0-?]*[ -/]*[@-~]|[\0- ]/g, "");
  const unsealed = `${readFileSync(file)}`.replace(/signature=[^\0]*|key=ssh[^\0]*/g, "");
  const all = [unsealed, bare("input"), bare("output")].join("\n");
  const runs = Array.from({ length: secret.length - size + 1 }, (_, at) =>
    secret.slice(at, at + size),
  );
  return runs.filter((run) => all.includes(run));
}
