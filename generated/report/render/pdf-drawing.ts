// <<file: report/render/pdf-drawing.ts>> from appendices/report/render/pdf-drawing.lit.md. Generated: do not edit.
import { ByteBuffer } from "../../format/byte-buffer.js";
import { INK } from "../document.js";
import type { PdfLine, PdfPen } from "./pdf-lines.js";

export class PageDrawing {
  private readonly out = new ByteBuffer();
  /** The colour and the font that are in force. */
  private colour: string | undefined;
  private font: PdfPen | undefined;

  // <<Take a finished drawing>>
  /** The bytes are valid until more is drawn. */
  take(): Buffer {
    this.colour = this.font = undefined;
    return this.out.take();
  }

  // <<Set the colour and the font>>
  private setColour(colour: string): void {
    if (colour !== this.colour) this.out.putLatin1(paint(colour));
    this.colour = colour;
  }

  private setFont(pen: PdfPen): void {
    if (pen.face === this.font?.face && pen.size === this.font.size) return;
    this.out.putLatin1(`/${pen.face.id} `);
    this.number(pen.size);
    this.out.putLatin1("Tf ");
    this.font = pen;
  }

  private number(value: number): void {
    this.out.putLatin1(hundredths(Math.round(value * 100)));
  }

  // <<Draw boxes and text>>
  box(x: number, y: number, width: number, height: number, colour: string): void {
    this.setColour(colour);
    for (const value of [x, y, width, height]) this.number(value);
    this.out.putLatin1("re f\n");
  }

  /** Draws a line of text in the band of this height that begins at `y`. */
  text(line: PdfLine, left: number, y: number, height: number): void {
    const base = y + height / 2 + 0.34 * (line[0]?.pen.size ?? 0);
    for (const { pen, x, width } of line) {
      if (pen.background) this.box(left + x, y, width + 0.2, height, pen.background);
    }
    // <<Draw the letters of a line>>
    let [matrix, last] = ["", 0];
    this.out.putLatin1("BT ");
    for (const { text, pen, x } of line) {
      const wanted = pen.italic ? "1 0 0.18 -1 " : "1 0 0 -1 ";
      const place = Math.round((left + x) * 100);
      this.setColour(pen.colour ?? INK.text);
      this.setFont(pen);
      if (wanted === matrix) {
        this.out.putLatin1(hundredths(place - last));
        this.out.putLatin1("0 Td ");
      } else {
        this.out.putLatin1(wanted);
        this.out.putLatin1(hundredths(place));
        this.number(base);
        this.out.putLatin1("Tm ");
      }
      pen.face.encode(text, this.out);
      matrix = wanted;
      last = place;
    }
    this.out.putLatin1("ET\n");
    for (const { pen, x, width } of line) {
      const { size, colour = INK.text } = pen;
      if (pen.underline) this.box(left + x, base + 0.12 * size, width, 0.4, colour);
      if (pen.strike) this.box(left + x, base - 0.3 * size, width, 0.4, colour);
    }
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

const paint = remembering((colour: string) => {
  const rgb = Buffer.from(colour.slice(1), "hex");
  return `${[...rgb].map((value) => (value / 255).toFixed(3)).join(" ")} rg `;
});
