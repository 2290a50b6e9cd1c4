// <<file: cli/commands/verify-witness.ts>> from appendices/cli/commands/verify-witness.lit.md. Generated: do not edit.
import { failure } from "../../format/errors.js";
import { InputFiles } from "../../formats/inputs.js";
import { openRecording } from "../../formats/open.js";
import type { Verification } from "../../seal/verdict.js";
import { compare } from "../../witness/check.js";
import { WitnessLog } from "../../witness/log.js";
import { firstId, tagOf } from "../../witness/message.js";
import { type Arguments, UsageError } from "../options.js";

export async function withWitness(
  result: Verification, path: string, args: Arguments,
): Promise<Verification> {
  if (path === "-") throw new UsageError("--witness needs a file, not standard input");
  const blame = (name: string) => (error: unknown) => Promise.reject(failure(name, error));
  const options = { identity: args.all("identity"), timing: args.text("log-timing") };
  const { events } = await openRecording(path, options).catch(blame(path));
  const log = new WitnessLog(tagOf((await firstId(events)) ?? ""));
  for (const name of args.all("witness")) {
    const inputs = new InputFiles({});
    await inputs.add(name).then((file) => log.read(file.read())).catch(blame(name));
    if (inputs.troubles[0]) throw failure(name, inputs.troubles[0].message);
  }
  const { transcript } = await openRecording(path, options);
  if (!transcript) throw failure(path, "is no transcript, so no witness can know it");
  return compare(transcript.blocks, log.claims, result).catch(blame(path));
}
