// <<file: teseq/events.ts>> from appendices/teseq/events.lit.md. Generated: do not edit.
import { isoInstant } from "../format/clock.js";
import type { Event, Events } from "../format/events.js";
import { fill, spellControl, wrap } from "./lines.js";
import type { Translator } from "./teseq.js";

export async function translateEvents(events: Events, to: Translator): Promise<void> {
  let microseconds = 0;
  for await (const batch of events) {
    for (const event of batch) {
      const words = commentOn(event);
      if (!words && event.type !== "output") continue;
      if (event.type === "begin") to.settle();
      const now = Math.round(event.time / 1000);
      if (now > microseconds) to.note([`@ ${((now - microseconds) / 1e6).toFixed(6)}`]);
      microseconds = now;
      if (event.type === "output") to.push(event.data);
      if (event.type === "input") for (const keys of spellKeys(event.data)) to.note(keys);
      else if (words) to.note(wrap("", words));
    }
  }
}

// <<The comment on an event>>
function commentOn(event: Event): string | undefined {
  switch (event.type) {
    case "input": return "typed";
    case "resize": return `window of ${event.columns} columns and ${event.rows} rows`;
    case "end": return `session ${event.session} ends, status ${event.status ?? "unknown"}`;
    case "begin": {
      const when = event.start ? ` at ${isoInstant(event.start)}` : "";
      return `session ${event.session} begins${when}`;
    }
    case "act": return event.fields.act === "withheld" ? "input withheld" : undefined;
    default: return undefined;
  }
}

// <<Spelling keystrokes>>
function* spellKeys(data: Buffer): Generator<string[]> {
  for (let at = 0; at < data.length; at += 4096) {
    const runs = data.toString("latin1", at, at + 4096).match(/[ -~]{1,68}|[^]/g) ?? [];
    const spell = (run: string): string =>
      /^[ -~]/.test(run) ? `|${run}|` : spellControl(run.charCodeAt(0), true);
    yield fill(" typed", runs.map(spell));
  }
}
