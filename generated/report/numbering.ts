// <<file: report/numbering.ts>> from appendices/report/numbering.lit.md. Generated: do not edit.
import { timeIn } from "../timeline/first-pass.js";
import { mergeByTime, timeOfEntry } from "../timeline/windows.js";
import type { Exhibit } from "./request.js";

export interface SessionNumbers {
  /** Where the session begins among the entries: 2.5 is between the second and third. */
  begins: number;
  /** By the entry's number in its session; 0 stands for the output before the first. */
  readonly entries: number[];
}

/** For each exhibit, the numbers of each of its sessions. */
export function numberEntries(
  exhibits: readonly Exhibit[], byTime: boolean,
): SessionNumbers[][] {
  const all = exhibits.map((): SessionNumbers[] => []);
  const streams = exhibits.map((exhibit, at) => momentsOf(exhibit, all[at] ?? []));
  let last = 0;
  const moments = mergeByTime(streams, ({ time }) => (byTime ? time : 0));
  for (const { numbers, isEntry } of moments) {
    if (isEntry) numbers.entries.push(++last);
    else numbers.begins = last + 0.5;
  }
  return all;
}

// <<The moments of an exhibit>>
function* momentsOf(
  { firstPass }: Exhibit, sessions: SessionNumbers[],
): Generator<{ time: number; numbers: SessionNumbers; isEntry: boolean }> {
  const entries = firstPass.entries[Symbol.iterator]();
  for (const session of firstPass.sessions) {
    const [numbers, start] = [{ begins: 0, entries: [0] }, timeIn(session, 0)];
    sessions.push(numbers);
    yield { time: start ? Date.parse(start) : Infinity, numbers, isEntry: false };
    for (let left = session.entries + session.keys; left > 0; left--) {
      const entry = entries.next().value;
      if (!entry || entry.kind === "keys") continue;
      yield { time: timeOfEntry(entry), numbers, isEntry: true };
    }
  }
}
