// <<file: secrets/strings.ts>> from appendices/secrets/strings.lit.md. Generated: do not edit.
export type Range = readonly [from: number, to: number];

/** A shorter secret is masked in its own entry only. */
export const SHORTEST_SECRET = 4;
export const LONGEST_PIECE = 64;
const MOST_PIECES = 1 << 20;

interface StringSource<Source> {
  readonly name: string;
  readonly source: Source;
  /** How many characters of the piece only lead up to the secret. */
  readonly lead: number;
}

export class StringSet<Source> {
  // <<Keep a secret>>
  private readonly pieces = new Map<string, StringSource<Source>[]>();
  /** Of the pieces that begin with the same four characters: all lengths, and a few. */
  private readonly starts = new Map<string, { lengths: Set<number>; few: string[] }>();

  /** With a `lead`, the secret is found only after that. Equal sources have one `name`. */
  add(secret: string, lead: string, name: string, source: Source): void {
    if (lead) {
      const piece = lead + secret.replace(/[\r\n].*/s, "");
      return this.addPiece(piece, { name, source, lead: lead.length });
    }
    for (const line of secret.split(/[\r\n]/).map((each) => each.trim())) {
      for (let at = 0; at < line.length; at += LONGEST_PIECE) {
        const piece = line.slice(0, at + LONGEST_PIECE).slice(-LONGEST_PIECE);
        this.addPiece(piece, { name, source, lead: 0 });
      }
    }
  }

  private addPiece(piece: string, added: StringSource<Source>): void {
    if (piece.length < SHORTEST_SECRET || this.pieces.size >= MOST_PIECES) return;
    const sources = this.pieces.get(piece) ?? [];
    const isKnown = sources.some((old) => old.name === added.name && old.lead <= added.lead);
    if (isKnown || sources.length >= 64) return;
    const start = piece.slice(0, SHORTEST_SECRET);
    this.pieces.set(piece, [...sources, added]);
    const alike = this.starts.get(start) ?? { lengths: new Set(), few: [] };
    alike.lengths.add(piece.length);
    if (sources.length === 0 && alike.few.length < 32) alike.few.push(piece);
    this.starts.set(start, alike);
  }

  // <<Find the strings of a set in a text>>
  /** In no order. */
  find(text: string): [from: number, to: number, source: Source][] {
    if (this.pieces.size === 0) return [];
    const places = this.pieces.size <= 64
      ? occurrences(text, this.pieces.keys())
      : this.lookUpEachPlace(text);
    return places.flatMap(([from, to]) =>
      (this.pieces.get(text.slice(from, to)) ?? [])
        .map(({ lead, source }): [number, number, Source] => [from + lead, to, source]));
  }

  private lookUpEachPlace(text: string): Range[] {
    const found: Range[] = [];
    for (let at = 0; at < text.length; at++) {
      const alike = this.starts.get(text.slice(at, at + SHORTEST_SECRET));
      for (const length of alike?.lengths ?? []) {
        const end = at + length;
        if (end <= text.length && this.pieces.has(text.slice(at, end))) found.push([at, end]);
      }
    }
    return found;
  }

  // <<Find the beginnings of strings>>
  findBeginnings(text: string): [from: number, to: number, source: Source][] {
    const found: [number, number, Source][] = [];
    for (let at = 0; at < text.length && this.pieces.size > 0; at++) {
      for (const piece of this.starts.get(text.slice(at, at + SHORTEST_SECRET))?.few ?? []) {
        let size = SHORTEST_SECRET;
        while (size < piece.length && piece[size] === text[at + size]) size++;
        for (const { lead, source } of this.pieces.get(piece) ?? []) {
          if (size > lead) found.push([at + lead, at + size, source]);
        }
      }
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

export function occurrences(text: string, strings: Iterable<string>): Range[] {
  const found: Range[] = [];
  for (const string of strings) {
    for (let at = text.indexOf(string); at >= 0; at = text.indexOf(string, at + 1)) {
      found.push([at, at + string.length]);
    }
  }
  return found;
}
