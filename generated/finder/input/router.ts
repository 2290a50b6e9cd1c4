// <<file: finder/input/router.ts>> from appendices/finder/input/router.lit.md. Generated: do not edit.
import { isUtf8 } from "node:buffer";
import { isReply } from "../../emulator/replies.js";
import type { EventOf } from "../../format/events.js";
import type { Context } from "../context.js";
import { type InputReceiver, LineAssembler } from "./assembler.js";
import type { Key, KeyDecoder } from "./keys.js";
import { MultiplexerKeys } from "./multiplexer.js";
import type { KeyRun, Stamp } from "./run.js";

export class KeyRouter {
  readonly assembler: LineAssembler;
  private readonly multiplexer: MultiplexerKeys;
  /** The latest input, and whether output has come since. */
  private latest: EventOf<"input"> | undefined;
  private isAnswered = true;
  private isUploading = false;

  constructor(
    private readonly context: Context, private readonly decoder: KeyDecoder,
    private readonly receiver: InputReceiver,
  ) {
    this.assembler = new LineAssembler(context, receiver);
    this.multiplexer = new MultiplexerKeys(context, this.assembler, receiver);
  }

  // <<Route the keys of an event>>
  input(event: EventOf<"input">): void {
    const { context, receiver, assembler } = this;
    this.release(event.time);
    this.isUploading = isBinary(event.data) || (this.isUploading && !this.isAnswered);
    const keys = this.isUploading
      ? [{ text: "", bytes: event.data.length }]
      : this.decoder.keys(event.data, !context.isPlain);
    const isPressed = keys.some(({ text }) => text[0] !== "\x1b" || !isReply(text));
    if (isPressed) {
      receiver.beforeKeys(event, this.isAnswered);
      this.multiplexer.look(this.isAnswered);
      assembler.beforeKeys(event.time, this.isAnswered);
    }
    if (isPressed || keys.length === 0) [this.latest, this.isAnswered] = [event, false];
    const stamp = receiver.stamp(event);
    for (const key of keys) this.route(key, stamp, keys.length === 1);
  }

  private route({ text: keys, bytes }: Key, stamp: Stamp, isAlone: boolean): void {
    const run: KeyRun = { stamp, listener: this.context.terminal.listener, bytes, keys };
    if (this.isUploading) return this.receiver.keys(run, "upload");
    if (keys[0] === "\x1b" && isReply(keys)) return this.receiver.keys(run, "terminal-reply");
    const rest = this.multiplexer.filter(run, isAlone);
    if (rest) this.assembler.press(rest);
  }

  // <<Release a key that was held back>>
  output({ data, time, own }: EventOf<"output">): void {
    this.release(time);
    this.assembler.beforeOutput(data, time, !own);
    this.isAnswered ||= !own;
  }

  private release(time: number): void {
    const { latest, decoder } = this;
    if (!latest || decoder.held !== "\x1b" || time - latest.time < 5e6) return;
    this.route(decoder.flush(), this.receiver.stamp(latest), true);
  }

  /** Accounts for all input so far, as at the end of the file. */
  flush(): void {
    const { latest, receiver, context: { terminal: { listener } } } = this;
    const { text: keys, bytes } = this.decoder.flush();
    this.multiplexer.flush();
    this.assembler.flush();
    const stamp = latest && bytes > 0 && receiver.stamp(latest);
    if (stamp) receiver.keys({ stamp, listener, bytes, keys }, "no-line");
  }
}

// <<Telling an upload from typing>>
function isBinary(data: Buffer): boolean {
  if (data.length < 16) return false;
  const controls = data.filter((byte) => byte < 0x20);
  if (controls.filter((byte) => byte === 0).length >= 4) return true;
  return new Set(controls).size >= 8 && !isUtf8(data);
}
