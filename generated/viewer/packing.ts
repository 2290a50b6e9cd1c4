// <<file: viewer/packing.ts>> from appendices/viewer/packing.lit.md. Generated: do not edit.
import type { ReelContent, ReelLine, ScreenChange } from "./data.js";

/** `styles` holds, in turn, a number of code units and the style that follows them. */
type PackedRow = [y: number, text: number, ...styles: (number | string)[]];

export interface PackedReel {
  readonly texts: string[];
  readonly changes: [number, number, number, PackedRow[], ScreenChange["size"] | null][];
  readonly lines: [number, number, ReelLine["kind"], ReelLine["concealed"]][];
}

/** Each is given a series of numbers, one at a time; the one undoes the other. */
const steps = (last = 0) => (value: number): number => -last + (last = value);
const sums = (last = 0) => (step: number): number => (last += step);

// <<Pack the content of a reel>>
export function packReel({ changes, lines }: ReelContent): PackedReel {
  const table = new Map<string, number>();
  const placeOf = (text: string): number =>
    table.get(text) ?? table.set(text, table.size).size - 1;
  const [changeTime, rowPlace, lineTime, linePlace] = [steps(), steps(), steps(), steps()];
  const packRow = ([y, row]: readonly [number, string]): PackedRow => {
    const parts = row.split(/\x1b\[([\d;]*)m/);
    const text = parts.filter((_, at) => at % 2 === 0).join("");
    const styles = parts.slice(0, -1).map((part, at) => (at % 2 ? part : part.length));
    return [y, rowPlace(placeOf(text)), ...styles];
  };
  const packed: Omit<PackedReel, "texts"> = {
    lines: lines.map(({ time, text, kind, concealed }) =>
      [lineTime(time), linePlace(placeOf(text)), kind, concealed]),
    changes: changes.map(({ time, scroll, cursor, rows, size = null }) =>
      [changeTime(time), scroll, cursor, rows.map(packRow), size]),
  };
  return { texts: [...table.keys()], ...packed };
}

// <<Unpack the content of a reel>>
export function unpackReel({ texts, changes, lines }: PackedReel): ReelContent {
  const [changeTime, rowPlace, lineTime, linePlace] = [sums(), sums(), sums(), sums()];
  const unpackRow = ([y, step, ...styles]: PackedRow): [number, string] => {
    const text = texts[rowPlace(step)] ?? "";
    let done = 0;
    const parts = styles.map((part) =>
      typeof part === "string" ? `\x1b[${part}m` : text.slice(done, (done += part)));
    return [y, parts.join("") + text.slice(done)];
  };
  return {
    changes: changes.map(([step, scroll, cursor, rows, size]) => ({
      time: changeTime(step), scroll, cursor, rows: rows.map(unpackRow),
      size: size ?? undefined,
    })),
    lines: lines.map(([step, place, kind, concealed]) =>
      ({ time: lineTime(step), text: texts[linePlace(place)] ?? "", kind, concealed })),
  };
}

// <<Bytes as text in a page>>
const [ZERO, SKIPPED] = ["(".charCodeAt(0), "<".charCodeAt(0)];

export function toBase85(bytes: Uint8Array): string {
  const digits = rebase(bytes, [4, 256], [5, 85]);
  const codes = digits.map((digit) => ZERO + digit + Number(ZERO + digit >= SKIPPED));
  return new TextDecoder().decode(codes);
}

export function fromBase85(text: string): Uint8Array<ArrayBuffer> {
  const codes = new TextEncoder().encode(text);
  const digits = codes.map((code) => code - ZERO - Number(code > SKIPPED));
  return rebase(digits, [5, 85], [4, 256]);
}

/** Reads each group of digits as a number, the lowest digit first, and writes it anew. */
function rebase(
  digits: Uint8Array, [size, base]: [number, number], [newSize, newBase]: [number, number],
): Uint8Array<ArrayBuffer> {
  const groups = Math.ceil(digits.length / size);
  const result = new Uint8Array(digits.length + groups * (newSize - size));
  for (let group = 0; group < groups; group++) {
    let value = 0;
    for (let at = size - 1; at >= 0; at--) {
      value = value * base + (digits[group * size + at] ?? 0);
    }
    const end = Math.min((group + 1) * newSize, result.length);
    for (let at = group * newSize; at < end; at++, value = Math.floor(value / newBase)) {
      result[at] = value % newBase;
    }
  }
  return result;
}
