// <<file: viewer/page/unpack.ts>> from appendices/viewer/page/player.lit.md. Generated: do not edit.
import { isChange, type Reel, type ReelLine, type ReelRecord } from "../data.js";
import type { ScreenChange } from "../data.js";

export interface TimedLine {
  readonly number: number;
  readonly time: number;
  readonly line: ReelLine;
}

export interface UnpackedReel {
  readonly changes: { readonly time: number; readonly change: ScreenChange }[];
  readonly lines: TimedLine[];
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
async function unpack(reel: Reel): Promise<UnpackedReel> {
  const binary = atob(PACKED[reel.number]?.textContent ?? "");
  const bytes = new Uint8Array(binary.length).map((_, at) => binary.charCodeAt(at));
  const stream = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"));
  const { changes, lines }: UnpackedReel = { changes: [], lines: [] };
  let time = reel.from;
  for (const record of (await new Response(stream).json()) as ReelRecord[]) {
    const number = reel.firstLine + lines.length;
    if (isChange(record)) changes.push({ time: (time += record[0]), change: record });
    else lines.push({ number, time: time - record[1], line: record });
  }
  return { changes, lines };
}
