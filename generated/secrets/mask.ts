// <<file: secrets/mask.ts>> from appendices/secrets/mask.lit.md. Generated: do not edit.
import { withoutCredentials } from "../format/credentials.js";
import type { Fields } from "../format/events.js";
import type { StyledText } from "../emulator/style.js";
import type { Shown } from "../text/shown.js";
import type { Entry } from "../finder/entry.js";
import { MASK, type Secrets, type Where } from "./learn.js";
import type { Range } from "./strings.js";

export { MASK };

export function maskText(text: string, secrets: Secrets, where: Where): string {
  return replaceRanges({ text, spans: [] }, secrets.find(text, where), MASK).text;
}

// <<Mask an entry>>
export function maskEntry(entry: Entry, secrets: Secrets): [Entry, count: number] {
  if (secrets.shown) return [entry, 0];
  const cwd = entry.cwd && maskText(entry.cwd, secrets, entry);
  const { text, ...rest } = { ...entry, cwd };
  if (text === undefined || entry.kind === "secret") return [rest, 0];
  const count = secrets.find(text, entry).length;
  return [{ ...rest, text: maskText(text, secrets, entry) }, count];
}

// <<Mask the facts of a session>>
export function maskEnvironment(
  entries: readonly string[], secrets: Secrets, where: Where,
): string[] {
  if (secrets.shown) return [...entries];
  return maskWords(withoutCredentials(entries, MASK), secrets, where);
}

export function maskWords(
  words: readonly string[], secrets: Secrets, where: Where,
): string[] {
  return words.map((word) => maskText(word, secrets, where));
}

export function maskFields(fields: Fields, secrets: Secrets, where: Where): Fields {
  return Object.fromEntries(Object.entries(fields).map(
    ([name, value]) => [name, value && maskText(value, secrets, where)],
  ));
}

// <<Mask what was shown>>
export function maskItem(
  item: Shown, secrets: Secrets, where?: Where,
): [Shown, count: number] {
  if (item.kind === "note") return [item, 0];
  if (item.kind !== "screen") {
    const found = secrets.find(item.text, where);
    if (found.length === 0) return [item, 0];
    return [{ ...item, ...replaceRanges(item, found, MASK) }, found.length];
  }
  // <<Mask the rows of a screen>>
  const whole = secrets.find(item.rows.map(({ text }) => text).join(""), where);
  let [end, next, count] = [0, 0, 0];
  const rows = item.rows.map((row) => {
    const [start, inside] = [end, [] as Range[]];
    end += row.text.length;
    for (let range; start < end && (range = whole[next]) && range[0] < end; next++) {
      inside.push([Math.max(range[0], start) - start, Math.min(range[1], end) - start]);
      if (range[1] > end) break;
    }
    const joined = replaceRanges(row, inside, MASK);
    const alone = secrets.find(joined.text, where);
    count += inside.length || alone.length;
    return replaceRanges(joined, alone, MASK);
  });
  return [{ ...item, rows }, count];
}

// <<Replace parts of a styled text>>
/** The ranges are in order, and do not overlap. */
export function replaceRanges(
  old: StyledText, ranges: readonly Range[], by: string,
): StyledText {
  let [text, done] = ["", 0];
  for (const [from, to] of ranges) {
    [text, done] = [text + old.text.slice(done, from) + by, to];
  }
  let [next, shift] = [0, 0];
  const moved = (place: number): number => {
    for (let range; (range = ranges[next]) && range[0] < place; next++) {
      if (place < range[1]) return range[0] + shift + by.length;
      shift += by.length - (range[1] - range[0]);
    }
    return place + shift;
  };
  const spans = old.spans
    .map(({ start, end, style }) => ({ start: moved(start), end: moved(end), style }))
    .filter(({ start, end }) => start < end);
  return { text: text + old.text.slice(done), spans };
}
