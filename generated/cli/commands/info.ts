// <<file: cli/commands/info.ts>> from appendices/cli/commands/info.lit.md. Generated: do not edit.
import { describeError } from "../../format/errors.js";
import { Summary } from "../../format/summary.js";
import { harmless, harmlessJson } from "../../format/text.js";
import { judge, type Judgement } from "../../seal/verdict.js";
import { headline } from "../../seal/wording.js";
import { type Secrets, secretsFor } from "../../secrets/learn.js";
import { demandsOf } from "../demands.js";
import { warn } from "../messages.js";
import type { Arguments } from "../options.js";
import { type Output, withOutput } from "../output.js";
import { read, type Reading, sessionOption } from "../reading.js";
import { factsOf, layOut } from "./info-facts.js";

export function run(args: Arguments): Promise<number> {
  const paths = args.expect(1, Infinity);
  sessionOption(args);
  demandsOf(args);
  return withOutput("-", { inputs: paths }, async (output) => {
    const codes: number[] = [];
    for (const path of paths) {
      try {
        const reading = await read(path, args, { use: "bytes" });
        await show(reading, args, output);
        codes.push(reading.exitCode);
      } catch (error) {
        if ((error as NodeJS.ErrnoException).code === "EPIPE") throw error;
        warn(describeError(error));
        codes.push(1);
      }
      output.flush();
    }
    return codes.includes(1) ? 1 : Math.max(...codes);
  });
}

// <<Showing one file's sessions>>
async function show(reading: Reading, args: Arguments, output: Output): Promise<void> {
  const { path: file, format } = reading;
  const [json, secrets] = [args.flag("json"), secretsFor(args)];
  const opening = json
    ? harmlessJson({ file, format, sessions: [] }).slice(0, -2)
    : `${harmless(file)}: ${format} format\n`;
  let count = 0;
  let judgement: Judgement | undefined;
  try {
    for await (const summary of summaries(reading, secrets)) {
      output.write(count++ === 0 ? opening : json ? "," : "");
      const facts = factsOf(summary, reading, secrets);
      const environment = args.flag("environment");
      output.write(json ? harmlessJson(facts) : layOut(facts, reading, environment));
    }
    if (count++ === 0) output.write(opening);
    const unmet = args.flag("signers") ? ["not-signed" as const] : [];
    judgement = reading.verification ?? judge("unsealed", unmet);
  } finally {
    if (count > 0) output.write(closing(judgement, json));
  }
}

function closing(judgement: Judgement | undefined, json: boolean): string {
  const { verdict = null, reason = null, sealVerdict = null } = judgement ?? {};
  if (json) return `],${harmlessJson({ verdict, reason, sealVerdict }).slice(1)}\n`;
  if (!judgement) return "";
  const { word, meaning } = headline(judgement);
  return `\nVerdict: ${word}: ${meaning}\n`;
}

// <<Summing up the sessions of a file>>
const MOST_HELD = 1000;

async function* summaries(reading: Reading, secrets: Secrets): AsyncGenerator<Summary> {
  const held: Summary[] = [];
  const overhear = (reading.overhear = secrets.overhear ?? ((): void => {}));
  try {
    for await (const batch of reading.events) {
      for (const event of batch) {
        if (held.at(-1)?.session !== event.session) held.push(new Summary(event.session));
        held.at(-1)?.see(event);
        overhear(event);
      }
      if (held.length > MOST_HELD) yield* held.splice(0, held.length - 1);
    }
  } finally {
    secrets.finish();
    yield* held;
  }
}
