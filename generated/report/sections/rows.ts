// <<file: report/sections/rows.ts>> from appendices/report/sections/entries.lit.md. Generated: do not edit.
import {
  coloursOf, pieces, PLAIN, type Style, type StyledText,
} from "../../emulator/style.js";
import { INK, type Look, PLAIN_LOOK, type Row } from "../document.js";

export function isConcealing({ text, spans }: StyledText): boolean {
  return spans.some(
    ({ start, end, style }) => style.concealed && /\S/.test(text.slice(start, end)),
  );
}

/** The rows of a text, of which only the first `end` code units are printed. */
export function rowsOf(whole: StyledText, label: string, end = Infinity): Row[] {
  const spans = whole.spans.filter(({ start }) => start < end);
  const parts = pieces({ text: whole.text.slice(0, end), spans });
  const shown = parts.map(({ text, style }) => ({
    text: style.concealed ? " ".repeat(text.length) : text, look: lookOf(style),
  }));
  const first: Row = { label, runs: shown };
  if (label === "overwritten") first.flagged = true;
  if (!isConcealing(whole)) return [first];
  const runs = parts.map(({ text, style }) => ({
    text, look: style.concealed ? REVEALED : PLAIN_LOOK,
  }));
  return [first, { label: "concealed", runs, flagged: true }];
}

// <<A style on paper>>
const PAPER = { foreground: INK.text, background: INK.output };
const REVEALED: Look = { bold: true, underline: true };
const looks = new WeakMap<Style, Look>();

function lookOf(style: Style): Look {
  if (style === PLAIN || style.concealed) return PLAIN_LOOK;
  const known = looks.get(style);
  if (known) return known;
  const look: Look = {};
  const { foreground, background } = coloursOf(style, PAPER);
  const ink = style.dim && foreground === INK.text ? INK.muted : foreground;
  const colour = legible(ink, background);
  if (colour !== INK.text) look.colour = colour;
  if (background !== INK.output) look.background = background;
  for (const flag of ["bold", "italic", "underline", "strike"] as const) {
    if (style[flag]) look[flag] = true;
  }
  looks.set(style, look);
  return look;
}

// <<Making a colour legible>>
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
