// <<file: formats/registry.ts>> from appendices/formats/registry.lit.md. Generated: do not edit.
import { isTranscript } from "../format/reader.js";
import { castFormatOf, openAsciicast } from "./asciicast/open.js";
import { castTarget } from "./asciicast/writer.js";
import { type ImportJob, oneFile } from "./importer.js";
import type { InputFile, InputFiles, OpenOptions } from "./inputs.js";
import type { ReadFormat, WrittenFormat } from "./names.js";
import { isPuttyLog, readPuttyLog } from "./putty/reader.js";
import { isBsdRecording, readBsdRecording } from "./script/bsd-reader.js";
import { openTypescript } from "./script/files.js";
import { hasHeader } from "./script/frames.js";
import { isScriptPlus, readScriptPlus } from "./script/plus-reader.js";
import { scriptPlusTarget } from "./script/plus-writer.js";
import { startsWithFact } from "./script/timing.js";
import { scriptTarget } from "./script/writer.js";
import { textTarget } from "./text-writer.js";
import { isTlog } from "./tlog/messages.js";
import { readTlog } from "./tlog/reader.js";
import { transcriptTarget } from "./transcript-writer.js";
import { isTtyrec, readTtyrec } from "./ttyrec/reader.js";
import { ttyrecTarget } from "./ttyrec/writer.js";
import type { Destination, ExportTarget } from "./writer.js";

// <<What a format can do>>
export interface CanRead {
  readonly recognises?: (head: Buffer) => boolean;
  /** What `recognises` has seen outweighs a timing file on the command line. */
  readonly isUnmistakable?: true;
  /** `-T` and `-I` may name its companions. */
  readonly takesLogs?: true;
  readonly open?: (
    file: InputFile, wish: OpenOptions & { from: string }, inputs: InputFiles,
  ) => ImportJob | Promise<ImportJob>;
}

export interface CanWrite {
  readonly target: (to: Destination) => ExportTarget;
  /** The file names that suggest it. */
  readonly extension?: RegExp;
  readonly timingFile?: "optional" | "required";
  /** It holds no raw output, and may be printed on a terminal. */
  readonly isPrintable?: true;
  /** It states the digest of its source. */
  readonly namesSource?: true;
  /** Its bytes come from a terminal emulator, and not from its writer. */
  readonly isEmulated?: true;
}

type FormatTable = {
  [Name in ReadFormat | WrittenFormat]:
    (Name extends ReadFormat ? { reads: CanRead } : { reads?: never }) &
    (Name extends WrittenFormat ? { writes: CanWrite } : { writes?: never });
};

// <<The table of formats>>
const CAST = { open: openAsciicast, isUnmistakable: true } as const;
const SCRIPT = { open: openTypescript, takesLogs: true } as const;

const FORMATS: FormatTable = {
  forscript: {
    reads: { recognises: isTranscript, isUnmistakable: true },
    writes: { target: transcriptTarget, namesSource: true },
  },
  "script-bsd": { reads: { recognises: isBsdRecording, open: oneFile(readBsdRecording) } },
  ttyrec: {
    reads: { recognises: isTtyrec, open: oneFile(readTtyrec) },
    writes: { target: ttyrecTarget, extension: /\.(ttyrec|tty)$/ },
  },
  putty: { reads: { recognises: isPuttyLog, open: oneFile(readPuttyLog) } },
  tlog: { reads: { recognises: isTlog, open: oneFile(readTlog), isUnmistakable: true } },
  asciicast: {
    reads: { ...CAST, recognises: (head) => castFormatOf(head) !== undefined },
    writes: { target: castTarget(3), extension: /\.(ascii)?cast$/, isPrintable: true },
  },
  "asciicast-v1": { reads: CAST },
  "asciicast-v2": { reads: CAST, writes: { target: castTarget(2), isPrintable: true } },
  "asciicast-v3": { reads: CAST, writes: { target: castTarget(3), isPrintable: true } },
  "script++": {
    reads: { recognises: isScriptPlus, open: oneFile(readScriptPlus) },
    writes: { target: scriptPlusTarget, extension: /(^|\.)(type)?script\+\+$/ },
  },
  script: {
    reads: { ...SCRIPT, recognises: hasHeader },
    writes: {
      target: scriptTarget("classic"), extension: /(^|\.)(type)?script$/,
      timingFile: "optional",
    },
  },
  "script-advanced": {
    reads: { ...SCRIPT, recognises: startsWithFact },
    writes: { target: scriptTarget("advanced"), timingFile: "required" },
  },
  sudo: { reads: {} },
  text: { writes: {
    target: textTarget, extension: /\.te?xt$/, isPrintable: true, isEmulated: true,
  } },
};

// <<Looking in the table of formats>>
export function formatNamed(name: string): { reads?: CanRead; writes?: CanWrite } {
  return Object.hasOwn(FORMATS, name) ? FORMATS[name as keyof FormatTable] : {};
}

/** The first format in the table that passes the test. */
export function findFormat(
  test: (format: ReturnType<typeof formatNamed>) => boolean | undefined,
): string | undefined {
  return Object.keys(FORMATS).find((name) => test(formatNamed(name)));
}
