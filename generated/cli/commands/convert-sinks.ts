// <<file: cli/commands/convert-sinks.ts>> from appendices/cli/commands/convert.lit.md. Generated: do not edit.
import type { Sink } from "../../formats/writer.js";
import { type OutputRules, withOutput } from "../output.js";

export async function withSink<Path extends string | undefined, T>(
  path: Path, rules: OutputRules,
  work: (sink: Path extends string ? Sink : undefined) => Promise<T>,
): Promise<T> {
  const use = work as (sink?: Sink) => Promise<T>;
  if (path === undefined) return use();
  return withOutput(path, rules, async (output) => {
    if (!/\.gz$/i.test(path)) return use((bytes) => output.write(bytes));
    const { gzipSync } = await import("node:zlib");
    const member = (bytes: Buffer): Buffer => gzipSync(bytes).fill(3, 9, 10);
    const held = Buffer.allocUnsafe(1024 * 1024);
    let size = 0;
    const result = await use((bytes) => {
      for (let at = 0; at < bytes.length; ) {
        const count = bytes.copy(held, size, at);
        [at, size] = [at + count, (size + count) % held.length];
        if (size === 0) output.write(member(held));
      }
    });
    output.write(member(held.subarray(0, size)));
    return result;
  });
}
