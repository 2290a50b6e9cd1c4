// <<file: cli/commands/verify.ts>> from appendices/cli/commands/verify.lit.md. Generated: do not edit.
import { describeError, failure } from "../../format/errors.js";
import { harmless, harmlessJson } from "../../format/text.js";
import { statusOf } from "../../formats/source.js";
import { explain, noScript } from "../../seal/explain.js";
import { amend } from "../../seal/verdict.js";
import type { Demands, Judgement, Verification } from "../../seal/verdict.js";
import { inWords } from "../../seal/wording.js";
import { demandsOf } from "../demands.js";
import { print, warn } from "../messages.js";
import { Arguments, UsageError } from "../options.js";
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
  demandsOf(args);
  sessionOption(args);
  if (paths.length > 1 && ["expect", "explain", "original"].some((n) => args.flag(n))) {
    throw new UsageError("--expect, --explain and --original take one file");
  }
  const codes: number[] = [];
  for (const path of paths) codes.push(await verifyOne(path, args));
  return gravest(codes);
}

function gravest(codes: readonly number[]): number {
  return Object.values(EXIT).find((code) => codes.includes(code)) ?? EXIT.error;
}

// <<Verify one file, and print the result>>
async function verifyOne(path: string, args: Arguments): Promise<number> {
  const [demands, session] = [demandsOf(args), sessionOption(args)];
  try {
    const isFolder = path !== "-" && statusOf(path)?.isDirectory();
    const ofCase = isFolder ? await verifyFolder(path, args) : undefined;
    if (ofCase !== undefined) return ofCase;
    const whole = await examine(path, args, demands);
    const sessions = session ? whole.sessions.slice(session - 1, session) : whole.sessions;
    if (session && sessions.length === 0) {
      throw failure(path, `there is no session ${session}`);
    }
    tell(view(path, args.flag("explain") ? whole : { ...whole, sessions }, demands, args));
    return exitCodeOf(whole, args);
  } catch (error) {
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
  let result = await verifyFile(path, demands, options).catch((error) => {
    throw failure(path, error);
  });
  result = await withStamps(result, path, args);
  if (args.flag("witness")) {
    const { withWitness } = await import("./verify-witness.js");
    result = await withWitness(result, path, args);
  }
  const original = args.text("original");
  if (original === undefined) return result;
  if (path === "-") throw new Error("--original reads the copy twice; name a file");
  const { checkOriginal } = await import("./redact-original.js");
  const finding = await checkOriginal(path, original, args);
  if (finding) return amend(result, [{ reason: "original-differs", finding }]);
  return amend(result, [], [`it differs from ${original} only at its marks`]);
}

// <<Verify a case folder>>
async function verifyFolder(path: string, args: Arguments): Promise<number | undefined> {
  const { verifyCase } = await import("./verify-case.js");
  const found = await verifyCase(path, args);
  if (!found) return undefined;
  tell(found.text);
  const codes = [exitCodeOf(found.judgement, args)];
  const inside = new Arguments(args.command);
  inside.given.push(...args.given.filter(([name]) => !/^(expect|tsa-root)$/.test(name)));
  for (const file of found.transcripts) codes.push(await verifyOne(file, inside));
  return gravest(codes);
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
  tell(`${args.flag("json") ? harmlessJson({ explain: script }) : script}\n`);
}

/** A closed pipe must not end the work, or it would turn a verdict into success. */
function tell(text: string): void {
  try {
    print(text);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== "EPIPE") throw error;
  }
}
