// <<file: formats/tlog/messages.ts>> from appendices/formats/tlog/messages.lit.md. Generated: do not edit.
import { fromBytes } from "../../format/text.js";
import { integerOf } from "../importer.js";
import type { InputFile } from "../inputs.js";
import {
  type Json, memberIn, objectOf, parseJson, readJsonLines, stringOf,
} from "../json.js";
import { type TextLine, textOf } from "../lines.js";

const LOG_STARTS = [
  /^\w{3} [ \d]\d \d\d:/, /^(\w{3} )?\d{4}-\d\d-\d\d[T ]/, /^<\d+>/, // syslog's times
  /^(\d{10}|\[ *\d+)\.\d{6}\]? \S+ \S+: /, /^(-- \w|__[A-Z_]+=|\x1e\{)/, // the journal's
];
const TLOG_IN_LOG = /TLOG_REC|"pos\\?": ?\d.{0,60}"timing\\?":/;

export function isSystemLog(head: Buffer): boolean {
  const isJournal = memberIn(head, "__CURSOR|__REALTIME_TIMESTAMP", '"') !== undefined;
  const text = textOf(head).trimStart();
  return isJournal || LOG_STARTS.some((start) => start.test(text));
}

export function isTlog(head: Buffer): boolean {
  if (isSystemLog(head)) return TLOG_IN_LOG.test(textOf(head));
  return Boolean(memberIn(head, "timing", '"') && memberIn(head, "pos", "[0-9]"));
}

// <<The messages of a tlog file>>
export interface TlogLine {
  readonly line: TextLine;
  /** Absent if the line cannot be read; `expected` may then say more. */
  readonly message?: Json & { timing: string };
  readonly expected?: string;
  readonly key: string;
  readonly position: number;
}

export async function* messagesIn(input: InputFile): AsyncGenerator<TlogLine[]> {
  const isMixed = isSystemLog(input.head);
  for await (const lines of readJsonLines(input)) {
    yield lines.flatMap(({ text, ...place }): TlogLine[] => {
      const unread = { line: { ...place, text: "" }, key: "", position: 0 };
      const payload = isMixed || !text.startsWith("{") ? payloadOf(text) : text;
      if (payload === null) {
        return [{ ...unread, expected: "a whole message (journalctl needs --all)" }];
      }
      const message = objectOf(parseJson(payload));
      const [position, timing] = [integerOf(message?.pos, 0, Infinity), message?.timing];
      if (!message || position === null || typeof timing !== "string") {
        return isMixed && !/^\{ ?"ver"/.test(payload) ? [] : [unread];
      }
      const key = ["host", "rec", "session"].map((name) => stringOf(message[name]));
      const found = { message: { ...message, timing }, position };
      return [{ ...unread, ...found, key: key.join("\0").slice(0, 300) }];
    });
  }
}

// <<Taking a message out of a system log>>
/** Gives `null` for a message of tlog's that the journal has cut or left out. */
function payloadOf(line: string): string | null {
  if (/^\x1e?\{/.test(line)) {
    const entry = objectOf(parseJson(line.slice(line.indexOf("{"))));
    if (!entry) return line.includes("TLOG_REC") ? null : "";
    const { MESSAGE: text, TLOG_REC: recording } = entry;
    if (text === null) return recording === undefined ? "" : null;
    if (!Array.isArray(text)) return stringOf(text)?.trim() ?? "";
    return fromBytes(Buffer.from(text.map((byte) => integerOf(byte, 0, 255) ?? 0))).trim();
  }
  const field = /^(MESSAGE=|[^]{0,4}\0{4}(?=\{))/.exec(line)?.[0];
  if (field) return line.slice(field.length);
  if (line.endsWith(" blob data]") && line.includes("tlog")) return null;
  const brace = line.indexOf("{");
  const prefix = line.slice(0, Math.max(0, brace));
  const isWhole = /^<\d+>1 (\S+ ){5}(-|\[.*\]) \ufeff?$/.test(prefix) ||
    (prefix.includes(": ") && prefix.indexOf(": ") === prefix.trimEnd().length - 1);
  return isWhole ? line.slice(brace) : "";
}
