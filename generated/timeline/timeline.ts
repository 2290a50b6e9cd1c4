// <<file: timeline/timeline.ts>> from appendices/timeline/second-pass.lit.md. Generated: do not edit.
import { createHash } from "node:crypto";
import type { Event } from "../format/events.js";
import { type Shown, ShownText } from "../text/shown.js";
import { takeOutEcho } from "./echo-line.js";
import type { Entry } from "../finder/entry.js";
import { maskEntry, maskItem } from "../secrets/mask.js";
import type { OutputPart, OutputRange, TimelinePart } from "./parts.js";
import type { Secrets, Where } from "../secrets/learn.js";
import type { FirstPass } from "./first-pass.js";

export function* timeline(
  firstPass: FirstPass, { styles }: { styles: boolean },
): Generator<TimelinePart> {
  const [events, starts] = [
    firstPass.events[Symbol.iterator](), firstPass.entries[Symbol.iterator](),
  ];
  const entries = firstPass.entries[Symbol.iterator]();
  const items: Shown[] = [];
  const screen = new ShownText((item) => items.push(item), { styles });
  for (const session of firstPass.sessions) {
    yield { type: "session", session };
    // <<Give the timeline of one session>>
    const ranges = new Map<number, OutputRange>();
    const pieces = cut(
      take(events, session.events), take(starts, session.entries), ranges,
    );
    const shown = place(show(pieces, screen, items));
    for (const part of merge(shown, take(entries, session.entries), ranges)) {
      yield mask(part, firstPass.secrets, session);
    }
  }
}

function* take<T>(all: Iterator<T>, count: number): Generator<T, undefined> {
  while (count-- > 0) yield all.next().value as T;
}

// <<Cut the output where each entry's begins>>
function* cut(
  events: Iterable<Event>,
  entries: Iterator<Entry, undefined>,
  ranges: Map<number, OutputRange>,
): Generator<[Event, entry: number]> {
  let [owner, from, bytes, hash] = [0, 0, 0, createHash("sha256")];
  let next = entries.next().value;
  const close = (): void => {
    if (bytes > from) {
      ranges.set(owner, { from, size: bytes - from, sha256: hash.digest("hex") });
    }
    [owner, from, hash] = [owner + 1, bytes, createHash("sha256")];
  };
  for (const event of events) {
    if (event.type !== "output") yield [event, owner];
    for (let at = 0; event.type === "output" && at < event.data.length; ) {
      for (; next && next.output.bytes <= bytes; next = entries.next().value) close();
      const size = Math.min(LARGEST_PIECE, (next?.output.bytes ?? Infinity) - bytes);
      const data = event.data.subarray(at, at + size);
      hash.update(data);
      [at, bytes] = [at + data.length, bytes + data.length];
      yield [{ ...event, data }, owner];
    }
  }
  close();
  while (next) next = entries.next().value;
}

// <<Show the pieces to the screen>>
const LARGEST_PIECE = 4096;

function* show(
  pieces: Iterable<[Event, entry: number]>, screen: ShownText, items: Shown[],
): Generator<OutputPart> {
  const part = (item: Shown): OutputPart => {
    const begunDuring = item.first.entry;
    const erasedDuring = item.kind === "erased" ? item.by.entry : undefined;
    const writtenDuring = item.kind === "screen" ? begunDuring : item.last.entry;
    const during = { begunDuring, writtenDuring, erasedDuring };
    return { type: "shown", item, ...during, under: writtenDuring, masked: 0 };
  };
  for (const [event, entry] of pieces) {
    screen.see(event, entry);
    if (items.length > 0) yield* items.splice(0).map(part);
  }
  screen.finish();
  yield* items.splice(0).map(part);
}

// <<Decide under which entry each item stands>>
function* place(parts: Iterable<OutputPart>): Generator<OutputPart> {
  const held: OutputPart[] = [];
  const settle = (count: number): OutputPart[] => {
    let least = Infinity;
    for (const part of held.toReversed()) {
      const { item } = part;
      part.under = Math.min(part.under, least);
      if (item.kind === "line" && item.text !== "") least = part.under;
    }
    return held.splice(0, count);
  };
  let weight = 0;
  for (const part of parts) {
    held.push(part);
    if ((weight += weightOf(part.item)) < HELD) continue;
    const older = settle(Math.ceil(held.length / 2));
    for (const { item } of older) weight -= weightOf(item);
    yield* older;
  }
  yield* settle(held.length);
}

/** About how many bytes may wait: some two thousand ordinary lines. */
const HELD = 2 ** 20;

export function weightOf(item: Shown): number {
  const texts = item.kind === "screen" ? item.rows : item.kind === "note" ? [] : [item];
  return texts.reduce((sum, { text, spans }) => sum + text.length + 32 * spans.length, 400);
}

// <<Merge entries and output>>
function* merge(
  shown: Iterable<OutputPart>,
  entries: Iterator<Entry, undefined>,
  ranges: Map<number, OutputRange>,
): Generator<TimelinePart> {
  let [current, weight] = [0, 0];
  const held: OutputPart[] = [];
  function* advance(to: number): Generator<TimelinePart> {
    for (; current < to; current++) {
      const entry = entries.next().value;
      if (entry) takeOutEcho(held, entry);
      yield* held.splice(0);
      yield { type: "close", range: ranges.get(current) };
      ranges.delete(current);
      weight = 0;
      if (!entry) return;
      yield { type: "entry", entry, masked: 0 };
    }
  }
  for (const part of shown) {
    if (part.under > current) yield* advance(part.under);
    part.under = current;
    held.push(part);
    if ((weight += weightOf(part.item)) < HELD) continue;
    for (const old of held.splice(0, held.length >> 1)) {
      weight -= weightOf(old.item);
      yield old;
    }
  }
  yield* advance(Infinity);
}

// <<Mask a part of the timeline>>
function mask(part: TimelinePart, secrets: Secrets, where: Where): TimelinePart {
  if (part.type === "shown") [part.item, part.masked] = maskItem(part.item, secrets, where);
  if (part.type !== "entry") return part;
  const [entry, masked] = maskEntry(part.entry, secrets);
  return { type: "entry", entry, masked };
}
