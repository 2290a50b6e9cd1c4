// <<file: formats/text-writer.ts>> from appendices/formats/exporting.lit.md. Generated: do not edit.
import type { Destination, ExportTarget, FormatWriter } from "./writer.js";

export function textTarget({ timestamps, lose }: Destination): ExportTarget {
  let hasEscape = false;
  const writer: FormatWriter = {
    open: () => {},
    write: (event) => {
      hasEscape ||= event.type === "output" && event.data.includes(0x1b);
    },
    finish: () => {
      if (hasEscape) lose("colours and other control sequences");
    },
  };
  const timeless = timestamps ? "times within a line" : "times (see --timestamps)";
  const holds = timestamps ? (["start", "fraction"] as const) : [];
  return { writer, holds: ["sessions", "assumed", ...holds], timeless, reopens: true };
}
