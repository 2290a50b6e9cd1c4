// <<file: cli/commands/dump-views.ts>> from appendices/cli/commands/dump.lit.md. Generated: do not edit.
import { isoInstant, isoZone } from "../../format/clock.js";
import type { Decoded } from "../../format/decoder.js";
import { SECOND } from "../../format/events.js";
import { harmless, harmlessJson } from "../../format/text.js";

export function asJson(decoded: Decoded, stored?: Buffer): string {
  const row: Record<string, unknown> = { ...decoded, size: stored?.length };
  row.time = decoded.time / SECOND;
  if ("data" in decoded) row.data = decoded.data?.toString("base64");
  if (decoded.type === "delay") row.delay = decoded.delay / SECOND;
  if (decoded.type === "begin") row.start = decoded.start && isoInstant(decoded.start);
  return `${harmlessJson(row)}\n`;
}

export function asText(decoded: Decoded, stored?: Buffer, mark?: string): string {
  const { session, offset, time, type } = decoded;
  const [summary = "", ...items] = annotate(decoded).map(harmless);
  const place = `offset ${offset}, session ${session}, ${(time / SECOND).toFixed(9)} s`;
  const bytes = stored ?? ("data" in decoded ? decoded.data : undefined);
  return (
    `${place}${mark ? ` [${mark}]` : ""}: ${type}${summary && `, ${summary}`}\n` +
    items.map((item) => `    ${item}\n`).join("") +
    (bytes ? hexLines(bytes, stored ? offset : 0) : "")
  );
}

// <<Annotating a chunk>>
function annotate(decoded: Decoded): string[] {
  const size = "data" in decoded ? decoded.data?.length : 0;
  const count = `${size} ${size === 1 ? "byte" : "bytes"}`;
  switch (decoded.type) {
    case "output": return [decoded.own ? `${count}, from the recorder` : count];
    case "input": return [count];
    case "version": return [`${decoded.version}`];
    case "delay": return [`${(decoded.delay / SECOND).toFixed(9)} s`];
    case "message": return [`the next ${decoded.length} bytes are the recorder's`];
    case "resize": return [`${decoded.columns} columns, ${decoded.rows} rows`];
    case "end": return [`exit status ${decoded.status ?? "unknown"}`];
    case "unknown": return [`type 0x${decoded.code.toString(16)}, ${count}`];
    case "damage": return [decoded.message];
    case "environment":
    case "locale": return ["", ...decoded.entries];
    case "begin": {
      const start = decoded.start ? isoInstant(decoded.start) : "time unknown";
      const zone = decoded.zone === null ? "unknown" : isoZone(decoded.zone);
      return [`${start}, zone ${zone}`];
    }
    default: return ["", ...Object.entries(decoded.fields).map((f) => f.join("="))];
  }
}

// <<Lines of hexadecimal>>
const HEX = Array.from({ length: 256 }, (_, byte) => byte.toString(16).padStart(2, "0"));

function hexLines(bytes: Buffer, offset: number): string {
  let lines = "";
  for (let row = -(offset % 16); row < bytes.length && bytes.length > 0; row += 16) {
    let hex = "";
    let text = "";
    for (let column = 0; column < 16; column++) {
      const byte = row + column < 0 ? undefined : bytes[row + column];
      hex += (column === 8 ? "  " : " ") + (byte === undefined ? "  " : HEX[byte]);
      if (byte === undefined) text += " ";
      else text += byte >= 0x20 && byte < 0x7f ? String.fromCharCode(byte) : ".";
    }
    lines += `  ${(offset + row).toString(16).padStart(8, "0")} ${hex}  |${text}|\n`;
  }
  return lines;
}
