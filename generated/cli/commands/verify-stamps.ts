// <<file: cli/commands/verify-stamps.ts>> from appendices/cli/commands/stamp.lit.md. Generated: do not edit.
import { readdirSync } from "node:fs";
import { basename, dirname } from "node:path";
import { concerning, describeError, failure } from "../../format/errors.js";
import { fromBytes, toBytes } from "../../format/text.js";
import { statusOf } from "../../formats/source.js";
import { amend, type TimeStamp, type Verification } from "../../seal/verdict.js";
import type { Arguments } from "../options.js";

export async function withStamps(
  result: Verification, path: string, args: Arguments,
): Promise<Verification> {
  if (!args.flag("tsa-root")) {
    const remark = "a time stamp lies beside it; --tsa-root checks that";
    return statusOf(`${path}.tsr`) ? amend(result, [], [remark]) : result;
  }
  if (path === "-") throw new Error("--tsa-root looks beside a file, and this is a pipe");
  const { checkStamp, readReply, rootsOf } = await import("./stamp-check.js");
  const [roots, names] = [rootsOf(args), stampsBeside(path)];
  const stamps: TimeStamp[] = [];
  const faults = names.length > 0 ? [] : [`there is no time stamp ${basename(path)}.tsr`];
  for (const name of names) {
    const reply = concerning(name, () => readReply(name));
    try {
      stamps.push(await checkStamp(reply, path, { roots, of: result }));
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code?.match(/^E[A-Z]+$/)) throw error;
      faults.push(describeError(failure(`the time stamp ${basename(name)} fails`, error)));
    }
  }
  stamps.sort((one, other) => one.time.localeCompare(other.time));
  const unmet = faults.map((finding) => ({ reason: "stamp-fails" as const, finding }));
  return amend({ ...result, stamps }, unmet);
}

// <<Finding a file's time stamps>>
export function stampsBeside(path: string): string[] {
  const name = `${basename(path)}.tsr`;
  return concerning(dirname(path), () => readdirSync(toBytes(dirname(path)), "buffer"))
    .map(fromBytes)
    .filter((one) => one.startsWith(name) && /^(\.\d+)?$/.test(one.slice(name.length)))
    .map((one) => `${path}.tsr${one.slice(name.length)}`)
    .sort();
}
