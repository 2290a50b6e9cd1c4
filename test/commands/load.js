import { Finder } from "../../generated/finder/finder.ts";

/** Numbers from 0 up to 1, the same for the same seed. */
export function randomFrom(seed) {
  let state = Math.imul(seed + 1, 0x9e3779b1);
  return () => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return state / 2 ** 32;
  };
}

/** The entries of a session's events, found in this process. */
export function find(events, { all = false } = {}) {
  const entries = [];
  const add = (entry) => entries.push(entry);
  const finder = new Finder({ entry: add, keys: all ? add : undefined });
  events.forEach((event, offset) => finder.see({ time: 0, ...event, session: 1, offset }));
  finder.end();
  return entries;
}

/** Each input or resize with the output that answered it, and the listeners from then to the next. */
function exchangesOf(events) {
  const exchanges = [];
  let listener;
  const exchangeOf = (cause) => ({ cause, output: [], listeners: [listener] });
  for (const event of events) {
    if (event.type === "input") exchanges.push(exchangeOf(event));
    else if (event.type === "resize" && exchanges.length > 0) exchanges.push(exchangeOf(event));
    else if (event.type === "output") exchanges.at(-1)?.output.push(event.data);
    else if (event.type === "listener") exchanges.at(-1)?.listeners.push(event);
    if (event.type === "listener") listener = event;
  }
  return exchanges;
}

/** A process has the terminal in its usual mode when it starts, and restores that to exit. */
function withHandovers(listeners) {
  const usual = { echo: "yes", canonical: "yes", raw: "no", unread: "no" };
  const restored = (event) => ({ ...event, fields: { ...event.fields, ...usual } });
  return listeners.flatMap((event, at) => {
    const before = listeners[at - 1];
    const isHandover = before && before.fields.pid !== event.fields.pid;
    return isHandover ? [restored(before), restored(event), event] : [event];
  });
}

/**
 * The same session as a busy machine might have recorded it. The output is read in other
 * pieces and later, and when the recorder asks the kernel, things may have moved on. Each
 * input still comes after all output of the one before. This is true to life only for a session
 * in which each input was read at once, and not typed during another command.
 */
export function underLoad(events, random) {
  const below = (limit) => Math.floor(random() * limit);
  const first = events.findIndex(({ type }) => type === "input");
  const result = events.slice(0, first);
  let time = result.at(-1).time ?? 0;
  const add = (event) => result.push({ ...event, time: (time += 10 ** (5 + below(5))) });
  for (const { cause, output, listeners } of exchangesOf(events)) {
    if (listeners[0]) add(listeners[0]);
    add(cause);
    const states = withHandovers(listeners.filter(Boolean));
    if (states.length > 0 && /[\r\n]/.test(cause.data ?? "")) add(states[below(states.length)]);
    const data = Buffer.concat(output);
    const longest = [4, 40, 400, Infinity][below(4)];
    for (let at = 0, size; at < data.length; at += size) {
      size = longest === Infinity ? data.length : 1 + below(longest);
      add({ type: "output", data: data.subarray(at, at + size) });
    }
  }
  return result;
}
