// <<file: cli/commands/verify.ts>> from appendices/cli/commands/verify.lit.md. Generated: do not edit.
import { describeError, failure } from "../../format/errors.js";
import { harmless, harmlessJson } from "../../format/text.js";
import { explain } from "../../seal/explain.js";
import type { Verification } from "../../seal/verdict.js";
import type { Demands } from "../../seal/verifier.js";
import { inWords } from "../../seal/wording.js";
import { print, warn } from "../messages.js";
import { type Arguments, UsageError } from "../options.js";
import { sessionOption } from "../reading.js";
import { demandsOf, verifyFile } from "../verifying.js";

const EXIT = { altered: 1, error: 2, incomplete: 3, unsealed: 4, intact: 0 };

export async function run(args: Arguments): Promise<number> {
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
      const timing = args.text("log-timing");
      const whole = await verifyFile(path, demands, timing).catch((error) => {
        throw failure(path, error);
      });
      const sessions = whole.sessions.filter((one) => (session ?? one.session) === one.session);
      if (session && sessions.length === 0) {
        throw failure(path, `there is no session ${session}`);
      }
      codes.push(EXIT[whole.verdict]);
      print(view(path, args.flag("explain") ? whole : { ...whole, sessions }, demands, args));
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code === "EPIPE") continue;
      warn(describeError(error));
      codes.push(EXIT.error);
    }
  }
  return Object.values(EXIT).find((code) => codes.includes(code)) ?? EXIT.error;
}

// <<Three views of a verdict>>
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
