// <<file: report/render/pdf-typeface.ts>> from appendices/report/render/pdf-typeface.lit.md. Generated: do not edit.
import { createRequire } from "node:module";
import type { ByteBuffer } from "../../format/byte-buffer.js";
import { harmless } from "../../format/text.js";

const dejaVu = (style: string): string => `dejavu-fonts-ttf/ttf/DejaVuSans${style}.ttf`;
const FONTS = {
  sans: dejaVu(""), bold: dejaVu("-Bold"),
  mono: dejaVu("Mono"), monoBold: dejaVu("Mono-Bold"),
  unifont: "@fontsource/unifontex/files/unifontex-latin-400-normal.woff",
};
export type TypefaceName = keyof typeof FONTS;
const FALLBACKS: Partial<Record<TypefaceName, TypefaceName>> = {
  bold: "sans", monoBold: "mono", sans: "unifont", mono: "unifont",
};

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

// <<The typefaces of one PDF>>
export class Typefaces {
  private readonly loaded = new Map<TypefaceName, Typeface>();

  constructor(private readonly pdf: PDFKit.PDFDocument) {}

  get(name: TypefaceName): Typeface {
    const [known, next] = [this.loaded.get(name), FALLBACKS[name]];
    if (known) return known;
    const face = new Typeface(this.pdf, name, () => next && this.get(next));
    this.loaded.set(name, face);
    return face;
  }

  references(): Record<string, unknown> {
    const faces = [...this.loaded.values()];
    return Object.fromEntries(faces.map(({ font }) => [font.id, font.ref()]));
  }
}

export class Typeface {
  readonly font: EmbeddedFont;
  private readonly glyphs: (Glyph | undefined)[] = [];

  constructor(
    pdf: PDFKit.PDFDocument,
    readonly name: TypefaceName,
    private readonly fallback: () => Typeface | undefined,
  ) {
    pdf.font(createRequire(import.meta.filename).resolve(FONTS[name]));
    this.font = (pdf as unknown as { _font: EmbeddedFont })._font;
  }

  // <<Find the face that draws each character>>
  spell(text: string): [text: string, face: Typeface][] {
    if (!/[^ -~]/.test(text)) return [[text, this]];
    const parts: [string, Typeface][] = [];
    for (const character of harmless(text)) {
      const code = character.codePointAt(0) ?? 0;
      const found = /\p{Co}/u.test(character) ? undefined : this.faceWith(code);
      const hex = code.toString(16).toUpperCase().padStart(4, "0");
      const [spelled, face] = found ? [character, found] : [`<U+${hex}>`, this];
      const last = parts.at(-1);
      if (last?.[1] === face) last[0] += spelled;
      else parts.push([spelled, face]);
    }
    return parts;
  }

  private faceWith(code: number): Typeface | undefined {
    const has = this.glyphs[code] || this.font.font.hasGlyphForCodePoint(code);
    return has ? this : this.fallback()?.faceWith(code);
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
