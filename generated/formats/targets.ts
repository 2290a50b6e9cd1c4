// <<file: formats/targets.ts>> from appendices/formats/exporting.lit.md. Generated: do not edit.
import type { Happening, Nanoseconds } from "../format/events.js";
import { AsciicastWriter } from "./asciicast/writer.js";
import type { Opening } from "./opening.js";
import { ScriptPlusWriter } from "./script/plus-writer.js";
import { ScriptWriter, type Sink } from "./script/writer.js";
import { TranscriptWriter } from "./transcript-writer.js";
import { TtyrecWriter } from "./ttyrec/writer.js";

// <<What a target and its writer are>>
export interface Writer {
  open(opening: Opening): void;
  write(event: Happening, time: Nanoseconds): void;
  finish?(): void;
}

export interface Target {
  readonly writer: Writer;
  /** The kinds of fact that it holds besides output, as words; or `everything`. */
  readonly holds: string;
  /** The finest time that it holds, if it holds times. */
  readonly unit?: Nanoseconds;
  /** Otherwise, the words for their loss. */
  readonly timeless?: string;
  /** Each session is opened on its own; otherwise they are joined into one. */
  readonly reopens?: boolean;
}

export interface Destination {
  readonly data: Sink;
  readonly timing?: Sink;
  readonly withInput: boolean;
  readonly timestamps?: boolean;
  readonly names?: { readonly data?: string; readonly timing?: string };
  /** Told of anything that is left out for a reason that only a writer sees. */
  readonly lose: (what: string) => void;
}

export function targetOf(format: string, to: Destination): Target {
  switch (format) {
    // <<The formats that can be written>>
    case "forscript":
      return { writer: new TranscriptWriter(to), holds: "everything", unit: 1, reopens: true };
    case "asciicast":
    case "asciicast-v3":
      return { writer: new AsciicastWriter(to, 3), holds: CAST_3, unit: 1000 };
    case "asciicast-v2":
      return { writer: new AsciicastWriter(to, 2), holds: CAST, unit: 1000 };
    case "ttyrec":
      return {
        writer: new TtyrecWriter(to), holds: "start fraction", unit: 1000, reopens: true,
      };
    case "script++":
      return { writer: new ScriptPlusWriter(to), holds: "duration", unit: 1e6 };
    case "script":
    case "script-advanced":
      return scriptTarget(to, format === "script-advanced");
    case "text":
      return textTarget(to);
  }
  throw new Error(`the format ${format} cannot be written`);
}

// <<The targets that script would have written>>
const HEADER = "start size $TERM command";
const CAST = `${HEADER} resize input environment marker title idle-limit theme`;
const CAST_3 = `${CAST} status tags emulator`;

function scriptTarget(to: Destination, advanced: boolean): Target {
  const { data, timing, names, withInput, lose } = to;
  const hasInput = advanced && withInput;
  const writer = new ScriptWriter({
    output: data, input: hasInput ? data : undefined, timing, advanced, lose,
    names: {
      timing: names?.timing, output: names?.data, input: hasInput ? names?.data : undefined,
    },
  });
  const holds = `${HEADER} zone status terminal`;
  const timeless = "times (--timing-out writes them)";
  if (!timing) return { writer, holds: `${holds} sessions`, timeless, reopens: true };
  const more = advanced ? " resize input $SHELL duration" : "";
  return { writer, holds: holds + more, unit: 1000 };
}

// <<The target of plain text>>
function textTarget({ timestamps, lose }: Destination): Target {
  let hasEscape = false;
  const writer: Writer = {
    open: () => {},
    write: (event) => {
      hasEscape ||= event.type === "output" && event.data.includes(0x1b);
    },
    finish: () => {
      if (hasEscape) lose("colours and other control sequences");
    },
  };
  const holds = timestamps ? "sessions start fraction" : "sessions";
  const timeless = timestamps ? "times within a line" : "times (see --timestamps)";
  return { writer, holds, timeless, reopens: true };
}
