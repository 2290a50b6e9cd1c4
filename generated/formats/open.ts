// <<file: formats/open.ts>> from appendices/formats/open.lit.md. Generated: do not edit.
import { VERSION_CHUNK } from "../format/chunks.js";
import type { Event, Events, Place } from "../format/events.js";
import { checkVersion, isTranscript, readTranscript } from "../format/reader.js";
import { withAssumptions } from "./assumptions.js";
import { eventsOf, type ImportJob } from "./importer.js";
import { InputFiles, type OpenOptions } from "./inputs.js";
import { inSlices } from "./lines.js";
import { unrecognised } from "./refusal.js";
import { findFormat, formatNamed } from "./registry.js";
import { givenZone } from "./script/dates.js";
import { openSudo, sudoFolder } from "./sudo/reader.js";
import type { Trouble } from "./trouble.js";

export type { OpenOptions };
export { openSource, type Source } from "./source.js";

// <<What opening a recording gives>>
export interface Recording {
  readonly format: string;
  readonly events: Events;
  /** Every file that is read, companions such as a timing file included. */
  readonly files: readonly string[];
  /** The folder, if the recording is one. */
  readonly folder?: string;
  /** Present if the recording is a transcript. Read this or `events`, not both. */
  readonly transcript?: TranscriptBytes;
}

export interface TranscriptBytes {
  /** The transcript itself, with its wrappers taken off. */
  readonly blocks: AsyncIterable<Buffer>;
  readonly wrappers: readonly string[];
  /** What was wrong with the wrappers; complete once the blocks have been read. */
  readonly troubles: readonly Trouble[];
}

// <<Opening a recording of any format>>
export async function openRecording(
  path: string, options: OpenOptions = {},
): Promise<Recording> {
  givenZone(options.zone); // A wrong one is refused whatever the format.
  const assuming = withAssumptions(options);
  const inputs = new InputFiles(options);
  const files = inputs.paths;
  const imported = (job: ImportJob): Recording =>
    ({ format: job.format, events: assuming(eventsOf(job, inputs)), files });
  const folder = sudoFolder(path, options);
  if (folder !== undefined) return { ...imported(await openSudo(folder, inputs)), folder };
  const file = await inputs.add(path, options.source);
  const from = chooseFormat(file.head, options);
  const open = formatNamed(from).reads?.open;
  if (open) return imported(await open(file, { ...options, from }, inputs));
  checkVersion(file.head);
  const blocks = options.through?.(file.read()) ?? file.read();
  const transcript = { blocks, wrappers: file.wrappers, troubles: inputs.troubles };
  const events = assuming(transcriptEvents(transcript));
  return { format: from, events, files, transcript };
}

// <<Choosing the format>>
function chooseFormat(head: Buffer, options: OpenOptions): string {
  const { from, timing, inputLog, lateDelays } = options;
  const likeness = VERSION_CHUNK.filter((byte, at) => head[at] === byte).length;
  const isDamaged = likeness >= 4 && !isTranscript(head);
  const found = findFormat(({ reads }) => !isDamaged && reads?.recognises?.(head));
  const hasLogs = timing !== undefined || inputLog !== undefined;
  const isFirm = head.length >= 5 && formatNamed(found ?? "").reads?.isUnmistakable;
  const format = from ?? (hasLogs && !isFirm ? "script" : found);
  if (format === undefined) throw new Error(unrecognised(head));
  const { reads } = formatNamed(format);
  if (!reads) throw new Error(`there is no format named '${format}'`);
  if (hasLogs && !reads.takesLogs) {
    throw new Error(`-T and -I are for typescripts, and this is read as ${format}`);
  }
  if (lateDelays && timing === undefined) throw new Error("--late-delays needs -T");
  return format;
}

// <<The events of a transcript, compressed or not>>
async function* transcriptEvents({ blocks, troubles }: TranscriptBytes): Events {
  let last: Place = { session: 1, offset: 0, time: 0 };
  let slice = 65536;
  for await (const batch of readTranscript(inSlices(blocks, () => slice))) {
    slice = Math.max(8192, Math.min(2 ** 20, Math.round((slice * 500) / batch.length)));
    last = batch.at(-1) ?? last;
    yield batch;
  }
  const { session, offset, time } = last;
  for (const { kind, message } of troubles) {
    yield [{ session, offset, time, type: "damage", kind, message } satisfies Event];
  }
}
