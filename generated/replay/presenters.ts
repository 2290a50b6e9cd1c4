// <<file: replay/presenters.ts>> from appendices/replay/safe-output.lit.md. Generated: do not edit.
import { TextDecoder } from "node:util";
import { fromBytes, harmless } from "../format/text.js";
import { SafeFilter } from "./safe-filter.js";

export interface Presenter {
  /** `hidden` says that the result will not be shown. */
  present(data: Buffer, hidden: boolean): Buffer | string;
  /** Called between sessions and at the end; `abrupt` if playback was stopped. */
  restore(abrupt: boolean): string;
  useCharset?(label: string): void;
  /** What to write before and after the job is stopped by Ctrl-Z. */
  suspend?(): string;
  resume?(): string;
}

interface Manner {
  readonly stream: "output" | "input";
  readonly raw: boolean;
  readonly breakLines: boolean;
}

export function presenterOf(manner: Manner, onTerminal: boolean): Presenter {
  const lineBreak = onTerminal ? "\r\n" : "\n";
  const returns = manner.breakLines ? lineBreak : undefined;
  if (manner.raw) return rawBytes(returns);
  if (manner.stream === "input") return keystrokes(lineBreak, returns);
  return safeOutput(onTerminal, returns);
}

// <<Presenting output safely>>
function safeOutput(onTerminal: boolean, returns?: string): Presenter {
  const filter = new SafeFilter();
  let decoder = decoderFor("utf-8");
  let isOpen = false;
  return {
    present(data, hidden) {
      const shown = filter.filter(decoder.decode(data, { stream: true }), hidden);
      if (shown) isOpen = !shown.endsWith("\r\n");
      return returns ? shown.replaceAll("\r", returns) : shown;
    },
    restore() {
      const rest = filter.filter(decoder.decode()) + filter.restore();
      const ending = onTerminal && isOpen ? "\r\n" : "";
      [decoder, isOpen] = [decoderFor("utf-8"), false];
      return rest + ending;
    },
    useCharset: (label) => (decoder = decoderFor(label)),
    suspend: () => filter.suspend(),
    resume: () => filter.resume(),
  };
}

function decoderFor(label: string): TextDecoder {
  try {
    return new TextDecoder(label, { ignoreBOM: true });
  } catch {
    return decoderFor("utf-8");
  }
}

// <<Presenting keystrokes>>
function keystrokes(lineBreak: string, returns?: string): Presenter {
  let held: Buffer = Buffer.alloc(0);
  const show = (bytes: Buffer): string =>
    fromBytes(bytes).replace(/[^\r\n]+|[\r\n]/g, (part) =>
      part === "\n" ? lineBreak : part === "\r" && returns ? returns : harmless(part),
    );
  return {
    present(data) {
      const all = Buffer.concat([held, data]);
      const tail = all.subarray(-3).toString("latin1");
      const unfinished = /([\xc2-\xf4]|[\xe0-\xf4][\x80-\xbf]|[\xf0-\xf4][\x80-\xbf]{2})$/;
      held = all.subarray(all.length - (unfinished.exec(tail)?.[0].length ?? 0));
      return show(all.subarray(0, all.length - held.length));
    },
    restore() {
      const rest = show(held);
      held = Buffer.alloc(0);
      return rest;
    },
  };
}

// <<Presenting raw bytes>>
const COMMON_RESET =
  "\x18\x1b\\\x1b7\x1b[?1047l\x1b[r\x1b8\x1b[?1;9;1000;1002;1003;1004;1006;2004l" +
  "\x1b[?7;25h\x1b[4l\x1b>\x1b(B\x0f\x1b[m\r\n";

function rawBytes(returns?: string): Presenter {
  return {
    present(data) {
      if (!returns) return data;
      return Buffer.from(data.toString("latin1").replaceAll("\r", returns), "latin1");
    },
    restore: (abrupt) => (abrupt ? COMMON_RESET : ""),
  };
}
