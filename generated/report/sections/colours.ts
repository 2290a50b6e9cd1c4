// <<file: report/sections/colours.ts>> from appendices/report/sections/colours.lit.md. Generated: do not edit.
import { coloursOf, PLAIN, type Style } from "../../emulator/style.js";
import { INK, type PrintStyle, PLAIN_PRINT } from "../document.js";

const PAPER = { foreground: INK.text, background: INK.output };
const styles = new WeakMap<Style, PrintStyle>();

export function printStyleOf(style: Style): PrintStyle {
  if (style === PLAIN || style.concealed) return PLAIN_PRINT;
  const known = styles.get(style);
  if (known) return known;
  const printed: PrintStyle = {};
  const { foreground, background } = coloursOf(style, PAPER);
  const ink = style.dim && foreground === INK.text ? INK.muted : foreground;
  const colour = legible(ink, background);
  if (colour !== INK.text) printed.colour = colour;
  if (background !== INK.output) printed.background = background;
  for (const flag of ["bold", "italic", "underline", "strike"] as const) {
    if (style[flag]) printed[flag] = true;
  }
  styles.set(style, printed);
  return printed;
}

const channels = (colour: string): number[] =>
  [1, 3, 5].map((at) => Number.parseInt(colour.slice(at, at + 2), 16));

function luminance(rgb: readonly number[]): number {
  const [r = 0, g = 0, b = 0] = rgb.map((value) =>
    value <= 10 ? value / 255 / 12.92 : ((value / 255 + 0.055) / 1.055) ** 2.4,
  );
  return 0.05 + 0.2126 * r + 0.7152 * g + 0.0722 * b;
}

const known = new Map<string, string>([[INK.text + INK.output, INK.text]]);

function legible(colour: string, background: string): string {
  const found = known.get(colour + background);
  if (found) return found;
  const paper = luminance(channels(background));
  const goal = paper > 0.23 ? 0 : 255;
  let rgb = channels(colour === INK.text && goal > 0 ? INK.output : colour);
  for (let step = 0; step < 40; step++) {
    const ink = luminance(rgb);
    if (Math.max(ink / paper, paper / ink) >= 4.5) break;
    rgb = rgb.map((value) => Math.round(value + (goal - value) / 8));
  }
  const result = `#${Buffer.from(rgb).toString("hex")}`;
  if (known.size < 100_000) known.set(colour + background, result);
  return result;
}
