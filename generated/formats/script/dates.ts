// <<file: formats/script/dates.ts>> from appendices/formats/script/dates.lit.md. Generated: do not edit.
import { isoZone } from "../../format/clock.js";
import type { Instant } from "../../format/events.js";
import type { ImportedHeader } from "../importer.js";

export const CLOCK = /(\d\d?) ?[:時时시] ?(\d\d) ?[:分분] ?(\d\d)(?:[.,]\d+)?[秒초]?/;

/** `given` is the zone that the user has named, in minutes east of UTC. */
export function parseDate(
  all: string, given?: number,
): { start: Instant; zone: number | null; doubt?: string } | undefined {
  const text = all.slice(0, 300);
  const clock = CLOCK.exec(text);
  if (!clock) return undefined;
  const before = text.slice(0, clock.index);
  const after = text.slice(clock.index + clock[0].length);
  const [year = NaN, month = NaN, day = NaN] = dayOf(`${before} | ${after}`);
  const { zone, doubt } = zoneOf(after.replace(/^ *([ap]m\b)? */i, ""), given);
  // <<Turn a local date into a moment>>
  const [hour = 0, minute = 0, second = 0] = clock.slice(1).map(Number);
  const half = /\b([ap])m\b/i.exec(after)?.[1] ?? /[上下]午|午[前後]|오[전후]/.exec(before)?.[0];
  const hours = half ? (hour % 12) + (/[p下後후]/i.test(half) ? 12 : 0) : hour;
  const local = new Date(Date.UTC(year, month - 1, day, hours, minute, second));
  const exists = local.getUTCDate() === day && local.getUTCMonth() === month - 1;
  if (zone === undefined || !exists || minute > 59 || second > 60) return undefined;
  const seconds = local.getTime() / 1000 - (zone ?? 0) * 60;
  const start = { seconds, nanoseconds: null };
  return seconds > 0 ? { start, zone, doubt } : undefined;
}

// <<The day in a date>>
const MONTHS = [
  /^(jan|jän|ene|gen|sty|янв)/, /^(feb|f[eé]v|lut|фев)/, /^(m[aä]r(?!r)|mrt|мар)/,
  /^(a[pvb]r|kwi|апр)/, /^(ma[yijg]|mei|ма[йя])/, /^(jun|juin|giu|cze|июн)/,
  /^(jul|juil|lug|июл)/, /^(aug|ao[uû]|ago|sie|авг)/, /^(se[pt]|wrz|сен)/,
  /^(o[cktu]t|paź|окт)/, /^(nov|ноя)/, /^(d[eé][cz]|dic|gru|дек)/,
];

function dayOf(text: string): number[] {
  const yearFirst = /(\d{4})[-/.年년] ?(\d\d?)[-/.月월] ?(\d\d?)/.exec(text);
  if (yearFirst) return yearFirst.slice(1).map(Number);
  const dotted = /(\d\d?)\.(\d\d?)\.(\d{4})/.exec(text);
  if (dotted) return dotted.slice(1).map(Number).reverse();
  const [, earlier = "", day, later = ""] =
    /(\p{L}*)\.? *\b(\d\d?)\b[.,]? *(?:de )?(\p{L}*)/u.exec(text.toLowerCase()) ?? [];
  const month = MONTHS.findIndex((name) => name.test(later || earlier)) + 1;
  return [Number(/(?<![-+\d])\d{4}\b/.exec(text)?.[0]), month || NaN, Number(day)];
}

// <<The zone in a date>>
const HOURS_EAST: Partial<Record<string, number>> = {
  Z: 0, UTC: 0, GMT: 0, WET: 0, WEST: 1, CET: 1, CEST: 2, MEZ: 1, MESZ: 2, EET: 2, EEST: 3,
  EST: -5, EDT: -4, CDT: -5, MST: -7, MDT: -6, PST: -8, PDT: -7, AKST: -9, AKDT: -8,
  HST: -10, SAST: 2, HKT: 8, JST: 9, KST: 9, AWST: 8, AEST: 10, AEDT: 11, NZST: 12,
  NZDT: 13,
};

const ALSO_USED: Partial<Record<string, string>> = {
  EST: "Australia until 2014", CDT: "Cuba", PST: "the Philippines", PDT: "the Philippines",
  KST: "North Korea from 2015 to 2018",
};

function zoneOf(text: string, given?: number): { zone?: number | null; doubt?: string } {
  const offset = offsetIn(text);
  if (offset !== undefined) return { zone: text.startsWith("-00:00") ? null : offset };
  const name = /^[A-Z]+\b(?![-+])/.exec(text)?.[0] ?? "";
  const [east, also] = [HOURS_EAST[name], ALSO_USED[name]];
  if (east !== undefined && !also) return { zone: east * 60 };
  if (given !== undefined) {
    return { zone: given, doubt: `the zone ${isoZone(given)} is assumed, as --zone says` };
  }
  if (east === undefined) return {};
  const taken = `the zone ${name} is assumed to be ${isoZone(east * 60)}`;
  const doubt = `${taken}, but the name was also used in ${also} (--zone sets it)`;
  return { zone: east * 60, doubt };
}

function offsetIn(text: string): number | undefined {
  const [offset, sign, hours, minutes = "0"] =
    /^([-+])([01]\d)(?::?([0-5]\d))?(?!\d)/.exec(text) ?? [];
  if (!offset) return undefined;
  return (sign === "-" ? -1 : 1) * (Number(hours) * 60 + Number(minutes)) || 0;
}

export function givenZone(text?: string): number | undefined {
  if (text === undefined) return undefined;
  if (/^(Z|UTC)$/i.test(text)) return 0;
  if (/^[-+](0\d|1[0-4])(:?[0-5]\d)?$/.test(text)) return offsetIn(text);
  throw new Error(`--zone takes an offset from UTC, such as +08:00, not '${text}'`);
}

// <<The start that a header states>>
export function startOf(text = "", zone?: string): ImportedHeader {
  const moment = parseDate(text, givenZone(zone));
  if (moment) {
    const fields = { "assumed.zone": moment.doubt };
    return { start: moment.start, zone: moment.zone, fields };
  }
  const name = /\b[A-Z]{3,5}\b/.exec(text)?.[0];
  const doubt = name && parseDate(text, 0)
    ? `the zone ${name} has no single meaning, so the start is unknown (--zone sets it)`
    : undefined;
  return { fields: { date: /\d/.test(text) ? text : undefined, "assumed.zone": doubt } };
}
