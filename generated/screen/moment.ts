// <<file: screen/moment.ts>> from appendices/screen/index.lit.md. Generated: do not edit.
import { WallClock } from "../format/clock.js";
import { coverOf, UNCOVERED } from "../format/cover.js";
import type { Events } from "../format/events.js";
import type { Moment } from "../format/moment.js";
import { Emulator } from "../emulator/emulator.js";
import { type Remark, type Screen, screenOf } from "./screen.js";

// <<Running a recording up to a moment>>
/** The screen, or the reason why there is none. */
export async function screenAt(
  events: Events, moment: Moment | undefined, remark: Remark,
  expectsSeals: () => boolean,
): Promise<Screen | string> {
  let notes: string[] = [];
  const emulator = new Emulator({
    onNote: (message, { offset }) => notes.push(`${message} (offset ${offset})`),
  });
  const clock = new WallClock();
  // <<What is known about the time so far>>
  /** The length of the earlier sessions, and of this one so far. */
  let [earlier, latest] = [0, 0];
  /** This session's zone, in minutes east. */
  let zone = 0;
  /** The time from the moment to the last event shown: zero or less. */
  let beyond = -Infinity;
  let [begun, reached, inSession] = [false, false, false];
  let uncoveredFrom: number | undefined;
  for await (const batch of events) {
    for (const event of batch) {
      if (reached) break;
      // <<Stop if this event comes after the moment>>
      clock.see(event);
      if (event.type === "begin") {
        [earlier, latest, zone] = [earlier + latest, 0, event.zone ?? 0];
      }
      latest = Math.max(latest, event.time);
      let after = -1;
      if (moment && "elapsed" in moment) after = earlier + event.time - moment.elapsed;
      else if (moment) {
        const now = clock.at(event.time);
        if (now === null) return "the recording has no date; give --at in seconds";
        after = Math.floor(now) - (moment.date - (moment.local ? 60_000 * zone : 0));
        if (after > 0 && !begun) return `the recording starts later, at ${clock.iso(0)}`;
      }
      reached = after > 0;
      if (reached) break;
      beyond = after;
      // <<Note where the cover of this screen ends>>
      if (event.type === "begin") [notes, uncoveredFrom] = [[], undefined];
      const changesScreen = event.type === "output" || event.type === "resize";
      if (changesScreen && coverOf(event) === "none") uncoveredFrom ??= event.offset;
      emulator.see(event);
      inSession = event.type === "begin" || (inSession && event.type !== "end");
      begun = true;
    }
  }
  if (!reached && inSession) emulator.finish();
  if (moment && beyond < 0 && !(reached && inSession)) {
    remark(reached || earlier + latest > 0
      ? "no session was running at that time; this is the last screen before it"
      : "the recording has no timing; this is its last screen");
  }
  if (uncoveredFrom !== undefined && expectsSeals()) {
    notes.push(`this screen shows output ${UNCOVERED} (offset ${uncoveredFrom})`);
  }
  return screenOf(emulator, notes);
}
