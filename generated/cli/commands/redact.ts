// <<file: cli/commands/redact.ts>> from appendices/cli/commands/redact.lit.md. Generated: do not edit.
// <<What the redact command needs>>
import { concerning, failure } from "../../format/errors.js";
import type { Event, Fields } from "../../format/events.js";
import { readTranscript } from "../../format/reader.js";
import { harmless, harmlessJson } from "../../format/text.js";
import { CopyCheck } from "../../redact/compare.js";
import { makeCopy } from "../../redact/copy.js";
import { RedactionSurvey } from "../../redact/first-pass.js";
import { RemainsSearch } from "../../redact/remains.js";
import { Schedule } from "../../redact/schedule.js";
import { Preparer } from "../../redact/source.js";
import { STANDARD_ITEMS, Wanted } from "../../redact/wanted.js";
import { secretsFor, type Where } from "../../secrets/learn.js";
import { Spool, Store } from "../../timeline/store.js";
import { print, warn } from "../messages.js";
import type { Arguments } from "../options.js";
import { withOutput } from "../output.js";
import { read, type Reading } from "../reading.js";
import { itemsOf } from "./redact-items.js";
import { verdictOn } from "./redact-original.js";

declare const BUILD_VERSION: string;

interface Original {
  readonly events: Spool<Event>;
  readonly survey: RedactionSurvey;
  readonly covers: Where[];
  readonly declaration: (session: number) => Fields;
}

export async function run(args: Arguments): Promise<number> {
  const [path, out] = args.expect(2);
  const wanted = new Wanted(secretsFor(args), itemsOf(args));
  const reading = await read(path, args);
  const key = args.text("sign");
  const rules = { force: args.flag("force"), inputs: [...reading.files, key] };
  const store = new Store(2 ** 23);
  const schedule = await withOutput(out, rules, async (output) => {
    const original = await surveyOriginal(reading, args, wanted, store);
    const copy = new Spool<Buffer>(store, AS_BYTES);
    concerning(path, () => makeCopy(original.events, wanted, original.survey, {
      declaration: original.declaration, key,
      write: (bytes) => copy.push(bytes, bytes.length),
    }));
    const checked = await check(copy, original, wanted).catch((error) => {
      throw failure(path, error);
    });
    for (const bytes of copy) output.write(bytes);
    return checked;
  }).finally(() => store.close());
  tellSchedule(schedule, out, args.flag("json"));
  return reading.exitCode;
}

const AS_BYTES = {
  serialize: (batch: Buffer[]) => Buffer.concat(batch),
  deserialize: (bytes: Buffer) => [bytes],
};

// <<Read the original, and refuse an altered one>>
async function surveyOriginal(
  reading: Reading, args: Arguments, wanted: Wanted, store: Store,
): Promise<Original> {
  const [events, covers] = [new Spool<Event>(store), [] as Where[]];
  const survey = new RedactionSurvey(wanted);
  const preparer = new Preparer(reading.format, (event) => {
    if (event.type === "begin") covers.push(event);
    if (event.type === "details" && event.fields.redacted !== undefined) {
      throw new Error("it is a redacted copy; redact the original again, with all items");
    }
    survey.see(event);
    events.push(event, "data" in event ? event.data?.length : JSON.stringify(event).length);
  });
  for await (const batch of reading.events) {
    concerning(reading.path, () => batch.forEach((event) => preparer.see(event)));
  }
  preparer.finish();
  const { sha256, verdict, sessions } = await verdictOn(reading, args);
  if (verdict === "altered" || reading.exitCode === 1 || covers.length === 0) {
    throw failure(reading.path, "it does not verify, or is damaged; no copy was written");
  }
  concerning(reading.path, () => survey.finish());
  const clock = new Date().toISOString();
  const declaration = (session: number): Fields => ({
    "redacted": sha256, "redacted.verdict": verdict,
    "redacted.signer": sessions[session - 1]?.signer?.fingerprint,
    "redacted.blinded": survey.isBlinded ? "yes" : "no",
    "redacted.clock": clock, "redacted.version": BUILD_VERSION,
  });
  return { events, survey, covers, declaration };
}

// <<Check the copy before it is written>>
async function check(
  copy: Iterable<Buffer>, original: Original, wanted: Wanted,
): Promise<Schedule> {
  const schedule = new Schedule();
  const remains = new RemainsSearch(wanted, original.covers);
  const comparison = new CopyCheck(original.events[Symbol.iterator]());
  for await (const batch of readTranscript(copy)) {
    for (const event of batch) {
      schedule.see(event);
      remains.see(event);
      await comparison.see(event);
    }
  }
  await comparison.finish();
  return schedule;
}

// <<Print the schedule>>
function tellSchedule(schedule: Schedule, out: string, asJson: boolean): void {
  const [rows, notes, { original }] = [schedule.rows(), schedule.notes(), schedule];
  const lines = [
    `${out}: a redacted copy of the ${original?.verdict} file with the SHA-256`,
    `  ${original?.sha256}`,
    ...rows.flatMap(({ item, what, reason, places, first, last }) => [
      `Item ${item}: ${what}`,
      `  Reason  ${reason}`,
      `  Marks   ${places}${first && `, ${first}`}${last === first ? "" : ` to ${last}`}`,
    ]),
    ...notes,
  ];
  const items = rows.map((row) => ({ ...row, item: +row.item, places: +row.places }));
  const text = asJson
    ? harmlessJson({ file: out, original, items, notes })
    : lines.map(harmless).join("\n");
  if (out === "-") process.stderr.write(`${text}\n`);
  else print(`${text}\n`);
  for (const { item, places } of items) {
    if (item > STANDARD_ITEMS && places === 0) warn(`item ${item} was found nowhere`);
  }
}
