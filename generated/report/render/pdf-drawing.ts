// <<file: report/render/pdf-drawing.ts>> from appendices/report/render/pdf-drawing.lit.md. Generated: do not edit.
import { ByteBuffer } from "../../format/byte-buffer.js";
import { INK } from "../document.js";
import type { PdfLine, PdfPen } from "./pdf-lines.js";

export class PageDrawing {
  private readonly boxes = new ByteBuffer();
  private readonly letters = new ByteBuffer();
  /** What has been set last. It stays in force, so only changes are written. */
  private inForce: { fill?: string; ink?: string; font?: PdfPen } = {};

  operator(text: string): void {
    this.letters.putLatin1(`${text}\n`);
  }

  /** What is drawn afterwards assumes nothing of what was taken. */
  take(): Buffer {
    this.inForce = {};
    const [before, after] = [Buffer.from("/Artifact BMC\n"), Buffer.from("EMC\n")];
    return Buffer.concat([before, this.boxes.take(), after, this.letters.take()]);
  }

  // <<Draw boxes and text>>
  box(x: number, y: number, width: number, height: number, colour: string): void {
    if (colour !== this.inForce.fill) this.boxes.putLatin1(paint(colour));
    this.inForce.fill = colour;
    for (const value of [x, y, width, height]) this.boxes.putLatin1(decimal(value));
    this.boxes.putLatin1("re f\n");
  }

  /** Draws a line of text in the band of this height that begins at `y`. */
  text(line: PdfLine, left: number, y: number, height: number, endsWord = true): void {
    const base = y + height / 2 + 0.34 * (line[0]?.pen.size ?? 0);
    for (const { pen, x, width } of line) {
      const { size, colour = INK.text, background } = pen;
      if (background) this.box(left + x, y, width + 0.2, height, background);
      if (pen.underline) this.box(left + x, base + 0.12 * size, width, 0.4, colour);
      if (pen.strike) this.box(left + x, base - 0.3 * size, width, 0.4, colour);
    }
    if (line.length > 0) this.glyphs(line, left, base, endsWord ? " " : "");
  }

  // <<Draw the letters of a line>>
  private glyphs(line: PdfLine, left: number, base: number, end: string): void {
    const { letters, inForce } = this;
    let [matrix, last] = ["", 0];
    letters.putLatin1("BT ");
    for (const piece of line) {
      const { pen, pen: { face, size, colour = INK.text } } = piece;
      if (colour !== inForce.ink) letters.putLatin1(paint(colour));
      if (face !== inForce.font?.face || size !== inForce.font.size) {
        letters.putLatin1(`/${face.font.id} ${size.toFixed(3)} Tf `);
      }
      const wanted = pen.italic ? "1 0 0.18 -1 " : "1 0 0 -1 ";
      const place = Math.round((left + piece.x) * 100);
      letters.putLatin1(wanted === matrix
        ? `${hundredths(place - last)}0 Td `
        : `${wanted}${hundredths(place)}${decimal(base)}Tm `);
      face.encode(piece === line.at(-1) ? piece.text + end : piece.text, letters);
      [inForce.ink, inForce.font, matrix, last] = [colour, pen, wanted, place];
    }
    letters.putLatin1("ET\n");
  }
}

// <<Numbers and colours in a drawing>>
function remembering<Key>(spell: (key: Key) => string): (key: Key) => string {
  const known = new Map<Key, string>();
  return (key) => {
    let text = known.get(key);
    if (text !== undefined) return text;
    if (known.size > 100_000) known.clear();
    text = spell(key);
    known.set(key, text);
    return text;
  };
}

const hundredths = remembering((whole: number) => `${whole / 100} `);
const decimal = (value: number): string => hundredths(Math.round(value * 100));

const paint = remembering((colour: string) => {
  const rgb = Buffer.from(colour.slice(1), "hex");
  return `${[...rgb].map((value) => (value / 255).toFixed(3)).join(" ")} rg `;
});
