// <<file: formats/open.ts>> from appendices/formats/index.lit.md. Generated: do not edit.
import { checkVersion, readTranscript } from "../format/reader.js";
import type { Event, Events, Place } from "../format/events.js";
import { readAsciicast } from "./asciicast/reader.js";
import { readAsciicastV1 } from "./asciicast/reader-v1.js";
import { formatOf, unrecognised } from "./detect.js";
import { importing, type Reader } from "./importer.js";
import { type Input, Inputs } from "./inputs.js";
import { inSlices } from "./lines.js";
import { openTypescript } from "./script/files.js";
import { readScriptPlus } from "./script/plus-reader.js";
import type { Source } from "./source.js";
import { openSudo, sudoFolder } from "./sudo/reader.js";
import { readTlog } from "./tlog/reader.js";
import { readTtyrec } from "./ttyrec/reader.js";

export { openSource, type Source } from "./source.js";

// <<What opening a recording takes and gives>>
export interface OpenOptions {
  /** The name of the format, where it is not to be found from the content. */
  readonly from?: string;
  /** The timing file of a typescript. */
  readonly timing?: string;
  /** The input log of `script -I`. It may be the file itself, as after `script -B`. */
  readonly inputLog?: string;
  /** The bytes of the file, if the caller has opened it already. */
  readonly source?: Source;
  /** Opens every other file, for a caller that wants to watch them being read. */
  readonly open?: (path: string) => Promise<Source>;
}

export interface Recording {
  readonly format: string;
  readonly events: Events;
  /** Every file that is read, companions such as a timing file included. */
  readonly files: readonly string[];
}

export async function openRecording(
  path: string,
  options: OpenOptions = {},
): Promise<Recording> {
  const inputs = new Inputs(options.open);
  // <<Open a folder as a sudo log>>
  const folder = sudoFolder(path, options);
  if (folder !== undefined) return importing(await openSudo(folder, inputs), inputs);
  const input = await inputs.add(path, options.source);
  const format = chooseFormat(input, options);
  // <<Open a transcript>>
  if (format === "forscript") {
    checkVersion(input.head);
    return { format, events: transcriptEvents(input, inputs), files: inputs.paths };
  }
  // <<Open the recording with its format's reader>>
  if (format === "script" || format === "script-advanced") {
    return importing(await openTypescript(input, options, inputs), inputs);
  }
  const readers: Partial<Record<string, Reader>> = {
    "script++": readScriptPlus, ttyrec: readTtyrec, tlog: readTlog,
    asciicast: readAsciicast, "asciicast-v2": readAsciicast, "asciicast-v1": readAsciicastV1,
  };
  const reader = Object.hasOwn(readers, format) ? readers[format] : undefined;
  if (!reader) throw new Error(`there is no format named '${format}'`);
  return importing({ format, source: path, read: (out) => reader(out, input) }, inputs);
}

// <<Choosing the format>>
function chooseFormat({ head }: Input, { from, timing, inputLog }: OpenOptions): string {
  const found = formatOf(head);
  const hasLogs = timing !== undefined || inputLog !== undefined;
  const isFirm = head.length >= 5 && /^(forscript|asciicast|tlog)/.test(found ?? "");
  let format = from ?? (hasLogs && !isFirm ? "script" : found);
  if (format === undefined) throw new Error(unrecognised(head));
  if (format.startsWith("asciicast") && found?.startsWith("asciicast")) format = found;
  if (hasLogs && format !== "script" && format !== "script-advanced") {
    throw new Error(`-T and -I are for typescripts, and this is read as ${format}`);
  }
  return format === "asciicast-v3" ? "asciicast" : format;
}

// <<The events of a transcript, compressed or not>>
async function* transcriptEvents(input: Input, inputs: Inputs): Events {
  let last: Place = { session: 1, offset: 0, time: 0 };
  let slice = 65536;
  for await (const batch of readTranscript(inSlices(input.read(), () => slice))) {
    slice = Math.max(8192, Math.min(2 ** 20, Math.round((slice * 500) / batch.length)));
    last = batch.at(-1) ?? last;
    yield batch;
  }
  const { session, offset, time } = last;
  for (const { kind, message } of inputs.troubles) {
    yield [{ session, offset, time, type: "damage", kind, message } satisfies Event];
  }
}
