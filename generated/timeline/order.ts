// <<file: timeline/order.ts>> from appendices/timeline/order.lit.md. Generated: do not edit.
import type { Shown } from "../text/shown.js";
import type { OutputPart } from "./parts.js";
import { Spool, type Store } from "./store.js";

export function* place(parts: Iterable<OutputPart>): Generator<OutputPart> {
  const held: OutputPart[] = [];
  const settle = (count: number): OutputPart[] => {
    let least = Infinity;
    for (const part of held.toReversed()) {
      const { item } = part;
      if (item.pane === undefined) part.under = Math.min(part.under, least);
      if (item.kind === "line" && item.text !== "" && !item.fullScreen) least = part.under;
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

// <<How much text may wait>>
/** About how many bytes may wait: some two thousand ordinary lines. */
export const HELD = 2 ** 20;

export function weightOf(item: Shown): number {
  if (item.kind === "note") return 400;
  const texts = item.kind === "screen" ? item.rows : [item];
  return texts.reduce((sum, { text, spans }) => sum + text.length + 32 * spans.length, 400);
}

// <<Sort the text of several panes by entry>>
const RUN = 16 * HELD;

export function* sortByEntry(
  parts: Iterable<OutputPart>, store: Store,
): Generator<OutputPart> {
  const runs: { rest: Iterator<OutputPart, undefined>; head?: OutputPart }[] = [];
  let [run, weight] = [[] as OutputPart[], 0];
  const endRun = (): void => {
    const spool = new Spool<OutputPart>(store);
    run.sort((one, other) => one.under - other.under);
    for (const part of run) spool.push(part, weightOf(part.item));
    const rest = spool[Symbol.iterator]();
    runs.push({ rest, head: rest.next().value });
    [run, weight] = [[], 0];
  };
  for (const part of parts) {
    run.push(part);
    if ((weight += weightOf(part.item)) >= RUN) endRun();
  }
  endRun();
  while (runs.some(({ head }) => head)) {
    const least = Math.min(...runs.map(({ head }) => head?.under ?? Infinity));
    for (const one of runs) {
      for (; one.head?.under === least; one.head = one.rest.next().value) yield one.head;
    }
  }
}
