// <<file: timeline/merge.ts>> from appendices/timeline/order.lit.md. Generated: do not edit.
import { takeOutEcho } from "./echo-line.js";
import type { Segment } from "./first-pass.js";
import { HELD, weightOf } from "./order.js";
import type { Owners } from "./owners.js";
import type { OutputPart, OutputRange, TimelinePart } from "./parts.js";

export function* merge(
  shown: Iterable<OutputPart>, { session, cover, signer }: Segment, owners: Owners,
  ranges: Map<number, OutputRange>,
): Generator<TimelinePart> {
  let [current, index, weight] = [owners.beforeSegment, owners.begin, 0];
  const held: OutputPart[] = [];
  // <<Close the output of entries up to a given one>>
  function* advance(to: number): Generator<TimelinePart> {
    for (; current < to; current++) {
      for (const entry of owners.followersOf(current)) takeOutEcho(held, entry);
      yield* held.splice(0);
      yield { type: "close", session, cover, signer, range: ranges.get(current) };
      ranges.delete(current);
      weight = 0;
      for (let isLine = false; !isLine; index++) {
        if (index === owners.end) return;
        const entry = owners.entries.at(index);
        isLine = entry.kind !== "keys";
        const command = isLine ? owners.commandAt(current + 1) : undefined;
        yield { type: isLine ? "entry" : "keys", entry, masked: 0, command };
      }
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
