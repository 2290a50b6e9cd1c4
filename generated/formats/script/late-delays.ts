// <<file: formats/script/late-delays.ts>> from appendices/formats/script/timing.lit.md. Generated: do not edit.
import type { InputFile } from "../inputs.js";
import { type TextLine, textOf } from "../lines.js";
import { stepOf } from "../timing.js";
import { timingForm } from "./timing.js";

export function doubtAboutDelays(
  timing: InputFile, header = "", isLate: boolean,
): string | undefined {
  if (isLate) return "each delay is assumed to stand one line late, as --late-delays says";
  const first = stepOf(/\S.*/.exec(textOf(timing.head))?.[0].trim() ?? "");
  const hasOldDate = /\d:\d\d/.test(header) && !/\d{4}-\d\d-\d\d \S{8}[-+]\d/.test(header);
  const mayBeOld = hasOldDate && first && first.seconds < 1.1;
  if (!mayBeOld || timingForm(timing.head) !== "classic") return undefined;
  return "the timing is assumed to be from util-linux 2.25 or later; for an older " +
    "script, whose delays stand one line late, give --late-delays";
}

// <<Moving each delay to the line before>>
export async function* withDelaysMoved(
  batches: AsyncIterable<TextLine[]>,
): AsyncGenerator<TextLine[]> {
  let waiting: { line: TextLine; seconds: number; count: number } | undefined;
  const moved = (delay: number): TextLine[] => waiting
    ? [{ ...waiting.line, text: `${waiting.seconds + delay} ${waiting.count}` }]
    : [];
  for await (const lines of batches) {
    yield lines.flatMap((line) => {
      const step = stepOf(line.text);
      if (!step || !(step.count >= 0)) return [line];
      const earlier = moved(step.seconds);
      waiting = { line, seconds: waiting ? 0 : step.seconds, count: step.count };
      return earlier;
    });
  }
  yield moved(0);
}
