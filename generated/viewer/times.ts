// <<file: viewer/times.ts>> from appendices/viewer/index.lit.md. Generated: do not edit.
import type { PageSession } from "./data.js";

export function elapsedInWords(time: number): string {
  const seconds = Math.floor(time / 1000);
  const two = (value: number): string => `${value % 60}`.padStart(2, "0");
  return `${Math.floor(seconds / 3600)}:${two(Math.floor(seconds / 60))}:${two(seconds)}`;
}

/** The date and the time of day, `east` minutes from UTC; if they are known. */
export function wallClockAt(
  { origins }: Pick<PageSession, "origins">, time: number, east = 0,
): { date: string; clock: string } | undefined {
  const origin = origins.findLast(([from]) => from <= time)?.[1] ?? NaN;
  const moment = new Date(origin + time + 60_000 * east);
  if (Number.isNaN(moment.getTime())) return undefined;
  const [date = "", clock = ""] = moment.toISOString().split("T");
  return { date, clock: clock.slice(0, 8) };
}

export function shortTime(session: Pick<PageSession, "origins">, time: number): string {
  return wallClockAt(session, time)?.clock ?? `+${elapsedInWords(time)}`;
}

/** Sessions are counted from 0 here, and from 1 in a link. */
export const linkTo = (session: number, time: number): string =>
  `#s=${session + 1}&t=${(time / 1000).toFixed(3)}`;
