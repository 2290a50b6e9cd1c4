// <<file: formats/timing.ts>> from appendices/formats/data-log.lit.md. Generated: do not edit.
import type { InputFile } from "./inputs.js";
import { type TextLine, readLines } from "./lines.js";

export interface TimingStep {
  /** `O` for a classic line. */
  readonly letter: string;
  readonly seconds: number;
  readonly rest: string;
  /** The rest as a count of bytes, or NaN. */
  readonly count: number;
}

const STEP = /^(?:([A-Z]|\d+)\s+)?(-?(?:\d+(?:[.,]\d*)?|[.,]\d+)(?:e[-+]?\d+)?)\s+(\S.*)$/s;

export function stepOf(text: string): TimingStep | undefined {
  const [, letter = "O", delay, rest = ""] = STEP.exec(text) ?? [];
  if (delay === undefined) return undefined;
  const count = /^\d{1,15}$/.test(rest) ? Number(rest) : NaN;
  return { letter, seconds: Number(delay.replace(",", ".")), rest, count };
}

export function timingLines(
  timing: InputFile, blocks = timing.read(),
): AsyncGenerator<TextLine[]> {
  return readLines(timing.head, blocks, 1, `${timing.path}: `);
}
