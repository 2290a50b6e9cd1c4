// <<file: emulator/charset.ts>> from appendices/emulator/charsets.lit.md. Generated: do not edit.
import { TextDecoder } from "node:util";

export function charsetOf(
  locale: readonly string[], environment: readonly string[],
): string {
  const variable = (name: string): string | undefined =>
    environment.find((entry) => entry.startsWith(`${name}=`))?.slice(name.length + 1);
  let name = locale[2] ?? locale[0];
  if (!name || name === "C" || name === "POSIX") {
    name = variable("LC_ALL") || variable("LC_CTYPE") || variable("LANG") || "C";
  }
  const codeset = /\.([\w-]{1,40})/.exec(name)?.[1];
  if (!codeset) return IMPLIED.find(([pattern]) => pattern.test(name))?.[1] ?? "utf-8";
  const plain = codeset.toLowerCase().replace(/[-_]/g, "");
  return SPELLINGS.reduce((label, [from, to]) => label.replace(from, to), plain);
}

// <<Names of character sets>>
const SPELLINGS: readonly (readonly [RegExp, string])[] = [
  [/^(utf8|(us)?ascii|ansix3)$/, "utf-8"], [/^iso8859/, "iso-8859-"], [/^koi8/, "koi8-"],
  [/^euc(?=jp|kr)/, "euc-"], [/^ujis$/, "euc-jp"], [/^euccn$/, "gbk"], [/^big5.*/, "big5"],
  [/^(sjis|shiftjis|cp932)$/, "shift_jis"], [/^(cp|windows)(?=125)/, "windows-"],
  [/^tis620$/, "iso-8859-11"],
];

const IMPLIED: readonly (readonly [RegExp, string])[] = [
  [/@euro$/, "iso-8859-15"],
  [/^en_(AU|CA|GB|IE|NZ|US|ZA)$|^(ca|da|de|es|fi|fr|is|it|nb|nl|nn|pt|sv)_/, "iso-8859-1"],
  [/^(cs|hr|hu|pl|ro|sk|sl)_/, "iso-8859-2"],
  [/^ru_RU/, "iso-8859-5"], [/^el_/, "iso-8859-7"],
  [/^he_/, "iso-8859-8"], [/^tr_/, "iso-8859-9"], [/^(lt|lv)_/, "iso-8859-13"],
  [/^uk_/, "koi8-u"], [/^(be|bg)_/, "windows-1251"], [/^ja_/, "euc-jp"], [/^ko_/, "euc-kr"],
  [/^zh_(CN|SG)/, "gbk"], [/^zh_(HK|TW)/, "big5"],
];

// <<Decoding output into code points>>
const INVALID = 0xdc00;
const UNFINISHED = -1;
const NOTHING = new Uint8Array(0);

export class CharacterDecoder {
  /** The most bytes that one call of `decode` takes. */
  static readonly SLICE = 65536;
  readonly codes = new Uint32Array(CharacterDecoder.SLICE + 4);
  readonly known: boolean = true;
  private held: Uint8Array = NOTHING;
  /** The length in bytes of the character last decoded. */
  private size = 1;
  private readonly legacy: TextDecoder | undefined;
  private readonly cache = new Map<number, number>();

  constructor(readonly charset: string) {
    try {
      if (charset !== "utf-8") this.legacy = new TextDecoder(charset);
    } catch {
      this.known = false;
    }
  }

  // <<Decode a slice>>
  /** Fills `codes`, and returns how many there are. */
  decode(slice: Uint8Array): number {
    const bytes = this.held.length > 0 ? Buffer.concat([this.held, slice]) : slice;
    const { codes } = this;
    const isUtf8 = this.charset === "utf-8";
    let count = 0;
    this.held = NOTHING;
    for (let at = 0; at < bytes.length; at++) {
      let code = bytes[at] ?? 0;
      if (code >= 0x80) {
        const found = isUtf8 ? this.utf8(bytes, at) : this.older(bytes, at);
        if (found === UNFINISHED) {
          this.held = Uint8Array.from(bytes.subarray(at));
          break;
        }
        code = found || INVALID + code;
        if (found) at += this.size - 1;
      }
      codes[count++] = code;
    }
    return count;
  }

  finish(): number {
    const { held } = this;
    held.forEach((byte, at) => (this.codes[at] = byte < 0x80 ? byte : INVALID + byte));
    this.held = NOTHING;
    return held.length;
  }

  // <<Decode one character of UTF-8>>
  private utf8(bytes: Uint8Array, at: number): number {
    const first = bytes[at] ?? 0;
    if (first < 0xc2 || first > 0xf4) return 0;
    const size = (this.size = first < 0xe0 ? 2 : first < 0xf0 ? 3 : 4);
    let code = first & (0x7f >> size);
    for (let next = at + 1; next < at + size; next++) {
      if (next === bytes.length) return UNFINISHED;
      const byte = bytes[next] ?? 0;
      if (byte >> 6 !== 2) return 0;
      code = (code << 6) | (byte & 0x3f);
    }
    const least = size === 2 ? 0x80 : size === 3 ? 0x800 : 0x10000;
    const isSurrogate = code >= 0xd800 && code <= 0xdfff;
    return code < least || code > 0x10ffff || isSurrogate ? 0 : code;
  }

  // <<Decode one character of an older set>>
  private older(bytes: Uint8Array, at: number): number {
    const { charset, legacy, cache } = this;
    const [first = 0, second = 0] = [bytes[at], bytes[at + 1]];
    this.size = 1;
    if (!legacy) return 0;
    if (first < 0xa0 && charset.startsWith("iso-8859")) return first;
    if (charset === "euc-jp" && first === 0x8f) this.size = 3;
    else if (charset === "gb18030" && second >= 0x30 && second <= 0x39) this.size = 4;
    else if (charset === "shift_jis") this.size = first > 0xa0 && first < 0xe0 ? 1 : 2;
    else if (/^(euc|gb|big5)/.test(charset)) this.size = 2;
    if (at + this.size > bytes.length) return UNFINISHED;
    const key = this.size === 1 ? first : this.size === 2 ? (first << 8) | second : 0;
    let code = cache.get(key);
    if (code === undefined) {
      const [character = "", more] = legacy.decode(bytes.subarray(at, at + this.size));
      code = character.codePointAt(0) ?? 0;
      if (more !== undefined || code === 0xfffd || code < 0xa0) code = 0;
      if (key > 0) cache.set(key, code);
    }
    return code;
  }
}
