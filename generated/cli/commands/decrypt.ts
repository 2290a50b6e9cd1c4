// <<file: cli/commands/decrypt.ts>> from appendices/cli/commands/decrypt.lit.md. Generated: do not edit.
import { isatty } from "node:tty";
import { failure } from "../../format/errors.js";
import { InputFiles } from "../../formats/inputs.js";
import { Verifier } from "../../seal/verifier.js";
import { warn } from "../messages.js";
import { type Arguments, UsageError } from "../options.js";
import { withOutput } from "../output.js";

export async function run(args: Arguments): Promise<number> {
  const [from, to] = args.expect(2);
  if (to === "-" && isatty(1)) {
    throw new UsageError("a transcript is not safe to print on a terminal; redirect it");
  }
  const identity = args.all("identity");
  const inputs = new InputFiles({ identity });
  const file = await inputs.add(from).catch((e) => Promise.reject(failure(from, e)));
  if (!file.wrappers.includes("encryption")) throw failure(from, "is not encrypted");
  const verifier = new Verifier({});
  const rules = { force: args.flag("force"), inputs: [from, ...identity] };
  await withOutput(to, rules, async (output) => {
    for await (const block of file.read()) {
      output.write(block);
      verifier.push(block);
    }
  });
  const { verdict, sha256 } = verifier.conclude();
  warn(`SHA-256 of the transcript: ${sha256}`);
  for (const { message } of inputs.troubles) warn(`${from}: ${message}`);
  if (verdict !== "intact") warn(`${from}: the transcript is ${verdict}; see verify`);
  if (verdict === "incomplete") return 3;
  return verdict === "altered" || inputs.troubles.length > 0 ? 1 : 0;
}
