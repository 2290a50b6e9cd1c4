// <<file: formats/script/bsd-reader.ts>> from appendices/formats/script/bsd-reader.lit.md. Generated: do not edit.
import { FrameClock, readFrames } from "../frames.js";
import type { EventMaker, Importing } from "../importer.js";
import type { InputFile } from "../inputs.js";

interface BsdFrame {
  readonly length: number;
  readonly seconds: number;
  readonly microseconds: number;
  readonly letter: string;
}

/** Gives `undefined` for a header that is impossible. */
function bsdFrameIn(bytes: Buffer): BsdFrame | undefined {
  const view = new DataView(bytes.buffer, bytes.byteOffset, 24);
  const isLittle = view.getUint32(20, true) <= 0xff;
  const [length, seconds] =
    [Number(view.getBigUint64(0, isLittle)), Number(view.getBigUint64(8, isLittle))];
  const [microseconds, code] = [view.getUint32(16, isLittle), view.getUint32(20, isLittle)];
  const letter = code <= 0xff ? String.fromCharCode(code) : "";
  const isPossible =
    /[io]/.test(letter) ? length <= 2 ** 24 : /[se]/.test(letter) && length === 0;
  const hasTime = seconds < 253402300799 && microseconds < 1e6;
  return isPossible && hasTime ? { length, seconds, microseconds, letter } : undefined;
}

export function isBsdRecording(head: Buffer): boolean {
  return head.length >= 24 && bsdFrameIn(head)?.letter === "s";
}

// <<Reading BSD's frames>>
export async function* readBsdRecording(out: EventMaker, input: InputFile): Importing {
  const clock = new FrameClock(out);
  const checkEnd = (kind: "cut" | "interrupted"): void => {
    if (out.session === 0 || out.ending) return;
    out.damage(kind, `session ${out.session} stops before its end`);
  };
  yield* readFrames(out, input, 24, (bytes) => {
    const frame = bsdFrameIn(bytes);
    if (!frame) return "has an impossible header";
    if (frame.letter === "s" || out.session === 0) {
      checkEnd("interrupted");
      clock.begin(frame);
    }
    clock.moveTo(frame);
    if (frame.letter === "e") out.ending = { status: null };
    return { type: frame.letter === "i" ? "input" : "output", length: frame.length };
  });
  checkEnd("cut");
}
