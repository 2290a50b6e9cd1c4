// <<file: formats/tlog/grouping.ts>> from appendices/formats/tlog/messages.lit.md. Generated: do not edit.
import { closeSync, readSync } from "node:fs";
import { concerning } from "../../format/errors.js";
import { writeAll } from "../../system/write.js";
import { spelled } from "../json.js";
import { temporaryFile } from "../source.js";
import type { TlogLine } from "./messages.js";

const [MOST_HELD, MOST_RECORDINGS] = [8 * 2 ** 20, 100_000];

export async function* byRecording(
  batches: AsyncIterable<TlogLine[]>,
): AsyncGenerator<TlogLine[]> {
  const waiting = new WaitingRecordings();
  let first: string | undefined;
  try {
    for await (const lines of batches) {
      first ??= lines.find(({ message }) => message)?.key;
      yield lines.filter(({ message, key }) => !message || key === first);
      for (const line of lines) if (line.message && line.key !== first) waiting.add(line);
      if (waiting.count < MOST_RECORDINGS) continue;
      yield* waiting.drain();
      first = undefined;
    }
    yield* waiting.drain();
  } finally {
    waiting.close();
  }
}

// <<The recordings that wait>>
class WaitingRecordings {
  private readonly all = new Map<string, { runs: [number, number][]; held: string[] }>();
  private heldSize = 0;
  private file: { fd: number; size: number } | undefined;

  get count(): number {
    return this.all.size;
  }

  add(line: TlogLine): void {
    const recording = this.all.get(line.key) ?? { runs: [], held: [] };
    const text = spelled(line) ?? JSON.stringify({ ...line, message: undefined });
    this.all.set(line.key, recording);
    recording.held.push(text);
    if ((this.heldSize += text.length) > MOST_HELD) this.moveToFile();
  }

  // <<Move waiting messages to a file, and back>>
  private moveToFile(): void {
    const file = (this.file ??= { fd: temporaryFile(), size: 0 });
    for (const { runs, held } of this.all.values()) {
      if (held.length === 0) continue;
      const run = Buffer.from(held.splice(0).join("\n"));
      concerning("a temporary file", () => writeAll(file.fd, run));
      runs.push([file.size, run.length]);
      file.size += run.length;
    }
    this.heldSize = 0;
  }

  *drain(): Generator<TlogLine[]> {
    const parsed = (text: string): TlogLine[] => [JSON.parse(text) as TlogLine];
    for (const { runs, held } of this.all.values()) {
      for (const [position, size] of runs) {
        const run = Buffer.alloc(size);
        readSync(this.file?.fd ?? -1, run, 0, size, position);
        for (const text of run.toString().split("\n")) yield parsed(text);
      }
      for (const text of held) yield parsed(text);
    }
    this.all.clear();
    this.heldSize = 0;
  }

  close(): void {
    if (this.file) closeSync(this.file.fd);
  }
}
