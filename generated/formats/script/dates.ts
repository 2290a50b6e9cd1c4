// <<file: formats/script/dates.ts>> from appendices/formats/script/dates.lit.md. Generated: do not edit.
import type { Instant } from "../../format/events.js";

export const CLOCK = /(\d\d?) ?[:時时시] ?(\d\d) ?[:分분] ?(\d\d)(?:[.,]\d+)?[秒초]?/;

export function parseDate(
  all: string,
): { start: Instant; zone: number | null } | undefined {
  const text = all.slice(0, 300);
  const clock = CLOCK.exec(text);
  if (!clock) return undefined;
  const before = text.slice(0, clock.index);
  const after = text.slice(clock.index + clock[0].length);
  const [year = NaN, month = NaN, day = NaN] = dayOf(`${before} | ${after}`);
  const zone = zoneOf(after.replace(/^ *([ap]m\b)? */i, ""));
  // <<Turn a local date into a moment>>
  const [hour = 0, minute = 0, second = 0] = clock.slice(1).map(Number);
  const half = /\b([ap])m\b/i.exec(after)?.[1] ?? /[上下]午|午[前後]|오[전후]/.exec(before)?.[0];
  const hours = half ? (hour % 12) + (/[p下後후]/i.test(half) ? 12 : 0) : hour;
  const local = new Date(Date.UTC(year, month - 1, day, hours, minute, second));
  const exists = local.getUTCDate() === day && local.getUTCMonth() === month - 1;
  if (zone === undefined || !exists || minute > 59 || second > 60) return undefined;
  const seconds = local.getTime() / 1000 - (zone ?? 0) * 60;
  return seconds > 0 ? { start: { seconds, nanoseconds: null }, zone } : undefined;
}

// <<The day in a date>>
const MONTHS = [
  /^(jan|jän|ene|gen|sty|янв)/, /^(feb|f[eé]v|lut|фев)/, /^(m[aä]r(?!r)|mrt|мар)/,
  /^(a[pvb]r|kwi|апр)/, /^(ma[yijg]|mei|ма[йя])/, /^(jun|juin|giu|cze|июн)/,
  /^(jul|juil|lug|июл)/, /^(aug|ao[uû]|ago|sie|авг)/, /^(se[pt]|wrz|сен)/,
  /^(o[cktu]t|paź|окт)/, /^(nov|ноя)/, /^(d[eé][cz]|dic|gru|дек)/,
];

function dayOf(text: string): number[] {
  const yearFirst = /(\d{4})[-/年년] ?(\d\d?)[-/月월] ?(\d\d?)/.exec(text);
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

function zoneOf(text: string): number | null | undefined {
  const [offset, sign, hours, minutes = "0"] =
    /^([-+])([01]\d)(?::?([0-5]\d))?(?!\d)/.exec(text) ?? [];
  if (offset === "-00:00") return null;
  if (offset) return (sign === "-" ? -1 : 1) * (Number(hours) * 60 + Number(minutes)) || 0;
  const east = HOURS_EAST[/^[A-Z]+\b(?![-+])/.exec(text)?.[0] ?? ""];
  return east === undefined ? undefined : east * 60;
}
