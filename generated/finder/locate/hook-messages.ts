// <<file: finder/locate/hook-messages.ts>> from appendices/finder/locate/hook-messages.lit.md. Generated: do not edit.
import { fromBytes } from "../../format/text.js";

export interface HookMessage {
  /** Where it ends in the data. */
  readonly end: number;
  readonly text: string;
  readonly kind: string;
}

const LONGEST_MESSAGE = 1 << 22;

export class HookMessages {
  private readonly opening: string;
  private count = 0;
  /** The last bytes of the output, which may begin an opening. */
  private tail = "";
  /** What has come of a message after its opening. */
  private body: string | undefined;

  constructor(nonce: string) {
    this.opening = `\x1b]7733;${nonce.slice(0, 64)};`;
  }

  // <<Find the messages in some output>>
  *read(data: Buffer): Generator<HookMessage> {
    const skip = this.tail.length;
    const text = this.tail + data.toString("latin1");
    const unprintable = /[^ -~]|$/g;
    let at = 0;
    for (;;) {
      if (this.body === undefined) {
        const start = text.indexOf(this.opening, at);
        if (start < 0) break;
        [at, this.body] = [start + this.opening.length, ""];
      }
      unprintable.lastIndex = at;
      const end = unprintable.exec(text)?.index ?? text.length;
      const body: string = this.body + text.slice(at, end);
      at = end;
      this.body = end === text.length && body.length < LONGEST_MESSAGE ? body : undefined;
      if (end === text.length) break;
      if (text[end] === "\x07") yield* this.believe(body, end + 1 - skip);
    }
    this.tail = text.slice(Math.max(at, text.length - this.opening.length + 1));
  }

  // <<Believe a message once>>
  private *believe(body: string, end: number): Generator<HookMessage> {
    const parts = /^(\d{1,15});(run|stale|missed|status);(.*)$/.exec(body);
    const [, count, kind = "", value = ""] = parts ?? [];
    if (!(Number(count) > this.count)) return;
    this.count = Number(count);
    const bytes = value.replace(/%[\dA-F]{2}/gi, (code) =>
      String.fromCharCode(parseInt(code.slice(1), 16)),
    );
    const text = fromBytes(Buffer.from(bytes, "latin1")).replace(/(?<!\n)\n+$/, "");
    yield { end, text, kind };
  }
}
