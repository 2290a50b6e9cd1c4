// <<file: witness/sender.ts>> from appendices/witness/index.lit.md. Generated: do not edit.
import type { Socket } from "node:net";
import { hostname } from "node:os";
import { describeError } from "../format/errors.js";
import type { Dial } from "./address.js";

const [MOST_WAITING, RETRY, PATIENCE] = [1000, 1000, 10_000];

export class Sender {
  total = 0;
  sent = 0;
  /** Why the witness cannot be reached, while it cannot. */
  trouble: string | undefined;
  private readonly waiting: string[] = [];
  private socket: Socket | undefined;
  private isReady = false;
  private last: string | undefined;
  private onDrained: (() => void) | undefined;

  constructor(private readonly dial: Dial, private readonly onChange: () => void) {}

  // <<Queue a message for the witness>>
  send(text: string): void {
    const host = hostname().replace(/[^!-~]/g, "") || "-";
    const header = `<14>1 ${new Date().toISOString()} ${host} forscript ${process.pid} - -`;
    this.waiting.push(`${header.length + 1 + text.length} ${header} ${text}`);
    this.total++;
    if (this.waiting.length > MOST_WAITING) this.waiting.shift();
    this.flush();
  }

  private flush(): void {
    const { socket } = this;
    if (!socket || !this.isReady) return;
    const message = this.waiting.shift();
    if (message === undefined) return this.onDrained?.();
    this.isReady = false;
    socket.write(message, (error) => {
      if (error) return void this.waiting.unshift(message);
      this.sent++;
      this.last = message;
      this.isReady = socket === this.socket;
      this.flush();
    });
  }

  // <<Connect to the witness, again and again>>
  connect(): void {
    let cause = "it closed the connection";
    const socket = this.dial(() => {
      socket.setTimeout(0).setKeepAlive(true, 30_000).resume();
      if (this.last !== undefined) socket.write(this.last);
      this.note(undefined);
      this.isReady = true;
      this.flush();
    });
    this.socket = socket;
    socket.setTimeout(PATIENCE, () => socket.destroy(new Error("it does not answer")));
    socket.on("error", (error) => (cause = describeError(error)));
    socket.on("close", () => {
      [this.socket, this.isReady] = [undefined, false];
      this.note(cause);
      setTimeout(() => this.connect(), RETRY);
    });
  }

  private note(trouble: string | undefined): void {
    const hasChanged = (trouble === undefined) !== (this.trouble === undefined);
    this.trouble = trouble;
    if (hasChanged) this.onChange();
  }

  // <<Give the witness a little time at the end>>
  /** Whether the witness read to the end. */
  finish(): Promise<boolean> {
    return new Promise((resolve) => {
      setTimeout(() => resolve(false), 5000);
      this.onDrained = () => {
        this.isReady = false;
        this.socket?.end().once("end", () => resolve(true));
      };
      this.flush();
    });
  }
}
