// <<file: system/stream-port.ts>> from appendices/system/node-pty.lit.md. Generated: do not edit.
import { readSync } from "node:fs";
import type { Readable } from "node:stream";
import { failure } from "../format/errors.js";
import { attempt } from "./host.js";
import type { Port } from "./route.js";

interface Ends {
  readonly source?: Readable;
  readonly fd?: number;
  /** Returns how many bytes it took. */
  readonly write?: (bytes: Buffer) => number;
}

export class StreamPort implements Port {
  readonly mayHold = true;
  failure: Error | undefined;
  isDraining = false;
  ready = (): void => undefined;
  private ends: Ends = {};
  private hasEnded = false;
  private queue: Buffer = Buffer.alloc(0);
  private timer: NodeJS.Timeout | undefined;

  constructor(private readonly name: string) {}

  // <<Read what a stream holds>>
  attach(ends: Ends): void {
    this.ends = ends;
    const end = (): void => ((this.hasEnded = true), this.ready());
    ends.source?.on("readable", () => this.ready()).on("end", end).on("error", end);
  }

  read(buffer: Buffer): Buffer | "end" {
    const { source, fd } = this.ends;
    const held = Math.min(buffer.length, source?.readableLength ?? 0);
    const data = source?.read(held || undefined) as Buffer | null | undefined;
    if (data) return data;
    if (this.hasEnded) return "end";
    const size = this.isDraining && fd !== undefined && attempt(() => readSync(fd, buffer));
    return buffer.subarray(0, size || 0);
  }

  close(): void {
    this.ready = () => undefined;
  }

  // <<Write to a port, or try again later>>
  get pending(): number {
    return this.queue.length;
  }

  send(bytes: Buffer): void {
    if (this.failure) return;
    this.queue = Buffer.concat([this.queue, bytes]);
    attempt(() => this.writeQueue());
  }

  flush(): void {
    try {
      this.writeQueue();
    } catch (error) {
      this.queue = Buffer.alloc(0);
      throw (this.failure = failure(this.name, error));
    }
  }

  private writeQueue(): void {
    if (this.pending === 0) return;
    this.queue = this.queue.subarray(this.ends.write?.(this.queue) ?? 0);
  }

  wait(readable: boolean): void {
    clearTimeout(this.timer);
    if (readable && this.ends.source?.readableLength) setImmediate(() => this.ready());
    else if (this.pending > 0) this.timer = setTimeout(() => this.ready(), 2);
    if (readable) this.ends.source?.read(0);
  }
}
