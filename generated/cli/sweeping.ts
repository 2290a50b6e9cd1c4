// <<file: cli/sweeping.ts>> from appendices/input-output.lit.md. Generated: do not edit.
import type { Events } from "../format/events.js";

export async function* sweeping(events: Events): Events {
  let collect: (() => void) | undefined;
  let count = 0;
  for await (const batch of events) {
    yield batch;
    count += batch.length;
    if (count < 400_000) continue;
    count = 0;
    collect ??= await collector();
    collect();
  }
}

/** V8 gives `gc` only to a context that is made after the flag is set. */
async function collector(): Promise<() => void> {
  (await import("node:v8")).setFlagsFromString("--expose-gc");
  return (await import("node:vm")).runInNewContext("gc") as () => void;
}
