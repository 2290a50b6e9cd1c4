import { readFileSync } from "node:fs";
import { VERSION_CHUNK } from "../../generated/format/chunks.ts";
import { Encoder } from "../../generated/format/encoder.ts";
import { readTranscript } from "../../generated/format/reader.ts";

/** The bytes of a transcript that holds these events; `time` is in nanoseconds. */
export function encode(events) {
  const encoder = new Encoder();
  const chunks = events.flatMap((event) => encoder.encode(event, event.time ?? 0));
  return Buffer.concat([VERSION_CHUNK, ...chunks]);
}

/** The events of one unsealed session around `events`, whose `data` may be strings. */
export function session(events, { columns = 80, rows = 24, locale = "C.UTF-8", fields = {} } = {}) {
  return [
    { type: "begin", start: { seconds: 1_700_000_000, nanoseconds: 0 }, zone: 60 },
    { type: "environment", entries: ["TERM=xterm", `LANG=${locale}`] },
    { type: "locale", entries: Array(7).fill(locale) },
    { type: "resize", columns, rows },
    { type: "details", fields },
    ...events.map((event) =>
      "data" in event ? { ...event, data: Buffer.from(event.data) } : event,
    ),
    { type: "end", status: 0 },
  ];
}

export async function collect(batches) {
  const events = [];
  for await (const batch of batches) for (const event of batch) events.push(event);
  return events;
}

/** All events of a transcript, given its path or its bytes. */
export function eventsOf(file) {
  return collect(readTranscript([typeof file === "string" ? readFileSync(file) : file]));
}

/** The bytes of all events of one type, without the recorder's own messages. */
export function bytesOf(events, type) {
  return Buffer.concat(events.filter((e) => e.type === type && !e.own).map((e) => e.data));
}
