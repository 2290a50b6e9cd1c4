// <<file: redact/redraws.ts>> from appendices/redact/redraws.lit.md. Generated: do not edit.
import type { Event } from "../format/events.js";
import { type Shown, ShownText } from "../text/shown.js";
import { isCommon } from "../secrets/common.js";
import { RecentOutput } from "../secrets/recent.js";
import type { ChosenEntry } from "./first-pass.js";
import { TimeSpans } from "./spans.js";
import type { Wanted } from "./wanted.js";

export function wantRedrawnLines(
  events: Iterable<Event>, wanted: Wanted, chosen: readonly ChosenEntry[],
): void {
  if (!wanted.items.some(({ entry, span }) => entry ?? span)) return;
  const spans = new TimeSpans(wanted.items);
  /** For each item, the size of the output when it began. */
  const starts = new Map<number, number>();
  const recent = new RecentOutput();
  const shown = new ShownText((item) => {
    for (const [text, number] of linesOf(item)) {
      const start = starts.get(number);
      if (start === undefined || isCommon(text) || recent.shows(text, start)) continue;
      wanted.lines.add(text, "", `${number}`, number);
    }
  });
  for (const event of events) {
    const item = spans.itemOf(event) ?? chosen.find(({ entry, next }) =>
      event.session === entry.session && event.offset >= entry.offset &&
      event.offset < (next?.offset ?? Infinity))?.item;
    if (item && !starts.has(item)) starts.set(item, recent.size);
    recent.see(event);
    shown.see(event, item);
  }
  shown.finish();
}

// <<The lines that may be drawn again>>
function linesOf(item: Shown): [text: string, item: number][] {
  if (item.kind === "screen") {
    return item.rows.map(({ text, last = item.last }) => [text.trim(), last.entry]);
  }
  if (item.kind === "note" || !item.fullScreen) return [];
  if (item.kind === "line" && (item.typed || item.decoration)) return [];
  if (item.kind === "erased" && item.reason !== "overwritten") return [];
  return [[item.text.trim(), item.last.entry]];
}
