import { readdirSync } from "node:fs";
import { join } from "node:path";
import { expect } from "vitest";
import { ROOT, run, scratch } from "./run.js";

let built;

/** Unpacks a platform's kit for the running test. All are built on the first call. */
export function kitFor(platform) {
  built ??= run(["npm", "run", "-s", "kit"], { cwd: ROOT, env: process.env, timeout: 1_800_000 });
  expect(built.status, built.stderr).toBe(0);
  const archive = built.stdout.split(/\s+/).find((word) => word.endsWith(`${platform}.tar.gz`));
  const media = scratch();
  run(["tar", "-xzf", join(ROOT, archive), "-C", media]);
  return { media, kit: join(media, readdirSync(media)[0]) };
}
