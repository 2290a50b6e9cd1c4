// <<file: formats/script/plus-writer.ts>> from appendices/formats/script/plus-writer.lit.md. Generated: do not edit.
import type { Happening, Nanoseconds } from "../../format/events.js";
import { Delays } from "../delays.js";
import { DELAY, LONGEST_DELAY } from "./plus-reader.js";
import type { Destination, ExportTarget, FormatWriter } from "../writer.js";

export function scriptPlusTarget(to: Destination): ExportTarget {
  return { writer: new ScriptPlusWriter(to), holds: ["duration"], unit: 1e6 };
}

class ScriptPlusWriter implements FormatWriter {
  private readonly delays = new Delays(1e6);
  /** The end of the output since the last delay; undefined before the first. */
  private tail: string | undefined;

  constructor(private readonly to: Destination) {}

  open(): void {}

  write(event: Happening, time: Nanoseconds): void {
    if (event.type !== "output" && event.type !== "end") return;
    const delay = this.delays.until(time);
    if (delay > 0 || this.tail === undefined) this.pause(delay);
    if (event.type === "output") this.output(event.data);
  }

  // <<Write script++'s delays and output>>
  private pause(milliseconds: number): void {
    const seconds = Math.floor(milliseconds / 1000);
    this.to.data(Buffer.from(`\x1b[42;${seconds};${milliseconds % 1000}]`));
    this.tail = "";
  }

  private output(data: Buffer): void {
    const { tail = "" } = this;
    const text = tail + data.toString("latin1");
    let from = 0;
    for (const { 0: imitation, index } of text.matchAll(DELAY)) {
      const lastByte = index + imitation.length - 1 - tail.length;
      this.to.data(data.subarray(from, lastByte));
      from = lastByte;
      this.pause(0);
      this.tail = undefined;
    }
    this.to.data(data.subarray(from));
    const sincePause = this.tail === undefined ? text.slice(tail.length + from) : text;
    this.tail = sincePause.slice(-LONGEST_DELAY);
  }
}
