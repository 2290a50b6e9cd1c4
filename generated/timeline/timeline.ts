// <<file: timeline/timeline.ts>> from appendices/timeline/second-pass.lit.md. Generated: do not edit.
import { createHash, type Hash } from "node:crypto";
import type { Event } from "../format/events.js";
import type { Secrets } from "../secrets/learn.js";
import { maskEntry, maskItem } from "../secrets/mask.js";
import { type Shown, ShownText } from "../text/shown.js";
import { doubtOwners } from "./doubts.js";
import type { FirstPass, Segment } from "./first-pass.js";
import { merge } from "./merge.js";
import { place, sortByEntry } from "./order.js";
import { Owners } from "./owners.js";
import type { OutputPart, OutputRange, TimelinePart } from "./parts.js";

// <<The timeline, masked and unmasked>>
export interface TimelineOptions {
  /** Keep every style, and not only what is concealed. */
  readonly styles: boolean;
  /** If false, no output is hashed, and no part has a range. */
  readonly ranges?: boolean;
}

export function* timeline(
  firstPass: FirstPass, options: TimelineOptions,
): Generator<TimelinePart> {
  for (const part of unmaskedTimeline(firstPass, options)) {
    yield maskPart(part, firstPass.secrets);
  }
}

export function maskPart(part: TimelinePart, secrets: Secrets): TimelinePart {
  if (part.type === "session" || part.type === "close") return part;
  if (part.type === "shown") {
    const [item, masked] = maskItem(part.item, secrets, part);
    if (item === part.item && !part.echo) return part;
    const echo = part.echo && {
      ...part.echo, item: maskItem(part.echo.item, secrets, part)[0],
    };
    return { ...part, item, masked, echo };
  }
  const [entry, masked] = maskEntry(part.entry, secrets);
  return { ...part, entry, masked };
}

export function* unmaskedTimeline(
  firstPass: FirstPass, { styles, ranges: hashes = true }: TimelineOptions,
): Generator<TimelinePart> {
  const events = firstPass.events[Symbol.iterator]();
  const items: Shown[] = [];
  const screen = new ShownText((item) => items.push(item), { styles });
  let owners: Owners | undefined;
  for (const session of firstPass.sessions) {
    yield { type: "session", session };
    owners = new Owners(firstPass.entries, owners?.end ?? 0);
    for (const segment of session.segments) {
      owners.addSegment(segment);
      const ranges = new Map<number, OutputRange>();
      let pieces = cut(take(events, segment.events), segment, owners);
      if (hashes) pieces = hash(pieces, segment, owners, ranges);
      let shown = place(show(pieces, screen, items, segment, owners));
      if (owners.hasPanes) shown = sortByEntry(shown, firstPass.store);
      yield* doubtOwners(merge(shown, segment, owners, ranges), owners);
    }
  }
}

function* take<T>(all: Iterator<T>, count: number): Generator<T, undefined> {
  while (count-- > 0) yield all.next().value as T;
}

// <<Cut the output where each entry's begins>>
const LARGEST_PIECE = 4096;
type NumberedEvent = readonly [Event, latest: number];

function* cut(
  events: Iterable<Event>, segment: Segment, owners: Owners,
): Generator<NumberedEvent> {
  let [latest, bytes] = [owners.beforeSegment, segment.bytesBefore];
  for (const event of events) {
    if (event.type !== "output") yield [event, latest];
    for (let at = 0; event.type === "output" && at < event.data.length; ) {
      while (owners.startOf(latest + 1, event.time) <= bytes) latest++;
      const size = Math.min(LARGEST_PIECE, owners.startOf(latest + 1, event.time) - bytes);
      const piece = at === 0 && size >= event.data.length
        ? event : { ...event, data: event.data.subarray(at, at + size) };
      [at, bytes] = [at + piece.data.length, bytes + piece.data.length];
      yield [piece, latest];
    }
  }
}

// <<Hash the output of each entry>>
function* hash(
  pieces: Iterable<NumberedEvent>, segment: Segment, owners: Owners,
  ranges: Map<number, OutputRange>,
): Generator<NumberedEvent> {
  const open = new Map<number, { from: number; digest: Hash }>();
  let bytes = segment.bytesBefore;
  const closeAllBut = (running: readonly number[]): void => {
    for (const [entry, { from, digest }] of open) {
      if (running.includes(entry)) continue;
      ranges.set(entry, { from, size: bytes - from, sha256: digest.digest("hex") });
      open.delete(entry);
    }
  };
  for (const piece of pieces) {
    const [event, latest] = piece;
    if (event.type === "output") {
      const running = owners.runningAt(latest);
      closeAllBut(running);
      for (const entry of running) {
        const range = open.get(entry) ?? { from: bytes, digest: createHash("sha256") };
        range.digest.update(event.data);
        open.set(entry, range);
      }
      bytes += event.data.length;
    }
    yield piece;
  }
  closeAllBut([]);
}

// <<Show the pieces to the screen>>
function* show(
  pieces: Iterable<NumberedEvent>, screen: ShownText, items: Shown[],
  { session, cover, signer }: Segment, owners: Owners,
): Generator<OutputPart> {
  const partOf = (item: Shown): OutputPart => {
    const written = item.kind === "screen" ? item.first : item.last;
    const { owner, ownerUnknown } = owners.ownerOf(item, written);
    const isAtOnce = item.first.entry === written.entry || item.pane !== undefined;
    return {
      type: "shown", session, cover, signer, item, masked: 0,
      command: ownerUnknown ? undefined : owners.commandAt(owner),
      under: owner, begunDuring: isAtOnce ? owner : item.first.entry, writtenDuring: owner,
      erasedDuring: item.kind === "erased" ? item.by.entry : undefined, ownerUnknown,
      undecided: written.entry >= owners.undecidedFrom || undefined,
    };
  };
  let hasEnded = false;
  for (const [event, latest] of pieces) {
    hasEnded ||= event.type === "end";
    screen.see(event, latest);
    if (items.length > 0) yield* items.splice(0).map(partOf);
  }
  screen.finish();
  const undecided = (cover !== "none" && !hasEnded) || undefined;
  yield* items.splice(0).map((item) => ({ ...partOf(item), undecided }));
}
