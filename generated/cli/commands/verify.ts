// <<file: cli/commands/verify.ts>> from appendices/cli/commands/verify.lit.md. Generated: do not edit.
import { describeError, failure } from "../../format/errors.js";
import { harmless, harmlessJson } from "../../format/text.js";
import { explain, noScript } from "../../seal/explain.js";
import { amend } from "../../seal/verdict.js";
import type { Demands, Judgement, Verification } from "../../seal/verdict.js";
import { inWords } from "../../seal/wording.js";
import { demandsOf } from "../demands.js";
import { print, warn } from "../messages.js";
import { type Arguments, UsageError } from "../options.js";
import { sessionOption } from "../reading.js";
import { verifyFile } from "../verifying.js";
import { withStamps } from "./verify-stamps.js";

const EXIT = { altered: 1, error: 2, incomplete: 3, unsealed: 4, redacted: 5, intact: 0 };

export async function run(args: Arguments): Promise<number> {
  try {
    return await verifyAll(args);
  } catch (error) {
    printNoScript(error, args);
    throw error;
  }
}

// <<Verify each file>>
async function verifyAll(args: Arguments): Promise<number> {
  const paths = args.expect(1, Infinity);
  const demands = demandsOf(args);
  sessionOption(args);
  if (paths.length > 1 && ["expect", "explain", "original"].some((n) => args.flag(n))) {
    throw new UsageError("--expect, --explain and --original take one file");
  }
  const codes: number[] = [];
  for (const path of paths) codes.push(await verifyOne(path, args, demands));
  return Object.values(EXIT).find((code) => codes.includes(code)) ?? EXIT.error;
}

// <<Verify one file, and print the result>>
async function verifyOne(path: string, args: Arguments, demands: Demands): Promise<number> {
  const session = sessionOption(args);
  let code = EXIT.error;
  try {
    const whole = await examine(path, args, demands).catch((error) => {
      throw failure(path, error);
    });
    const sessions = session ? whole.sessions.slice(session - 1, session) : whole.sessions;
    if (session && sessions.length === 0) {
      throw failure(path, `there is no session ${session}`);
    }
    code = exitCodeOf(whole, args);
    print(view(path, args.flag("explain") ? whole : { ...whole, sessions }, demands, args));
    return code;
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === "EPIPE") return code;
    warn(describeError(error));
    printNoScript(error, args);
    return EXIT.error;
  }
}

// <<Hold a file against what lies outside it>>
async function examine(
  path: string, args: Arguments, demands: Demands,
): Promise<Verification> {
  const options = { timing: args.text("log-timing"), identity: args.all("identity") };
  let result = await withStamps(await verifyFile(path, demands, options), path, args);
  const original = args.text("original");
  if (original === undefined) return result;
  if (path === "-") throw new Error("with --original the copy is read twice; name a file");
  const { checkOriginal } = await import("./redact-original.js");
  const finding = await checkOriginal(path, original, args);
  if (finding) return amend(result, [{ reason: "original-differs", finding }]);
  return amend(result, [], [`it differs from ${original} only at its marks`]);
}

// <<Three views of a verdict>>
function exitCodeOf({ verdict, reason }: Judgement, args: Arguments): number {
  if (reason === "not-checked") return EXIT.error;
  return verdict === "redacted" && args.flag("original") ? EXIT.intact : EXIT[verdict];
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
