// <<file: cli/commands/teseq-timings.ts>> from appendices/cli/commands/teseq.lit.md. Generated: do not edit.
import { readLines } from "../../formats/lines.js";
import { openSource } from "../../formats/source.js";
import { failure } from "../../format/errors.js";
import { readBlocks } from "../../system/blocks.js";
import type { Translator } from "../../teseq/teseq.js";
import { warn } from "../messages.js";

interface TimedInput {
  readonly path: string;
  readonly blocks: AsyncGenerator<Buffer>;
}

// <<Translating a typescript with delays>>
export async function translateTimed(
  input: TimedInput, path: string, to: Translator,
): Promise<number> {
  // <<Define how to pass on some of the bytes>>
  let block: Buffer = Buffer.alloc(0);
  /** Whether there were that many. */
  const pass = async (amount: number | "line"): Promise<boolean> => {
    for (let left = amount === "line" ? Infinity : amount; ; ) {
      if (amount === "line") left = block.indexOf("\n") + 1 || Infinity;
      const part = block.subarray(0, left);
      to.push(part);
      block = block.subarray(part.length);
      left -= part.length;
      if (left === 0) return true;
      const next = await input.blocks.next().catch((error) => {
        throw failure(input.path, error);
      });
      if (next.done) return false;
      block = next.value;
    }
  };
  const file = { path, isSound: true };
  let count: number | undefined;
  for await (const [delay, next] of timingsOf(file)) {
    if (count === undefined) {
      await pass("line");
    } else {
      to.note([`@ ${delay.toFixed(6)}`]);
      if (!(await pass(count))) return 0;
    }
    count = next;
  }
  if (count !== undefined) to.note(["@ 0.000000"]);
  await pass(Infinity);
  return file.isSound ? 0 : 1;
}

// <<Reading a classic timing file>>
type Timing = [delay: number, count: number];
const TIMING = /^(-?(?:\d{1,15}(?:[.,]\d*)?|[.,]\d+)(?:e-\d+)?)\s+(\d+)$/i;

async function* timingsOf(
  file: { path: string; isSound: boolean },
): AsyncGenerator<Timing> {
  try {
    const { head, blocks } = await openSource(file.path, readBlocks(file.path));
    for await (const lines of readLines(head, blocks, 1)) {
      for (const { text, number } of lines) {
        const [, delay, count] = TIMING.exec(text) ?? [];
        if (delay) {
          yield [Number(delay.replace(",", ".")), Number(count)];
          continue;
        }
        const hint = /^[HIOS] /.test(text) ? " (try --from script-advanced)" : "";
        warn(`${file.path}: line ${number} is not a delay and a count${hint}`);
        file.isSound = false;
        return;
      }
    }
  } catch (error) {
    throw failure(file.path, error);
  }
}
