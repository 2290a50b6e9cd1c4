// <<file: cli/commands/active.ts>> from appendices/cli/commands/active.lit.md. Generated: do not edit.
import { starterOfTerminal } from "../../system/process.js";
import { print } from "../messages.js";
import type { Arguments } from "../options.js";

export function run(args: Arguments): number {
  args.expect(0);
  const words = starterOfTerminal()?.slice(1) ?? [];
  const script = words.find((word) => !word.startsWith("-")) ?? "";
  const isRecorded = /(^|\/)forscript(\.cjs)?$/.test(script);
  if (!args.flag("quiet")) {
    print(`This terminal is ${isRecorded ? "" : "not "}being recorded.\n`);
  }
  return isRecorded ? 0 : 1;
}
