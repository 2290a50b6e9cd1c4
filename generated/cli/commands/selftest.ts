// <<file: cli/commands/selftest.ts>> from appendices/cli/commands/selftest.lit.md. Generated: do not edit.
import * as os from "node:os";
import { harmless, harmlessJson } from "../../format/text.js";
import { ANSWERS } from "../../selftest/answers.js";
import { PROMISES } from "../../selftest/promises.js";
import { print } from "../messages.js";
import type { Arguments } from "../options.js";
import { resultOf } from "./selftest-trial.js";

declare const BUILD_VERSION: string, BUILD_DIGEST: string;

export function run(args: Arguments): number {
  args.expect(0);
  const facts = {
    time: new Date().toISOString(), version: BUILD_VERSION, digest: BUILD_DIGEST,
    node: process.versions.node, host: os.hostname(),
    system: `${os.type()} ${os.release()} ${os.machine()}`,
  };
  const trials = [...PROMISES, ...ANSWERS].map(resultOf);
  const count = (word: string): number => trials.filter((t) => t.result === word).length;
  const lines = [
    "forscript self-test", "",
    ...Object.entries(facts).map(([name, value]) => name.padEnd(11) + value), "",
    ...trials.flatMap(({ result, claim, cause }) => [
      result.replace("failed", "FAILED").padEnd(11) + claim,
      ...(cause ? [" ".repeat(11) + cause] : []),
    ]), "",
    ["passed", "failed", "not tried"].map((word) => `${count(word)} ${word}`).join(", "),
  ];
  const json = harmlessJson({ ...facts, trials });
  print(`${args.flag("json") ? json : lines.map(harmless).join("\n")}\n`);
  return count("failed") > 0 ? 1 : 0;
}
