import type { Inline, Table, Text } from "../model.js";
import { plain } from "../text.js";

/** The width of the text block in paper.typ, and the gap between columns, in points. */
const WIDTH = 441;
const GAP = 10;

/** Rough widths of each word of a cell, in ems. A path can break after a slash. */
function wordsOf(text: Text, perCharacter = 0.46): number[] {
  return text.flatMap((inline: Inline): number[] => {
    if (typeof inline !== "string") {
      if (inline.kind === "page") return [3.5];
      if ("text" in inline) return wordsOf([inline.text], 0.5);
      return wordsOf("content" in inline ? inline.content : [plain([inline])], perCharacter);
    }
    return (inline.match(/[^\s/]+\/?/g) ?? []).map((word) => word.length * perCharacter + 0.25);
  });
}

const sum = (values: readonly number[]): number => values.reduce((a, b) => a + b, 0);

export interface Columns {
  readonly shares?: number[];
  /** Whether some cell takes several lines, so that rows need rules between them. */
  readonly wraps?: true;
  /** Whether even the longest words do not fit side by side. */
  readonly cramped?: true;
}

/**
 * Each column's share of the page, or nothing if no cell needs to wrap. As in a browser, a column
 * gets room for its longest word first; Typst by itself would let that word overlap the next.
 */
export function fitColumns({ rows, alignments, small }: Table): Columns {
  const em = small ? 8.5 : 9.8;
  const room = WIDTH / em;
  const columns = alignments.map((_, index) => {
    const cells = rows.map((row) => wordsOf(row[index] ?? []));
    const padding = (index === 0 || index === alignments.length - 1 ? GAP / 2 : GAP) / em;
    const longest = (widths: number[]): number =>
      padding + widths.reduce((a, b) => Math.max(a, b), 1);
    return { least: longest(cells.flat()), most: longest(cells.map(sum)) };
  });
  const least = sum(columns.map((column) => column.least));
  const most = sum(columns.map((column) => column.most));
  if (most < room * 0.9) return {};
  if (most <= room) return { shares: columns.map((column) => column.most) };
  if (least >= room)
    return { shares: columns.map((column) => column.least ** 0.7), wraps: true, cramped: true };
  // Spare room goes by the square root of need, so that short columns wrap less.
  const needs = columns.map((column) => Math.sqrt(column.most - column.least));
  const shares = columns.map((c, i) => c.least + ((room - least) * (needs[i] ?? 0)) / sum(needs));
  return { shares, wraps: true };
}
