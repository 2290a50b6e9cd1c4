// <<file: report/render/pdf-lines.ts>> from appendices/report/render/pdf-lines.lit.md. Generated: do not edit.
import type { PrintStyle } from "../document.js";
import type { Typeface } from "./pdf-typeface.js";

export interface PdfPen extends PrintStyle {
  readonly face: Typeface;
  readonly size: number;
}

export type PenText = readonly [text: string, pen: PdfPen];
export type PdfLine = { text: string; pen: PdfPen; x: number; width: number }[];

export function flow(
  pieces: readonly PenText[], room: number, breaks: "words" | "any",
): PdfLine[] {
  let [line, x]: [PdfLine, number] = [[], 0];
  const lines = [line];
  for (const [text, pen] of spelled(pieces)) {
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

// <<Spell and measure pieces of text>>
function spelled(pieces: readonly PenText[]): PenText[] {
  const result: PenText[] = [];
  for (const [raw, pen] of pieces) {
    for (const [text, face] of pen.face.spell(raw)) {
      const fillsCells = face.name === "unifont" && pen.face.name.startsWith("mono");
      const size = fillsCells ? 2 * CELL * pen.size : pen.size;
      result.push([text, face === pen.face ? pen : { ...pen, face, size }]);
    }
  }
  return result;
}

/** The width of a cell, as a share of the type's size. */
export const CELL = 1233 / 2048;

export const widthOfLine = (line: PdfLine): number =>
  line.reduce((sum, { width }) => sum + width, 0);

/** The largest size at which pieces, given at size 1, fit on one line. */
export function sizeToFit(pieces: readonly PenText[], room: number): number {
  const [line = []] = flow(pieces, Infinity, "any");
  return Math.floor((100 * room) / widthOfLine(line)) / 100;
}
