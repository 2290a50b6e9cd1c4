// <<file: formats/script/plan.ts>> from appendices/formats/script/timing.lit.md. Generated: do not edit.
import type { InputFile } from "../inputs.js";
import { hasHeader } from "./frames.js";
import { type LogLayout, partsOf } from "./parts.js";

export interface TimingPlan {
  readonly layout: LogLayout;
  /** How many sessions come before the first that is timed. */
  readonly untimed: number;
}

// <<Measuring a typescript's sessions>>
export async function measure(
  log: InputFile,
): Promise<{ sizes: number[]; span: number; size: number }> {
  const sizes: number[] = [];
  let [start, end, size] = [0, 0, 0];
  for await (const { kind, bytes, offset } of partsOf(log.head, log.preview(), "many")) {
    size = offset + bytes.length;
    if (kind === "header") sizes.push(0);
    if (kind === "data") sizes.push((sizes.pop() ?? 0) + bytes.length);
    if (kind !== "footer") end = size;
    start ||= size;
  }
  return { sizes, span: end - start, size };
}

export async function planOf(
  log: InputFile, timedBytes: () => Promise<number>,
): Promise<TimingPlan> {
  const { sizes, span, size } = await measure(log);
  if (hasHeader(log.head) && sizes.length === 1) return { layout: "many", untimed: 0 };
  const total = await timedBytes();
  // <<Decide whether an unrecognised first line is a header>>
  if (!hasHeader(log.head) && Math.abs(size - total) <= Math.abs(span - total)) {
    return { layout: "bare", untimed: 0 };
  }
  if (total === span) return { layout: "one", untimed: 0 };
  return { layout: "many", untimed: firstTimed(sizes, total) };
}

// <<Fitting a total to sessions>>
function firstTimed(sizes: readonly number[], total: number): number {
  let [nearest, least, sum] = [0, Infinity, 0];
  for (let index = sizes.length - 1; index >= 0; index--) {
    sum += sizes[index] ?? 0;
    if (Math.abs(sum - total) < least) [nearest, least] = [index, Math.abs(sum - total)];
  }
  if (least === 0) return nearest;
  sum = 0;
  for (const size of sizes) {
    sum += size;
    if (sum === total) return 0;
  }
  return sizes.includes(total) ? sizes.lastIndexOf(total) : nearest;
}
