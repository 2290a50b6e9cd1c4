// <<file: cli/replay.ts>> from appendices/replay.lit.md. Generated: do not edit.
import { setTimeout } from "node:timers/promises";
import { fromBytes, harmless } from "../format/text.js";
import type { Arguments } from "./options.js";
import { withOutput } from "./output.js";
import { read } from "./reading.js";

export function run(args: Arguments): Promise<number> {
  const [path] = args.expect(1);
  const [speed, longest] = [args.number("speed") ?? 1, args.number("idle") ?? Infinity];
  const type = args.text("stream") === "in" ? "input" : "output";
  const raw = args.flag("raw");
  return withOutput("-", { inputs: [path] }, async (output) => {
    const reading = await read(path, args);
    let [last, due] = [0, performance.now()];
    for await (const batch of reading.events) {
      for (const event of batch) {
        if (event.type === "begin") last = 0;
        if (event.type !== type) continue;
        due += Math.min((event.time - last) / 1e6 / speed, longest * 1000);
        last = event.time;
        if (longest > 0 && due > performance.now()) {
          output.flush();
          await setTimeout(due - performance.now());
        }
        output.write(raw ? event.data : fromBytes(event.data).replace(/.+/g, harmless));
      }
    }
    return reading.exitCode;
  });
}
