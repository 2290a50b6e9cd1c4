// <<file: secrets/strings.ts>> from appendices/secrets/strings.lit.md. Generated: do not edit.
export type Range = readonly [from: number, to: number];

/** A shorter secret is masked in its own entry only. */
export const SHORTEST_SECRET = 4;
const LONGEST_PIECE = 64;
const MOST_PIECES = 1 << 20;

export class StringSet {
  // <<Keep a secret>>
  private readonly pieces = new Set<string>();
  /** The lengths of the pieces that begin with the same four characters. */
  private readonly lengths = new Map<string, Set<number>>();

  add(secret: string): void {
    for (const line of secret.split(/[\r\n]/).map((each) => each.trim())) {
      if (line.length < SHORTEST_SECRET) continue;
      for (let at = 0; at < line.length; at += LONGEST_PIECE) {
        if (this.pieces.size >= MOST_PIECES) return;
        const piece = line.slice(0, at + LONGEST_PIECE).slice(-LONGEST_PIECE);
        const start = piece.slice(0, SHORTEST_SECRET);
        this.pieces.add(piece);
        this.lengths.set(start, (this.lengths.get(start) ?? new Set()).add(piece.length));
      }
    }
  }

  // <<Find the strings of a set in a text>>
  find(text: string): Range[] {
    return merged(this.pieces.size <= 32 ? this.findEach(text) : this.lookUpEachPlace(text));
  }

  private findEach(text: string): Range[] {
    const found: Range[] = [];
    for (const piece of this.pieces) {
      for (let at = text.indexOf(piece); at >= 0; at = text.indexOf(piece, at + 1)) {
        found.push([at, at + piece.length]);
      }
    }
    return found;
  }

  private lookUpEachPlace(text: string): Range[] {
    const found: Range[] = [];
    for (let at = 0; at < text.length; at++) {
      let end = 0;
      for (const length of this.lengths.get(text.slice(at, at + SHORTEST_SECRET)) ?? []) {
        const fits = at + length > end && at + length <= text.length;
        if (fits && this.pieces.has(text.slice(at, at + length))) end = at + length;
      }
      if (end > 0) found.push([at, end]);
    }
    return found;
  }
}

// <<Merge ranges>>
/** The same places, in order and not touching. */
export function merged(ranges: Range[]): Range[] {
  if (ranges.length < 2) return ranges;
  const result: [number, number][] = [];
  for (const [from, to] of ranges.sort((one, other) => one[0] - other[0])) {
    const last = result.at(-1);
    if (last && from <= last[1]) last[1] = Math.max(last[1], to);
    else result.push([from, to]);
  }
  return result;
}
