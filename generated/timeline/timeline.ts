// <<file: timeline/timeline.ts>> from appendices/timeline/index.lit.md. Generated: do not edit.
import { createHash } from "node:crypto";
import type { Event } from "../format/events.js";
import { type Shown, ShownText } from "../text/shown.js";
import { takeOutEcho } from "./echo-line.js";
import type { Entry } from "../finder/entry.js";
import { maskItem } from "../secrets/mask.js";
import type { Passage, ShownPassage, Stretch } from "./passage.js";
import type { Secrets } from "../secrets/learn.js";
import type { Survey } from "./first-pass.js";

export function* account(
  survey: Survey, { secrets, styles }: { secrets?: Secrets; styles: boolean },
): Generator<Passage> {
  const [events, starts] = [
    survey.events[Symbol.iterator](), survey.entries[Symbol.iterator](),
  ];
  const entries = survey.entries[Symbol.iterator]();
  const items: Shown[] = [];
  const screen = new ShownText((item) => items.push(item), { styles });
  for (const session of survey.sessions) {
    yield { type: "session", session };
    // <<Give the account of one session>>
    const stretches = new Map<number, Stretch>();
    const pieces = cut(
      take(events, session.events), take(starts, session.entries), stretches,
    );
    const shown = place(show(pieces, screen, items));
    for (const passage of merge(shown, take(entries, session.entries), stretches)) {
      yield secrets ? mask(passage, secrets) : passage;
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
  stretches: Map<number, Stretch>,
): Generator<Event> {
  let [owner, from, bytes, hash] = [0, 0, 0, createHash("sha256")];
  let next = entries.next().value;
  const close = (): void => {
    if (bytes > from) {
      stretches.set(owner, { from, size: bytes - from, sha256: hash.digest("hex") });
    }
    [owner, from, hash] = [owner + 1, bytes, createHash("sha256")];
  };
  for (const event of events) {
    if (event.type !== "output") yield { ...event, session: owner };
    for (let at = 0; event.type === "output" && at < event.data.length; ) {
      for (; next && next.output.bytes <= bytes; next = entries.next().value) close();
      const size = Math.min(LARGEST_PIECE, (next?.output.bytes ?? Infinity) - bytes);
      const data = event.data.subarray(at, at + size);
      hash.update(data);
      [at, bytes] = [at + data.length, bytes + data.length];
      yield { ...event, data, session: owner };
    }
  }
  close();
  while (next) next = entries.next().value;
}

// <<Show the pieces to the screen>>
const LARGEST_PIECE = 4096;

function* show(
  pieces: Iterable<Event>, screen: ShownText, items: Shown[],
): Generator<ShownPassage> {
  const passage = (item: Shown): ShownPassage => {
    const writer = (item.kind === "screen" ? item.first : item.last).session;
    const eraser = item.kind === "erased" ? item.by.session : undefined;
    return { type: "shown", item, writer, eraser, under: writer, masked: 0 };
  };
  for (const piece of pieces) {
    screen.see(piece);
    if (items.length > 0) yield* items.splice(0).map(passage);
  }
  screen.finish();
  yield* items.splice(0).map(passage);
}

// <<Decide under which entry each item stands>>
function* place(passages: Iterable<ShownPassage>): Generator<ShownPassage> {
  const held: ShownPassage[] = [];
  const settle = (count: number): ShownPassage[] => {
    let least = Infinity;
    for (const passage of held.toReversed()) {
      const { item } = passage;
      passage.under = Math.min(passage.under, least);
      if (item.kind === "line" && item.text !== "") least = passage.under;
    }
    return held.splice(0, count);
  };
  let weight = 0;
  for (const passage of passages) {
    held.push(passage);
    if ((weight += weightOf(passage.item)) < HELD) continue;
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
  shown: Iterable<ShownPassage>,
  entries: Iterator<Entry, undefined>,
  stretches: Map<number, Stretch>,
): Generator<Passage> {
  let [current, weight] = [0, 0];
  const held: ShownPassage[] = [];
  function* advance(to: number): Generator<Passage> {
    for (; current < to; current++) {
      const entry = entries.next().value;
      if (entry) takeOutEcho(held, entry);
      yield* held.splice(0);
      yield { type: "close", stretch: stretches.get(current) };
      stretches.delete(current);
      weight = 0;
      if (!entry) return;
      yield { type: "entry", entry, masked: 0 };
    }
  }
  for (const passage of shown) {
    if (passage.under > current) yield* advance(passage.under);
    passage.under = current;
    held.push(passage);
    if ((weight += weightOf(passage.item)) < HELD) continue;
    for (const old of held.splice(0, held.length >> 1)) {
      weight -= weightOf(old.item);
      yield old;
    }
  }
  yield* advance(Infinity);
}

// <<Mask a passage>>
function mask(passage: Passage, secrets: Secrets): Passage {
  if (passage.type === "shown") {
    [passage.item, passage.masked] = maskItem(passage.item, secrets);
  }
  if (passage.type !== "entry") return passage;
  const { entry } = passage;
  const masked = entry.kind === "secret" ? 0 : secrets.find(entry.text ?? "").length;
  return { type: "entry", entry: secrets.hide(entry), masked };
}
