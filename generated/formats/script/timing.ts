// <<file: formats/script/timing.ts>> from appendices/formats/script/timing.lit.md. Generated: do not edit.
import { Unreadable } from "../importer.js";
import type { InputFile } from "../inputs.js";
import { textOf } from "../lines.js";
import { stepOf, timingLines } from "../timing.js";

// <<What the start of a timing file shows>>
function firstLines(head: Buffer): string[] {
  return textOf(head).split(/[\r\n]+/, 100).map((line) => line.trim()).filter(Boolean);
}

export function timingForm(head: Buffer): "classic" | "advanced" | undefined {
  for (const line of firstLines(head).slice(0, 5)) {
    const step = stepOf(line);
    if (step && /^[HSIO]\s/.test(line)) return "advanced";
    if (step?.letter === "O" && step.count >= 0) return "classic";
  }
  return undefined;
}

export function startsWithFact(head: Buffer): boolean {
  return /^\s*H\s+[\d.,]+\s+[A-Z_]+ /.test(textOf(head));
}

/** The names that an advanced timing file gives for its data logs. */
export function logNames(head: Buffer): { output?: string; input?: string } {
  const facts = firstLines(head).map(stepOf).filter((step) => step?.letter === "H");
  const named = (name: string): string | undefined =>
    facts.find((step) => step?.rest.startsWith(`${name} `))?.rest.slice(name.length + 1);
  return { output: named("OUTPUT_LOG"), input: named("INPUT_LOG") };
}

// <<Adding up a timing file>>
export async function totalsOf(timing: InputFile): Promise<{ O: number; I: number }> {
  const totals = { O: 0, I: 0 };
  try {
    for await (const lines of timingLines(timing, timing.preview())) {
      for (const line of lines) {
        const { letter, count } = stepOf(line.text) ?? {};
        if (letter === "O" || letter === "I") totals[letter] += count || 0;
      }
    }
  } catch (error) {
    if (!(error instanceof Unreadable)) throw error;
  }
  return totals;
}
