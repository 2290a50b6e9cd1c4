// <<file: cli/commands/redact-items.ts>> from appendices/cli/commands/redact.lit.md. Generated: do not edit.
import { parseMoment } from "../../format/moment.js";
import { MOST_ITEMS } from "../../redact/schedule.js";
import { type Item, STANDARD_ITEMS, standardItems } from "../../redact/wanted.js";
import { type Arguments, UsageError } from "../options.js";

export function itemsOf(args: Arguments): Item[] {
  const items = standardItems();
  let general: string | undefined;
  for (const [name, value] of args.given) {
    const last = items.at(-1);
    if (name === "reason") {
      const open = items.filter(({ fields }) => fields.reason === undefined);
      if (open.length === 0 && (general !== undefined || items.length > STANDARD_ITEMS)) {
        throw new UsageError("a --reason must follow an item that has none");
      }
      if (open.length === 0) general = value;
      for (const item of open) item.fields = { ...item.fields, reason: value };
    } else if (name === "to" && last?.span && !last.span.to) {
      items.push(spanOf(items.pop() ?? last, "to", value));
    } else if (/^(text|entry|from|to)$/.test(name)) {
      items.push(itemOf(items.length + 1, name, value));
    }
  }
  if (items.length > MOST_ITEMS) throw new UsageError(`at most ${MOST_ITEMS} items`);
  const [secrets] = items;
  if (secrets && general !== undefined && items.length === STANDARD_ITEMS) {
    secrets.fields = { ...secrets.fields, reason: general };
  }
  for (const item of items) {
    item.fields = { ...item.fields, reason: item.fields.reason ?? general ?? "none given" };
  }
  return items;
}

// <<Read one item>>
function itemOf(number: number, name: string, value: string): Item {
  if (name === "text") {
    if (value.trim() === "") throw new UsageError("--text is blank");
    return { number, fields: { what: "text" }, text: value };
  }
  if (name !== "entry") return spanOf({ number, fields: { what: "span" } }, name, value);
  if (!/^[1-9]\d*$/.test(value)) {
    throw new UsageError(`--entry takes a number from 1, not '${value}'`);
  }
  return { number, fields: { what: "entry", entry: value }, entry: Number(value) };
}

function spanOf(item: Item, end: string, value: string): Item {
  const moment = parseMoment(value);
  if (!moment) throw new UsageError(`--${end} takes a time or a date, not '${value}'`);
  const from = item.span?.from ?? moment;
  const [start, stop] = [from, moment].map((one) => "date" in one ? one.date : one.elapsed);
  if (("date" in from) === ("date" in moment) && Number(stop) < Number(start)) {
    throw new UsageError("--to is before --from");
  }
  const fields = { ...item.fields, [end]: value };
  return { ...item, fields, span: { ...item.span, [end]: moment } };
}
