// <<file: secrets/mask.ts>> from appendices/secrets/mask.lit.md. Generated: do not edit.
import type { Shown } from "../text/shown.js";
import type { StyledText } from "../emulator/style.js";
import { MASK, type Secrets } from "./learn.js";

type Range = readonly [from: number, to: number];

export function maskItem(item: Shown, secrets: Secrets): [Shown, count: number] {
  if (item.kind === "note") return [item, 0];
  if (item.kind !== "screen") {
    const found = secrets.find(item.text);
    return [
      found.length > 0 ? { ...item, ...replaceRanges(item, found, MASK) } : item,
      found.length,
    ];
  }
  // <<Mask the rows of a screen>>
  const whole = secrets.find(item.rows.map(({ text }) => text).join(""));
  let [end, next, count] = [0, 0, 0];
  const rows = item.rows.map((row) => {
    const [start, inside] = [end, [] as Range[]];
    end += row.text.length;
    for (let range; start < end && (range = whole[next]) && range[0] < end; next++) {
      inside.push([Math.max(range[0], start) - start, Math.min(range[1], end) - start]);
      if (range[1] > end) break;
    }
    const joined = replaceRanges(row, inside, MASK);
    const alone = secrets.find(joined.text);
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
