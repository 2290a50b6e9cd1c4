// <<file: report/sections/words.ts>> from appendices/report/sections/words.lit.md. Generated: do not edit.
import { isoZone } from "../../format/clock.js";
import { type Nanoseconds, SECOND } from "../../format/events.js";
import type { Fact } from "../document.js";
import type { ReportRequest } from "../request.js";

export function when(
  iso: string | null, zone: number | null, elapsed: Nanoseconds,
): string {
  if (iso === null) return `${(elapsed / SECOND).toFixed(3)} s after the start`;
  const [date = "", time = ""] = iso.slice(0, -1).split("T");
  const local = new Date(Date.parse(iso) + 60_000 * (zone ?? NaN));
  if (!zone || Number.isNaN(local.getTime())) return `${date} ${time} UTC`;
  const [localDate, localTime = ""] = local.toISOString().split("T");
  const day = localDate === date ? "" : `${localDate} `;
  return `${date} ${time} UTC (${day}${localTime.slice(0, 8)} at ${isoZone(zone)})`;
}

export function count(number: number, one: string, many = `${one}s`): string {
  return `${`${number}`.replace(/\B(?=(\d{3})+$)/g, ",")} ${number === 1 ? one : many}`;
}

export const oneLine = (text: string): string => text.replace(/\s+/g, " ").trim();

export const capital = (text: string): string =>
  text.replace(/^./, (first) => first.toUpperCase());

export const sentence = (text: string): string => `${capital(text)}.`;

// <<Quoting a recorded value>>
export const LONGEST_VALUE = 1000;

/** Where to cut `text` near `at` without splitting a character. */
export const cutPoint = (text: string, at: number): number =>
  (text.codePointAt(at - 1) ?? 0) > 0xffff ? at - 1 : at;

export function clip(text: string, most: number): string {
  return text.length > most ? `${text.slice(0, cutPoint(text, most))}[…]` : text;
}

export function quote(text: string, { lines }: ReportRequest): string {
  return clip(text, lines === Infinity ? Infinity : LONGEST_VALUE);
}

export function recorded(
  label: string, value: string | undefined, request: ReportRequest,
): Fact {
  return value
    ? { label, value: quote(value, request), exact: true }
    : { label, value: ABSENT };
}

export const ABSENT = "not recorded";
