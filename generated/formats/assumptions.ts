// <<file: formats/assumptions.ts>> from appendices/formats/assumptions.lit.md. Generated: do not edit.
import type { Event, Events } from "../format/events.js";
import { sizeOf } from "./importer.js";
import type { OpenOptions } from "./inputs.js";
import { WindowSupplier } from "./window.js";

const MOST_SENTENCES = 20;

export function withAssumptions(options: OpenOptions): (events: Events) => Events {
  // <<Read the size that the user has given>>
  const [, columns, rows] = /^(\d+)x(\d+)$/i.exec(options.size ?? "") ?? [];
  const given = sizeOf(columns, rows);
  if (options.size !== undefined && !given) {
    throw new Error(`--size takes COLUMNSxROWS, such as 132x43, not '${options.size}'`);
  }
  const told = new Set<string>();
  const tell = (sentence: string): void => {
    if (told.has(sentence) || told.size === MOST_SENTENCES) return;
    told.add(sentence);
    options.onAssumption?.(sentence);
  };
  const supplier =
    given || options.use === "screen" ? new WindowSupplier(given, tell) : undefined;
  return async function* (events) {
    for await (const batch of events) {
      for (const event of batch) {
        if (event.type === "import") sentencesIn(event).forEach(tell);
      }
      const ready = supplier?.push(batch) ?? batch;
      if (ready.length > 0) yield ready;
    }
    const rest = supplier?.release() ?? [];
    if (rest.length > 0) yield rest;
  };
}

function sentencesIn({ fields }: Event & { type: "import" }): string[] {
  const names = Object.keys(fields).filter((name) => name.startsWith("assumed."));
  return names.map((name) => fields[name]?.slice(0, 300) ?? "");
}
