// <<file: teseq/lines.ts>> from appendices/teseq/index.lit.md. Generated: do not edit.
export interface Notation {
  readonly escapes: boolean;
  readonly labels: boolean;
  readonly descriptions: boolean;
  /** Write `CR/^M`, and not `CR` alone. */
  readonly controlKeys: boolean;
  /** Repeat GNU Teseq's treatment of numbers and colons. */
  readonly likeGnu: boolean;
  /** SGR parameters for each line prefix; `|>` is the text between the bars. */
  readonly colours: ReadonlyMap<string, string>;
}

export const WIDTH = 78;

// <<Spelling a control character>>
export const CONTROL_NAMES = (
  "NUL SOH STX ETX EOT ENQ ACK BEL BS HT LF VT FF CR SO SI " +
  "DLE DC1 DC2 DC3 DC4 NAK SYN ETB CAN EM SUB ESC IS4 IS3 IS2 IS1"
).split(" ");

export function spellControl(byte: number, withKey: boolean): string {
  const name = byte === 0x7f ? "DEL" : CONTROL_NAMES[byte];
  if (name === undefined) return `x${byte.toString(16).toUpperCase()}`;
  return withKey ? `${name}/^${String.fromCharCode(byte ^ 0x40)}` : name;
}

// <<Filling lines>>
export function fill(prefix: string, words: readonly string[]): string[] {
  const room = WIDTH - prefix.length - 2;
  const lines: string[] = [];
  let line = prefix;
  for (const word of words) {
    for (let at = 0; at === 0 || at < word.length; at += room) {
      const part = word.slice(at, at + room);
      if (line.length + 1 + part.length > WIDTH) {
        lines.push(line);
        line = `${prefix} `;
      }
      line += ` ${part}`;
    }
  }
  return [...lines, line];
}

export function wrap(prefix: string, text: string): string[] {
  const line = `${prefix} ${text}`;
  return line.length <= WIDTH ? [line] : fill(prefix, text.split(" "));
}

// <<Spelling a sequence>>
/** `body` is the sequence without its Escape. */
export function spellSequence(body: string): string {
  let [words, inNumber] = ["Esc", false];
  for (const character of body) {
    const isDigit = character >= "0" && character <= "9";
    if (!isDigit || !inNumber) words += " ";
    words += character === " " ? "Spc" : character;
    inNumber = isDigit;
  }
  return words;
}

export function withGnuNumbers(words: string): string {
  const value = (digits: string): string => `${BigInt.asIntN(32, BigInt(digits))}`;
  return words.replace(/\b(0\d+|\d{10,})/g, value);
}

// <<Colouring lines>>
export function coloursOf(setting = ""): Map<string, string> {
  const entries = `|>=36;7,.=31,:=33,&=35,"=32,@=34,${setting}`.split(",");
  const pairs = entries.map((entry) => /^(\|>|[|.:&"@])=([\d;:]{0,64})$/.exec(entry));
  return new Map(pairs.flatMap((pair) => (pair ? [[pair[1] ?? "", pair[2] ?? ""]] : [])));
}

/** What goes before and after text of one kind. */
export function tint({ colours }: Notation, kind: string): [on: string, off: string] {
  return colours.has(kind) ? [`\x1b[${colours.get(kind)}m`, "\x1b[m"] : ["", ""];
}

export function printLines(style: Notation, lines: readonly string[]): string {
  let text = "";
  for (const line of lines) {
    text += `${style.colours.size > 0 ? tint(style, line.charAt(0)).join(line) : line}\n`;
  }
  return text;
}
