// <<file: format/moment.ts>> from appendices/format/moment.lit.md. Generated: do not edit.
import { type Nanoseconds, SECOND } from "./events.js";

export type Moment =
  | { readonly elapsed: Nanoseconds }
  /** Milliseconds since 1970; if `local`, the recording's zone is yet to be taken off. */
  | { readonly date: number; readonly local: boolean };

export function parseMoment(text: string): Moment | undefined {
  if (/^(\d+:([0-5]?\d:)?(?=[0-5]?\d(\.|$)))?(\d+\.?\d*|\.\d+)s?$/.test(text)) {
    const seconds = text.split(":").reduce((sum, part) => 60 * sum + parseFloat(part), 0);
    return { elapsed: Math.round(seconds * SECOND) };
  }
  // <<Read a date and time>>
  const DATE =
    /^(\d{4}-\d\d-\d\d)[T ](\d\d:\d\d)(:\d\d)?([.,]\d+)? ?(Z|UTC|[-+]\d\d(?::?\d\d)?)?$/i;
  const [, day, minute, second = ":00", fraction = "", zone] = DATE.exec(text) ?? [];
  const written = `${day}T${minute}${second}`;
  const whole = Date.parse(`${written}Z`);
  if (Number.isNaN(whole) || !new Date(whole).toISOString().startsWith(written)) return;
  const OFFSET = /([-+])(\d\d):?(\d\d)?/;
  const [, sign = "+", hours = 0, minutes = 0] = OFFSET.exec(zone ?? "") ?? [];
  if (Number(hours) > 23 || Number(minutes) > 59) return;
  const east = Number(`${sign}1`) * (60 * Number(hours) + Number(minutes));
  const milliseconds = Number(fraction.slice(1, 4).padEnd(3, "0"));
  return { date: whole + milliseconds - 60_000 * east, local: zone === undefined };
}
