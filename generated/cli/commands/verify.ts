// <<file: cli/commands/verify.ts>> from appendices/cli/commands/verify.lit.md. Generated: do not edit.
import { describeError, failure } from "../../format/errors.js";
import { harmless, harmlessJson } from "../../format/text.js";
import { explain, noScript } from "../../seal/explain.js";
import type { Demands, Judgement, Verification } from "../../seal/verdict.js";
import { inWords } from "../../seal/wording.js";
import { demandsOf } from "../demands.js";
import { print, warn } from "../messages.js";
import { type Arguments, UsageError } from "../options.js";
import { sessionOption } from "../reading.js";
import { verifyFile } from "../verifying.js";

const EXIT = { altered: 1, error: 2, incomplete: 3, unsealed: 4, redacted: 5, intact: 0 };

export async function run(args: Arguments): Promise<number> {
  try {
    return await verifyAll(args);
  } catch (error) {
    printNoScript(error, args);
    throw error;
  }
}

async function verifyAll(args: Arguments): Promise<number> {
  const paths = args.expect(1, Infinity);
  const demands = demandsOf(args);
  const session = sessionOption(args);
  if (paths.length > 1 && (demands.expect || args.flag("explain"))) {
    throw new UsageError("--expect and --explain take one file");
  }
  const codes: number[] = [];
  for (const path of paths) {
    // <<Verify one file, and print the result>>
    try {
      const options = { timing: args.text("log-timing"), identity: args.all("identity") };
      const whole = await verifyFile(path, demands, options).catch((error) => {
        throw failure(path, error);
      });
      const sessions = whole.sessions.filter((one) => (session ?? one.session) === one.session);
      if (session && sessions.length === 0) {
        throw failure(path, `there is no session ${session}`);
      }
      codes.push(exitCodeOf(whole));
      print(view(path, args.flag("explain") ? whole : { ...whole, sessions }, demands, args));
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code === "EPIPE") continue;
      warn(describeError(error));
      codes.push(EXIT.error);
      printNoScript(error, args);
    }
  }
  return Object.values(EXIT).find((code) => codes.includes(code)) ?? EXIT.error;
}

// <<Three views of a verdict>>
function exitCodeOf({ verdict, reason }: Judgement): number {
  return reason === "not-checked" ? EXIT.error : EXIT[verdict];
}

function view(
  file: string, result: Verification, demands: Demands, args: Arguments,
): string {
  const script = args.flag("explain") ? explain(file, result, demands) : undefined;
  if (args.flag("json")) {
    return `${harmlessJson({ file, ...result, explain: script?.join("\n") })}\n`;
  }
  const words = inWords(file, result, demands).map(harmless);
  const comments = words.map((line) => `# ${line}`.trim());
  const lines = script ? [...comments, "", ...script] : words;
  return `${lines.join("\n")}\n`;
}

function printNoScript(error: unknown, args: Arguments): void {
  if (!args.flag("explain")) return;
  const script = noScript(describeError(error)).join("\n");
  try {
    print(`${args.flag("json") ? harmlessJson({ explain: script }) : script}\n`);
  } catch {
    // Nobody reads it, and the first error is the one to report.
  }
}
