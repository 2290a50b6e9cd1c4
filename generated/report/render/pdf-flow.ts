// <<file: report/render/pdf-flow.ts>> from appendices/report/render/pdf.lit.md. Generated: do not edit.
import type { Look } from "../document.js";
import type { Face } from "./pdf-face.js";

export interface Pen extends Look {
  readonly face: Face;
  readonly size: number;
}

export type Piece = readonly [text: string, pen: Pen];
export type Line = { text: string; pen: Pen; x: number; width: number }[];

export function flow(
  pieces: readonly Piece[], room: number, breaks: "words" | "any",
): Line[] {
  let [line, x]: [Line, number] = [[], 0];
  const lines = [line];
  for (const [raw, pen] of pieces) {
    const text = pen.face.spell(raw);
    for (let start = 0; start < text.length; ) {
      // <<Take as much of the piece as fits>>
      let [end, width] = pen.face.fit(text, start, (room - x) / pen.size);
      if (end < text.length && breaks === "words") {
        const space = text.slice(start, end + 1).lastIndexOf(" ");
        if (space > 0 || x > 0) end = start + Math.max(space, 0);
        width = pen.face.fit(text.slice(start, end), 0, Infinity)[1];
      }
      width *= pen.size;
      if (end > start) line.push({ text: text.slice(start, end), pen, x, width });
      [start, x] = [end, x + width];
      if (start === text.length) break;
      if (breaks === "words" && text[start] === " ") start++;
      [line, x] = [[], 0];
      lines.push(line);
    }
  }
  return lines;
}

export const widthOf = (line: Line): number =>
  line.reduce((sum, { width }) => sum + width, 0);
