// <<file: redact/fields.ts>> from appendices/redact/fields.lit.md. Generated: do not edit.
import type { Event, Fields } from "../format/events.js";
import { maskEnvironment, maskFields, type SecretFinder } from "../secrets/mask.js";
import { merged } from "../secrets/strings.js";
import { REDACTED } from "./schedule.js";
import type { Wanted } from "./wanted.js";

const FIXED = /^(act|echo|canonical|raw|utf8|unread|seal|status|kind|ambiguous|clock)$/;

export function redactFields(
  event: Event, wanted: Wanted, span: number | undefined,
): [Event, items: Set<number>] {
  const items = new Set<number>();
  const finder: SecretFinder = {
    find: (text, where, placed) =>
      merged(wanted.find(text, where, placed).map(([from, to, item]) => {
        items.add(item);
        return [from, to];
      })),
  };
  if (event.type === "environment") {
    const entries = maskEnvironment(event.entries, finder, event, REDACTED);
    return [{ ...event, entries }, items];
  }
  if (!("fields" in event)) return [event, items];
  const free = Object.entries(event.fields).filter(([name]) => !FIXED.test(name));
  const masked = maskFields(Object.fromEntries(free), finder, event, REDACTED);
  const fields = { ...event.fields, ...masked };
  for (const [name] of span && !/^(details|import)$/.test(event.type) ? free : []) {
    if (!/^(argv\.[1-9]\d*|label|data)$/.test(name)) continue;
    fields[name] = REDACTED;
    items.add(span ?? 0);
  }
  return [{ ...event, fields }, items];
}

// <<Listeners that only count keys>>
export function isSameListener(one: Fields, other: Fields | undefined): boolean {
  const text = (fields?: Fields): string => JSON.stringify({ ...fields, unread: "" });
  return text(one) === text(other);
}
