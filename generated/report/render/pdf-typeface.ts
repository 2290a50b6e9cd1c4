// <<file: report/render/pdf-typeface.ts>> from appendices/report/render/pdf-typeface.lit.md. Generated: do not edit.
import { createRequire } from "node:module";
import type { ByteBuffer } from "../../format/byte-buffer.js";
import { harmless } from "../../format/text.js";

// <<What we use of PDFKit's inside>>
interface EmbeddedFont {
  readonly id: string;
  readonly font: {
    hasGlyphForCodePoint(code: number): boolean;
    glyphForCodePoint(code: number): { id: number; advanceWidth: number };
  };
  readonly subset: { includeGlyph(id: number): number };
  /** From the font's units to thousandths of its size. */
  readonly scale: number;
  readonly widths: number[];
  readonly unicode: number[][];
  ref(): unknown;
}

interface Glyph {
  /** As it stands in a PDF string. */
  readonly code: string;
  /** As a share of the font's size. */
  readonly width: number;
}

export class Typeface {
  private readonly font: EmbeddedFont;
  private readonly glyphs: (Glyph | undefined)[] = [];

  constructor(pdf: PDFKit.PDFDocument, name: string) {
    pdf.font(
      createRequire(import.meta.filename).resolve(`dejavu-fonts-ttf/ttf/${name}.ttf`),
    );
    this.font = (pdf as unknown as { _font: EmbeddedFont })._font;
  }

  get id(): string {
    return this.font.id;
  }

  get reference(): unknown {
    return this.font.ref();
  }

  // <<Spell out what the face cannot draw>>
  spell(text: string): string {
    if (!/[^ -~]/.test(text)) return text;
    return harmless(text).replace(/[^ -~]/gu, (character) => {
      const code = character.codePointAt(0) ?? 0;
      if (this.font.font.hasGlyphForCodePoint(code) && !/\p{Co}/u.test(character)) {
        return character;
      }
      return `<U+${code.toString(16).toUpperCase().padStart(4, "0")}>`;
    });
  }

  // <<Measure and encode spelled text>>
  /** How many code units of `text`, from `start`, fit in `room`; and their width. */
  fit(text: string, start: number, room: number): [end: number, width: number] {
    let [end, width] = [start, 0];
    while (end < text.length) {
      const code = text.codePointAt(end) ?? 0;
      const next = width + this.glyph(code).width;
      if (next > room + 1e-6) break;
      [end, width] = [end + (code > 0xffff ? 2 : 1), next];
    }
    return [end, width];
  }

  encode(text: string, out: ByteBuffer): void {
    const hasMark = /[^ -~]/.test(text) && /\p{Mn}/u.test(text);
    if (hasMark) {
      const actual = Buffer.from(`\ufeff${text}`, "utf16le").swap16().toString("hex");
      out.putLatin1(`/Span<</ActualText<${actual}>>>BDC `);
    }
    out.putLatin1("[(");
    for (let at = 0; at < text.length; at++) {
      const point = text.codePointAt(at) ?? 0;
      out.putLatin1(this.glyph(point).code);
      if (point > 0xffff) at++;
    }
    out.putLatin1(hasMark ? ")]TJ EMC\n" : ")]TJ\n");
  }

  // <<Find a character's glyph>>
  private glyph(point: number): Glyph {
    const known = this.glyphs[point];
    if (known) return known;
    const { font, subset, scale, widths, unicode } = this.font;
    const { id, advanceWidth } = font.glyphForCodePoint(point);
    const index = subset.includeGlyph(id);
    const advance = (widths[index] = advanceWidth * scale);
    unicode[index] ??= [point];
    const code = String.fromCharCode(index >> 8, index & 0xff)
      .replace(/[()\\]/g, "\\$&")
      .replaceAll("\r", "\\r");
    const glyph = /\p{Mn}/u.test(String.fromCodePoint(point))
      ? { code: `)${advance.toFixed(2)}(${code}`, width: 0 }
      : { code, width: advance / 1000 };
    this.glyphs[point] = glyph;
    return glyph;
  }
}
