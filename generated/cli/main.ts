#!/usr/bin/env node
// <<file: cli/main.ts>> from forscript.lit.md. Generated: do not edit.
import { describeError } from "../format/errors.js";
import { takeEnvironment } from "../system/environment.js";
import { commandLine, releaseStandardDescriptors } from "../system/process.js";
import { warn } from "./messages.js";
import { parse, UsageError } from "./options.js";
import { COMMANDS, HELP, RECORDER } from "./table.js";

async function main(words: string[]): Promise<number> {
  const named = COMMANDS.find(({ name }) => name === words[0]);
  const command = named ?? RECORDER;
  try {
    const environment = takeEnvironment();
    const args = parse(command, named ? words.slice(1) : words);
    args.environment = environment;
    const { run } = await (args.flag("help") ? HELP() : command.load());
    return await run(args);
  } catch (error) {
    // <<Name the cause, never a stack trace>>
    if ((error as NodeJS.ErrnoException).code === "EPIPE") return 0;
    warn(describeError(error));
    if ((error as Error).name === UsageError.name) {
      const invocation = named ? `forscript ${named.name}` : "forscript";
      for (const usage of command.usage) warn(`usage: ${invocation} ${usage}`);
      warn(`see '${invocation} --help'`);
    }
    return command.errorExit ?? 1;
  }
}

process.on("exit", releaseStandardDescriptors);
void main(commandLine()).then((code) => process.exit(code));
