// <<file: teseq/renditions.ts>> from appendices/teseq/renditions.lit.md. Generated: do not edit.
import { type Choices, numberOf } from "./parameters.js";

// <<The renditions without arguments>>
const SIMPLE: Choices = {
  0: "Return to plain text.", 1: "Turn on bold.", 2: "Turn on faint text.",
  3: "Turn on italics.", 4: "Turn on underlining.", 5: "Turn on slow blinking.",
  6: "Turn on fast blinking.", 7: "Turn on reverse video.",
  8: "Conceal what follows: it is there, but invisible.", 9: "Strike through what follows.",
  10: "Use the main font.", 20: "Use a Fraktur font.", 21: "Turn on double underlining.",
  22: "Turn off bold and faint text.", 23: "Turn off italics and Fraktur.",
  24: "Turn off underlining.", 25: "Turn off blinking.",
  26: "Space letters proportionally.",
  27: "Turn off reverse video.", 28: "Stop concealing.", 29: "Stop striking through.",
  39: "Give the foreground its default colour.",
  49: "Give the background its default colour.",
  50: "Space letters evenly.", 51: "Frame what follows.", 52: "Encircle what follows.",
  53: "Turn on overlining.", 54: "Stop framing and encircling.", 55: "Turn off overlining.",
  59: "Give the underline its default colour.",
  60: "Draw a line under or right of ideograms.",
  61: "Draw two lines under or right of ideograms.",
  62: "Draw a line over or left of ideograms.",
  63: "Draw two lines over or left of ideograms.",
  64: "Mark ideograms as stressed.", 65: "Stop marking ideograms.",
};

const COLOURS = ["black", "red", "green", "yellow", "blue", "magenta", "cyan", "white"];
export const TARGETS: Choices = { 38: "foreground", 48: "background", 58: "underline" };
const UNDERLINES = ["no", "a single", "a double", "a curly", "a dotted", "a dashed"];

export function renditions(parameters: readonly string[]): string[] {
  const sentences: string[] = [];
  for (const queue = [...parameters]; queue.length > 0; ) {
    const given = queue.shift() ?? "";
    const code = numberOf(given);
    const more = given.includes(":") ? given.split(":").slice(1).map(numberOf) : [];
    const target = TARGETS[code];
    if (target && more.length === 0) {
      const kind = numberOf(queue[0]);
      more.push(...queue.splice(0, kind === 2 ? 4 : kind === 5 ? 2 : 1).map(numberOf));
    }
    const underline = code === 4 && UNDERLINES[more[0] ?? -1];
    if (target) sentences.push(`Make the ${target} ${extendedColour(more)}.`);
    else sentences.push(underline ? `Draw ${underline} underline.` : simple(code));
  }
  return sentences;
}

// <<Naming colours>>
function simple(code: number): string {
  const [tens, colour] = [Math.floor(code / 10), COLOURS[code % 10]];
  if (colour && [3, 4, 9, 10].includes(tens)) {
    const target = tens === 3 || tens === 9 ? "foreground" : "background";
    return `Make the ${target} ${tens > 4 ? "bright " : ""}${colour}.`;
  }
  if (code > 10 && code < 20) return `Use alternative font ${code - 10}.`;
  return SIMPLE[code] ?? `Rendition ${code} is not known here.`;
}

function extendedColour([kind, ...values]: number[]): string {
  const [index] = values;
  if (kind === 5 && index !== undefined && index < 256) {
    const name = index < 16 ? ` (${index > 7 ? "bright " : ""}${COLOURS[index % 8]})` : "";
    return `colour ${index} of the palette of 256${name}`;
  }
  const rgb = values.length > 3 ? values.slice(1, 4) : values;
  if (kind !== 2 || rgb.length < 3 || rgb.some((value) => value > 255)) {
    return "a colour that is incomplete or not known here";
  }
  const hex = Buffer.from(rgb).toString("hex");
  return `24-bit colour #${hex} (RGB ${rgb.join(", ")})`;
}
