// <<file: timeline/windows.ts>> from appendices/timeline/windows.lit.md. Generated: do not edit.
import type { Entry } from "../finder/entry.js";
import type { FirstPass } from "./first-pass.js";

export function* mergeByTime<T>(
  streams: readonly Iterable<T>[], timeOf: (item: T) => number | undefined,
): Generator<T> {
  /** The next item of each stream; the one that is due is last. */
  const heads: { item: T; time: number; stream: number; rest: Iterator<T> }[] = [];
  const advance = (rest: Iterator<T>, stream: number): void => {
    const next = rest.next();
    if (next.done) return;
    const time = timeOf(next.value) ?? -Infinity;
    const later = heads.findLastIndex(
      (head) => head.time > time || (head.time === time && head.stream > stream),
    );
    heads.splice(later + 1, 0, { item: next.value, time, stream, rest });
  };
  streams.forEach((items, stream) => advance(items[Symbol.iterator](), stream));
  for (let head; (head = heads.pop()); advance(head.rest, head.stream)) yield head.item;
}

// <<The entries of each session, and their times>>
export function entriesBySession({ sessions, entries }: FirstPass): Iterable<Entry>[] {
  function* between(from: number, to: number): Generator<Entry> {
    for (let index = from; index < to; index++) yield entries.at(index);
  }
  let end = 0;
  return Array.from(sessions, (one) => between(end, (end += one.entries + one.keys)));
}

export function timeOfEntry({ time }: Entry): number {
  return time === null ? Infinity : Date.parse(time);
}
