import { encode, session } from "../support/transcripts.js";

export const out = (data, seconds = 0) => ({ type: "output", data, time: seconds * 1e9 });
export const key = (data, seconds = 0) => ({ type: "input", data, time: seconds * 1e9 });
export const size = (columns, rows) => ({ type: "resize", columns, rows });
export const bytes = (text) => Buffer.from(text, "latin1");

/** The events of a session, given as events or as strings and buffers of output. */
export function eventsFrom(parts, options) {
  const events = parts.map((part) => (part.type ? part : out(part)));
  let time = 0;
  return session(events, options).map((event, offset) => {
    time = Math.max(time, event.time ?? 0);
    return { ...event, session: 1, offset, time };
  });
}

export const transcript = (parts, options) => encode(eventsFrom(parts, options));
