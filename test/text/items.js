import { ShownText } from "../../generated/text/shown.ts";
import { eventsFrom } from "../screen/make.js";

export function itemsOf(events, options) {
  const items = [];
  const model = new ShownText((item) => items.push(item), options);
  for (const event of events) model.see(event);
  model.finish();
  return items;
}

/** A line as its text, and any other item behind its kind or its reason. */
export function brief({ kind, reason, text, rows, message }) {
  if (kind === "line") return text;
  return `${reason ?? kind}: ${text ?? message ?? rows.map((row) => row.text).join("|")}`;
}

export const shown = (parts, options) => itemsOf(eventsFrom(parts, options)).map(brief);
