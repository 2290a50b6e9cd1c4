// <<file: cli/commands/redact-original.ts>> from appendices/cli/commands/redact.lit.md. Generated: do not edit.
import { SECOND, type Event } from "../../format/events.js";
import { CopyCheck, Difference } from "../../redact/compare.js";
import { Preparer } from "../../redact/source.js";
import type { Verification } from "../../seal/verdict.js";
import { Arguments } from "../options.js";
import { read, type Reading } from "../reading.js";
import { verifyFile } from "../verifying.js";

export async function checkOriginal(
  copyPath: string, originalPath: string, args: Arguments,
): Promise<string | undefined> {
  const plain = only(args, /^(identity)$/);
  const foreign = only(args, /^(identity|log-timing|log-in|input-format|size|zone|late-)/);
  const [copy, original] = [await read(copyPath, plain), await read(originalPath, foreign)];
  copy.tell = original.tell = () => undefined;
  const events = prepared(original);
  const declared: Event[] = [];
  const difference = await compare(copy, events, declared);
  while (!(await events.next()).done); // to its verdict
  return misdeclared(declared, await verdictOn(original, foreign)) ?? difference;
}

/** `--signers` and `--expect` are about the copy, and must not judge the original. */
function only(args: Arguments, names: RegExp): Arguments {
  const chosen = new Arguments(args.command);
  chosen.given.push(...args.given.filter(([name]) => names.test(name)));
  return chosen;
}

// <<Compare two readings>>
async function* prepared(original: Reading): AsyncGenerator<Event> {
  const ready: Event[] = [];
  const preparer = new Preparer(original.format, (event) => ready.push(event));
  for await (const batch of original.events) {
    for (const event of batch) preparer.see(event);
    yield* ready.splice(0);
  }
  preparer.finish();
  yield* ready;
}

async function compare(
  copy: Reading, original: AsyncIterator<Event>, declared: Event[],
): Promise<string | undefined> {
  const comparison = new CopyCheck(original);
  let last = { offset: 0, time: 0 };
  try {
    for await (const batch of copy.events) {
      for (const event of batch) {
        if (event.type === "details") declared.push(event);
        await comparison.see((last = event));
      }
    }
    await comparison.finish();
    return undefined;
  } catch (error) {
    if (!(error instanceof Difference)) throw error;
    const place = `offset ${last.offset}, ${(last.time / SECOND).toFixed(3)} s`;
    return `it departs from the original outside its marks, at ${place}: ${error.message}`;
  }
}

// <<Hold the declaration against the original>>
export async function verdictOn(reading: Reading, args: Arguments): Promise<Verification> {
  if (reading.verification) return reading.verification;
  if (reading.path === "-") throw new Error("only a transcript can come from a pipe");
  const [timing, from] = [args.text("log-timing"), args.text("input-format")];
  return verifyFile(reading.path, {}, { timing, from, inputLog: args.text("log-in") });
}

function misdeclared(declared: Event[], original: Verification): string | undefined {
  if (original.verdict === "altered") return "the file given as the original is altered";
  for (const event of declared) {
    const fields = "fields" in event ? event.fields : {};
    const signer = original.sessions[event.session - 1]?.signer?.fingerprint;
    if (fields.redacted === undefined) return `session ${event.session} is not redacted`;
    if (fields.redacted !== original.sha256) {
      return `it is a copy of another file, whose SHA-256 is ${fields.redacted}`;
    }
    if (fields["redacted.verdict"] !== original.verdict) {
      return `it misstates the original's verdict, which is ${original.verdict}`;
    }
    if (fields["redacted.signer"] !== signer) return "it misstates the original's signer";
  }
  return declared.length === 0 ? "it is no redacted copy" : undefined;
}
