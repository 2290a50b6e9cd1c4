// <<file: report/packing.ts>> from appendices/report/document.lit.md. Generated: do not edit.
import type { Packing } from "../timeline/store.js";
import { type Block, type Look, PLAIN_LOOK, type Run } from "./document.js";

type PackedLine = [label: string, ...textsAndLooks: (string | number)[]];
type Packed = Block | PackedLine;

export const BLOCKS: Packing<Block> = {
  serialize(blocks) {
    const looks = new Map<Look, number>();
    const packed = blocks.map((block) => pack(block, looks));
    return Buffer.from(JSON.stringify([[...looks.keys()], packed]));
  },
  *deserialize(bytes) {
    const [looks, packed] = JSON.parse(bytes.toString()) as [Look[], Packed[]];
    for (const one of packed) yield Array.isArray(one) ? unpack(one, looks) : one;
  },
};

// <<Packing a line of output, and unpacking it>>
function pack(block: Block, looks: Map<Look, number>): Packed {
  if (block.type !== "frame" || block.role !== "output") return block;
  const row = block.rows.length === 1 ? block.rows[0] : undefined;
  if (!row || "aside" in row || row.flagged) return block;
  const line: PackedLine = [row.label];
  for (const { text, look } of row.runs) {
    if (!looks.has(look)) looks.set(look, looks.size);
    line.push(text, looks.get(look) ?? 0);
  }
  return line;
}

function unpack(line: PackedLine, looks: readonly Look[]): Block {
  const runs: Run[] = [];
  for (let at = 1; at < line.length; at += 2) {
    const look = looks[line[at + 1] as number] ?? PLAIN_LOOK;
    runs.push({ text: line[at] as string, look });
  }
  return { type: "frame", role: "output", rows: [{ label: line[0], runs }] };
}
