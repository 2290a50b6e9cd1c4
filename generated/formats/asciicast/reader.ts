// <<file: formats/asciicast/reader.ts>> from appendices/formats/asciicast/reader.lit.md. Generated: do not edit.
import { toBytes } from "../../format/text.js";
import {
  type EventMaker, instantOf, integerOf, LONGEST_EVENT, sizeOf, Unreadable, type Importing,
} from "../importer.js";
import type { InputFile } from "../inputs.js";
import {
  keepForeign, objectOf, parseJson, readJsonLines, reportLine, stringOf, stringsOf,
} from "../json.js";
import { beginWith, JsonMembers } from "../members.js";

export async function* readAsciicast(out: EventMaker, input: InputFile): Importing {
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
        beginCast(out, new JsonMembers(header));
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
export function beginCast(out: EventMaker, header: JsonMembers): void {
  const term = header.within("term");
  const theme = (term.keys.includes("theme") ? term : header).within("theme");
  const side = (newer: string, older: string): number | undefined => {
    const read = (value: unknown): number | null => integerOf(value, -1, 65535);
    return term.take(newer, read) ?? header.take(older, read);
  };
  const stated = sizeOf(side("cols", "width"), side("rows", "height"));
  const isSupplied = header.take("size_unknown", (value) => value === true || null);
  const size = isSupplied ? undefined : stated;
  const start = header.take("timestamp", instantOf);
  const fields = {
    date: header.text("timestamp"), command: header.text("command"),
    title: header.text("title"), "idle-limit": header.text("idle_time_limit"),
    emulator: term.text("version"), tags: header.take("tags", tagsOf),
    "theme.palette": theme.text("palette"),
    "theme.fg": theme.text("fg"), "theme.bg": theme.text("bg"),
  };
  const environment = environmentOf(header.within("env"), term);
  header.drop("version");
  beginWith(out, { start, size, environment, fields }, header);
  out.ending = { status: null };
}

function environmentOf(env: JsonMembers, term: JsonMembers): string[] {
  const variables = new Map(env.keys.map((name) => [name, env.text(name)]));
  const stated = variables.get("TERM");
  const agreed = (type: unknown): string | undefined =>
    stated === undefined || stated === type ? stringOf(type) : undefined;
  variables.set("TERM", term.take("type", agreed) ?? stated);
  const usable = [...variables].filter(([, value]) => value !== undefined);
  return usable.map(([name, value]) => `${name}=${value}`);
}

function tagsOf(list: unknown): string | undefined {
  const tags = stringsOf(list);
  return Array.isArray(list) && list.length === tags.length ? tags.join(", ") : undefined;
}

// <<Reading an asciicast event>>
function readEvent(out: EventMaker, value: unknown, isRelative: boolean): boolean {
  if (!Array.isArray(value)) return false;
  const [seconds, code, data = null] = value as unknown[];
  if (typeof seconds !== "number" || typeof code !== "string") return false;
  if (isRelative) out.wait(seconds);
  else out.moveTo(Math.round(seconds * 1e9));
  const isRead = readData(out, code, data);
  if (isRead && value.length > 3) keepForeign(out, code, value.slice(3));
  return isRead;
}

function readData(out: EventMaker, code: string, data: unknown): boolean {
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
    if (out.ending.status === null && text !== "") keepForeign(out, code, data);
  } else if (code === "m" && text !== undefined && text.length < LONGEST_EVENT) {
    out.emit({ type: "act", fields: { act: "marker", text } });
  } else {
    keepForeign(out, code, text ?? data);
  }
  return true;
}
