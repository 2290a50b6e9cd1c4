// <<file: formats/script/frames.ts>> from appendices/formats/script/typescripts.lit.md. Generated: do not edit.
import type { Fields } from "../../format/events.js";
import { type ImportedHeader, integerOf, sizeOf } from "../importer.js";
import { textOf } from "../lines.js";
import { CLOCK, givenZone, parseDate, startOf } from "./dates.js";

export const STARTED = "Script started on ";
const WORD = /^(\S+ )?(s[ck]r[iy]pt|скрипт|сценар|スクリプト|脚本|.令稿|스크립트|betik|gui[oó])/iu;
const BRACKET = /\s?\[(?=(COMMAND|TERM|TTY|COLUMNS)="|<[^\s<>])/;
export const EXIT_CODE = /\[(?!COMMAND=|COLUMNS=)[^\s=[\]]{1,40}=\D(\d+)\D\]\s*$/u;

/** The date is as `ctime` spells it. */
export const BSD_HEADER =
  /^\s*Script started on \w{3} \w{3} [ \d]\d [\d:]{8} \d{4} *\r?\n/;
export const BLANK_LINES = /^[ \t\r\n]*\n/;

export function hasHeader(head: Buffer): boolean {
  return startsWithHeader(textOf(head));
}

export function startsWithHeader(all: string): boolean {
  const text = all.replace(BLANK_LINES, "");
  if (text.startsWith(STARTED)) return true;
  const line = /^[^\0-\x1f]{0,300}/.exec(text)?.[0] ?? "";
  if (!CLOCK.test(line) || EXIT_CODE.test(line) || line.includes("終了")) return false;
  return BRACKET.test(line) || (WORD.test(line) && /\d{4}/.test(line));
}

// <<Recognising a footer>>
export function isFooter(line: string, header: string): boolean {
  if (/[\0-\x1f]/.test(line)) return false;
  if (line.startsWith("Script done on ")) return true;
  return !header.startsWith(STARTED) && (CLOCK.test(line) || WORD.test(line));
}

// <<The facts in a header>>
const CLOSING = /(?:\s?<[^<>"]{1,80}>)?\]([^\]]{0,200})$/;
export type ScriptFacts = Partial<Record<string, string>>;

export function factsOf(all: string): ScriptFacts {
  const [header = "", command] =
    BSD_HEADER.test(all) ? all.split(/\nCommand: (.*)/) : [all];
  const bracket = BRACKET.exec(header);
  const date = header.slice(0, bracket?.index).replace(STARTED, "").trim();
  const facts: ScriptFacts = { START_TIME: date };
  let rest = bracket ? header.slice(bracket.index + bracket[0].length).trimEnd() : "";
  const [closing = "", after = ""] = CLOSING.exec(rest) ?? [];
  rest = rest.slice(0, rest.length - closing.length);
  for (const name of ["LINES", "COLUMNS", "TTY", "TERM"]) {
    const found = new RegExp(`(?:^|\\s)${name}="([^"]*)"$`).exec(rest);
    if (found) [facts[name], rest] = [found[1], rest.slice(0, found.index)];
  }
  const quoted = /^COMMAND="(.*)"$/s.exec(rest)?.[1];
  const UNREAD = ((quoted === undefined ? rest : "") + after).trim();
  return { ...facts, COMMAND: command ?? quoted, UNREAD };
}

export function headerFromFacts(facts: ScriptFacts, zone?: string): ImportedHeader {
  const { fields, ...moment } = startOf(facts.START_TIME, zone);
  const unread = facts.UNREAD?.slice(0, 200);
  const passedOver = unread ? `the header's '${unread}' is not understood` : undefined;
  return {
    ...moment,
    size: sizeOf(facts.COLUMNS, facts.LINES),
    environment: ["TERM", "SHELL"].flatMap((name) =>
      facts[name] ? [`${name}=${facts[name]}`] : []),
    fields: {
      command: facts.COMMAND, terminal: facts.TTY, "assumed.header": passedOver, ...fields,
    },
  };
}

// <<The facts in a footer>>
export function endingOf(
  footer: string, zone?: string,
): { status: number | null; fields?: Fields } {
  const [, code] =
    /^Command exit status: (\d+)/.exec(footer) ?? EXIT_CODE.exec(footer) ?? [];
  const status = integerOf(code, 0, 255);
  const [date = ""] = footer.replace(/^.*\r?\n/, "").split("[", 1);
  const seconds = parseDate(date, givenZone(zone))?.start.seconds;
  const clock = seconds && new Date(seconds * 1000).toISOString();
  const cause = /\[<(.*)(>\]|\]>)/.exec(footer)?.[1];
  const fields = { ...(clock && { clock }), ...(cause && { cause }) };
  return { status, fields: clock || cause ? fields : undefined };
}
