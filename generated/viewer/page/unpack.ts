// <<file: viewer/page/unpack.ts>> from appendices/viewer/page/player.lit.md. Generated: do not edit.
import type { Reel, ReelLine, ScreenChange } from "../data.js";
import { fromBase85, type PackedReel, unpackReel } from "../packing.js";

export interface NumberedLine extends ReelLine {
  readonly number: number;
}

export interface UnpackedReel {
  readonly changes: readonly ScreenChange[];
  readonly lines: readonly NumberedLine[];
}

const PACKED = document.querySelectorAll(".reel");
const recent = new Map<Reel, Promise<UnpackedReel>>();

export function unpacked(reel: Reel): Promise<UnpackedReel> {
  const found = recent.get(reel) ?? unpack(reel);
  recent.delete(reel);
  recent.set(reel, found);
  for (const old of [...recent.keys()].slice(0, -6)) recent.delete(old);
  return found;
}

// <<Unpacking one reel>>
async function unpack({ number, firstLine }: Reel): Promise<UnpackedReel> {
  const bytes = fromBase85(PACKED[number]?.textContent ?? "");
  const stream = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"));
  const { changes, lines } = unpackReel((await new Response(stream).json()) as PackedReel);
  return { changes, lines: lines.map((line, at) => ({ number: firstLine + at, ...line })) };
}
