// <<file: convert/asciicast.ts>> from appendices/asciicast.lit.md. Generated: do not edit.
import { toBytes } from "../format/text.js";
import {
  type Header, type Importer, instantOf, integerOf, LONGEST_EVENT, sizeOf, Unreadable,
  type Work,
} from "./importer.js";
import type { Input } from "./inputs.js";
import {
  type Json, objectOf, parseJson, readJsonLines, reportLine, stringOf, stringsOf,
} from "./json.js";

export async function* readAsciicast(out: Importer, input: Input): Work {
  let isRelative = false;
  for await (const lines of readJsonLines(input)) {
    for (const line of lines) {
      const value = parseJson(line.text);
      const header = objectOf(value);
      out.offset = line.offset;
      if (header?.version !== undefined) {
        // <<Begin the session that a header describes>>
        if (header.version !== 2 && header.version !== 3) {
          const what = `asciicast version ${stringOf(header.version)?.slice(0, 20) ?? "?"}`;
          throw new Unreadable(`line ${line.number}: ${what} cannot be read as version 2 or 3`);
        }
        isRelative = header.version === 3;
        out.begin(castHeader(header));
        out.ending = { status: null };
      } else if (out.session === 0 && !line.isLast) {
        throw new Unreadable(`line ${line.number} is not an asciicast header`);
      } else if (out.session === 0 || !readEvent(out, value, isRelative)) {
        reportLine(out, line, "an asciicast event");
      }
    }
    yield;
  }
}

// <<The facts in an asciicast header>>
export function castHeader(header: Json): Header {
  const term = objectOf(header.term) ?? {};
  const variables = { ...objectOf(header.env) };
  variables.TERM ??= term.type;
  const size = sizeOf(term.cols ?? header.width, term.rows ?? header.height);
  const theme = objectOf(term.theme ?? header.theme);
  const start = instantOf(header.timestamp);
  return {
    start,
    size: header.size_unknown === true ? undefined : size,
    environment: Object.entries(variables).flatMap(([name, value]) =>
      stringOf(value) === undefined ? [] : [`${name}=${stringOf(value)}`]),
    fields: {
      date: start ? undefined : stringOf(header.timestamp),
      command: stringOf(header.command), title: stringOf(header.title),
      "idle-limit": stringOf(header.idle_time_limit), emulator: stringOf(term.version),
      tags: stringsOf(header.tags).join(", "), "theme.palette": stringOf(theme?.palette),
      "theme.fg": stringOf(theme?.fg), "theme.bg": stringOf(theme?.bg),
    },
  };
}

// <<Reading an asciicast event>>
function readEvent(out: Importer, value: unknown, isRelative: boolean): boolean {
  if (!Array.isArray(value)) return false;
  const [seconds, code, data = null] = value as unknown[];
  if (typeof seconds !== "number" || typeof code !== "string") return false;
  if (isRelative) out.wait(seconds);
  else out.moveTo(Math.round(seconds * 1e9));
  const text = stringOf(data ?? "");
  if (code === "o" || code === "i") {
    if (text === undefined) return false;
    out.data(code === "o" ? "output" : "input", toBytes(text));
  } else if (code === "r") {
    const [, columns, rows] = /^(\d+)x(\d+)$/.exec(text ?? "") ?? [];
    const size = sizeOf(columns, rows, 0);
    if (size) out.resize(size);
    return size !== undefined || data === null;
  } else if (code === "x") {
    out.ending = { status: integerOf(text, 0, 255) };
  } else {
    const act = code === "m" ? { act: "marker" } : { act: "foreign", code };
    if (code.length + (text?.length ?? 0) > LONGEST_EVENT) return false;
    out.emit({ type: "act", fields: { ...act, text: text ?? "" } });
  }
  return true;
}
