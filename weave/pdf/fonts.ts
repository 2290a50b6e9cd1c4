import { readFileSync } from "node:fs";
import { createRequire } from "node:module";

const { resolve } = createRequire(import.meta.url);
const font = (name: string): Buffer => readFileSync(resolve(`dejavu-fonts-ttf/ttf/${name}.ttf`));

/** Typst brings Libertinus Serif and DejaVu Sans Mono. These serve figures and rare signs. */
export const EXTRA_FONTS = ["DejaVuSans", "DejaVuSans-Bold", "DejaVuSans-Oblique"].map(font);

/** The characters of a TrueType font, from the subtable of format 12 in its `cmap` table. */
function charactersOf(bytes: Buffer): Set<number> {
  const characters = new Set<number>();
  const cmap = bytes.readUInt32BE(bytes.indexOf("cmap") + 8);
  for (let index = 0; index < bytes.readUInt16BE(cmap + 2); index++) {
    const table = cmap + bytes.readUInt32BE(cmap + 8 + 8 * index);
    if (bytes.readUInt16BE(table) !== 12) continue;
    for (let group = 0; group < bytes.readUInt32BE(table + 12); group++) {
      const at = table + 16 + 12 * group;
      for (let c = bytes.readUInt32BE(at); c <= bytes.readUInt32BE(at + 4); c++) characters.add(c);
    }
  }
  return characters;
}

const MONO = charactersOf(font("DejaVuSansMono"));
const SANS = charactersOf(font("DejaVuSans"));

/** Matches what `spell` writes. */
export const SPELT = /(⟦U\+\w+⟧)/;

/** Writes a character that no font has as its code point; an empty box would hide it. */
export function spell(text: string): string {
  return text.replace(/[^\p{ASCII}]/gu, (character) => {
    const point = character.codePointAt(0) ?? 0;
    if (MONO.has(point) || SANS.has(point)) return character;
    return `⟦U+${point.toString(16).toUpperCase().padStart(4, "0")}⟧`;
  });
}

/** The most columns of code that a character can take. */
export function columnsOf(character: string): number {
  return MONO.has(character.codePointAt(0) ?? 0) ? 1 : 3;
}
