// <<file: cli/commands/dump.ts>> from appendices/cli/commands/dump.lit.md. Generated: do not edit.
import { Decoder, type Decoded } from "../../format/decoder.js";
import { failure } from "../../format/errors.js";
import { type Blocks, readPieces } from "../../format/reader.js";
import { asJson, asText } from "./dump-views.js";
import type { Arguments } from "../options.js";
import { withOutput } from "../output.js";
import { read, type Reading } from "../reading.js";

export function run(args: Arguments): Promise<number> {
  const [path] = args.expect(1);
  const view: typeof asText = args.flag("json") ? asJson : asText;
  return withOutput("-", { inputs: [path] }, async (output) => {
    const reading = await read(path, args, { use: "bytes" });
    const show: Show = (decoded, stored) =>
      output.write(view(decoded, stored, reading.markOf(decoded)));
    const { transcript } = reading.recording;
    reading.check.readOn = 0;
    if (transcript?.wrappers.length === 0) {
      await showChunks(transcript.blocks, reading, show).finally(() => reading.conclude());
    } else {
      for await (const batch of reading.events) for (const event of batch) show(event);
    }
    return reading.exitCode;
  });
}

type Show = (decoded: Decoded, stored?: Buffer) => void;

// <<Showing a transcript chunk by chunk>>
async function showChunks(blocks: Blocks, reading: Reading, show: Show): Promise<void> {
  const { session, check } = reading;
  const decoder = new Decoder();
  const visit = (decoded: Decoded, stored: Buffer): void => {
    if (session && decoded.session !== session) return;
    if (decoded.type === "damage") reading.report(decoded);
    check.mark(decoded);
    show(decoded, stored);
  };
  let size = 0;
  for await (const pieces of readPieces(blocks)) {
    for (const piece of pieces) {
      const all: Decoded[] = [];
      decoder.decode(piece, (decoded) => all.push(decoded));
      const start = (index: number): number => (all[index]?.offset ?? Infinity) - size;
      all.forEach((one, at) => visit(one, piece.raw.subarray(start(at), start(at + 1))));
      size += piece.raw.length;
    }
  }
  decoder.finish(size, "cut", (event) => visit(event, Buffer.alloc(0)));
  if (session && session > decoder.session) {
    const cause = `there is no session ${session}; the last is ${decoder.session}`;
    throw failure(reading.path, cause);
  }
}
