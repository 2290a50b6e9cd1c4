// <<file: teseq/designations.ts>> from appendices/teseq/control-functions.lit.md. Generated: do not edit.
import type { Explanation } from "./parameters.js";

// <<The functions and sets of ECMA-35>>
type Names = Readonly<Record<string, string>>;

const OTHERS: Names = {
  " ": "ACS: ANNOUNCE CODE STRUCTURE", "!": "CZD: C0-DESIGNATE", '"': "C1D: C1-DESIGNATE",
  "%": "DOCS: DESIGNATE OTHER CODING SYSTEM", "&": "IRR: IDENTIFY REVISED REGISTRATION",
};
const OTHER_MEANINGS: Names = {
  " F": "Have the terminal send C1 controls as escape sequences (S7C1T).",
  " G": "Have the terminal send C1 controls as single bytes (S8C1T).",
  "%G": "Read what follows as UTF-8.", "%@": "Leave UTF-8, and return to ISO 2022.",
};
const SETS_94: Names = {
  0: "DEC's line-drawing characters", "<": "DEC's supplemental characters",
  ">": "DEC's technical characters", "@": "the 1973 reference version of ISO 646",
  A: "the British set", B: "US-ASCII", C: "the Finnish set", H: "the Swedish set",
  I: "JIS X 0201 katakana", J: "JIS X 0201 Roman", K: "the German set",
  R: "the French set", Y: "the Italian set", Z: "the Spanish set",
};
const SETS_96: Names = Object.fromEntries(
  Object.entries({
    A: 1, B: 2, C: 3, D: 4, L: 5, G: 6, F: 7, H: 8, M: 9, V: 10, Y: 13, b: 15, f: 16,
  }).map(([final, part]) => [final, `the upper half of ISO 8859-${part}`]),
);
const MULTIBYTE_SETS: Names = {
  "@": "JIS C 6226 (Japanese)", A: "GB 2312 (Chinese)", B: "JIS X 0208 (Japanese)",
  C: "KS X 1001 (Korean)", D: "JIS X 0212 (Japanese)",
};

export function describeDesignation(body: string): Explanation | undefined {
  const whole = body.replace(/^\$(?=[@AB]$)/, "$$(");
  const [, many, slot, set = ""] = /^(\$?)([()*+\-./])(.+)$/.exec(whole) ?? [];
  if (slot === undefined) {
    const label = OTHERS[body.charAt(0)];
    const meaning = OTHER_MEANINGS[body];
    return label ? { label, descriptions: meaning ? [meaning] : [] } : undefined;
  }
  const code = slot.charCodeAt(0);
  const [g, size] = [code % 4, "()*+".includes(slot) ? 94 : 96];
  const acronym = `G${g || "Z"}D${many ? "M" : ""}${size % 10}`;
  const names = size === 96 ? (many ? {} : SETS_96) : many ? MULTIBYTE_SETS : SETS_94;
  const name = names[set] ?? `the character set "${set}"`;
  return {
    label: `${acronym}: G${g}-DESIGNATE ${many ? "MULTIBYTE " : ""}${size}-SET`,
    descriptions: [`Let G${g} stand for ${name}.`],
  };
}
