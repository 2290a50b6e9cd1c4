// <<file: report/packing.ts>> from appendices/report/packing.lit.md. Generated: do not edit.
import type { Packing } from "../timeline/store.js";
import {
  type ReportBlock, type PrintStyle, PLAIN_PRINT, type TextRun,
} from "./document.js";

type PackedLine = [label: string, ...textsAndLooks: (string | number)[]];
type PackedBlock = ReportBlock | PackedLine;

export const BLOCKS: Packing<ReportBlock> = {
  serialize(blocks) {
    const styles = new Map<PrintStyle, number>();
    const packed = blocks.map((block) => pack(block, styles));
    return Buffer.from(JSON.stringify([[...styles.keys()], packed]));
  },
  *deserialize(bytes) {
    const [styles, packed] = JSON.parse(bytes.toString()) as [PrintStyle[], PackedBlock[]];
    for (const one of packed) yield Array.isArray(one) ? unpack(one, styles) : one;
  },
};

/** About how many bytes it takes. */
export function weightOfBlock(block: ReportBlock): number {
  let bytes = 0;
  for (const row of block.type === "frame" ? block.rows : []) {
    for (const run of "runs" in row ? row.runs : []) bytes += 32 + run.text.length;
  }
  return bytes;
}

// <<Packing a line of output, and unpacking it>>
function pack(block: ReportBlock, styles: Map<PrintStyle, number>): PackedBlock {
  if (block.type !== "frame" || block.role !== "output") return block;
  const row = block.rows.length === 1 ? block.rows[0] : undefined;
  if (!row || "aside" in row || row.flagged) return block;
  const line: PackedLine = [row.label];
  for (const { text, style } of row.runs) {
    if (!styles.has(style)) styles.set(style, styles.size);
    line.push(text, styles.get(style) ?? 0);
  }
  return line;
}

function unpack(line: PackedLine, styles: readonly PrintStyle[]): ReportBlock {
  const runs: TextRun[] = [];
  for (let at = 1; at < line.length; at += 2) {
    const style = styles[line[at + 1] as number] ?? PLAIN_PRINT;
    runs.push({ text: line[at] as string, style });
  }
  return { type: "frame", role: "output", rows: [{ label: line[0], runs }] };
}
