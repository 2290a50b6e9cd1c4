// <<file: system/channel.ts>> from appendices/system/index.lit.md. Generated: do not edit.
import { constants, fstatSync, openSync } from "node:fs";
import { bind, EAGAIN, errno, koffi, systemError } from "./libc.js";
import type { Port } from "./route.js";

const read = bind("long read(int fd, void *bytes, size_t count)");
const write = bind("long write(int fd, void *bytes, size_t count)");
const isatty = bind("int isatty(int fd)");
const [EINTR, EIO, EBADF] = [4, 5, 9];
const NOTHING = Buffer.alloc(0);

export class Channel implements Port {
  failure: Error | undefined;
  mayHold = true;
  private queue: Buffer = Buffer.alloc(0);
  private poller: ReturnType<ReturnType<typeof koffi>["node"]["poll"]> | undefined;
  private waiting = -1;
  private closed = false;
  private readonly isFifo: boolean;
  private gaveBytes = false;

  // <<Watch a descriptor>>
  constructor(
    private readonly fd: number,
    private readonly name: string,
    private readonly ready: () => void,
  ) {
    const status = fstatSync(fd);
    this.isFifo = status.isFIFO();
    const canWait = this.isFifo || status.isSocket() || isatty(fd) === 1;
    if (canWait) this.poller = koffi().node.poll(fd, {}, ready);
  }

  wait(readable: boolean): void {
    const writable = this.pending > 0;
    const wish = (readable ? 1 : 0) + (writable ? 2 : 0);
    if (readable && this.isFifo && this.gaveBytes) setImmediate(this.ready);
    if (this.closed || wish === this.waiting) return;
    this.waiting = wish;
    const wake = (status: unknown): void => {
      if (status !== 0) this.waiting = -1;
      this.mayHold = true;
      this.ready();
    };
    if (this.poller) this.poller.start({ readable, writable }, wake);
    else if (readable || writable) setImmediate(wake);
  }

  close(): void {
    if (!this.closed) this.poller?.close();
    this.closed = true;
  }

  // <<Take a private copy of a standard descriptor>>
  static standard(fd: 0 | 1, name: string, ready: () => void): Channel {
    const { O_RDONLY, O_WRONLY, O_NOCTTY, O_NONBLOCK } = constants;
    const status = fstatSync(fd);
    const isAlias = status.rdev >> 8 === 5; // /dev/tty and /dev/ptmx open something new
    let own: number = fd;
    try {
      if (status.isFIFO() || (isatty(fd) === 1 && !isAlias)) {
        const flags = (fd === 0 ? O_RDONLY : O_WRONLY) | O_NOCTTY | O_NONBLOCK;
        own = openSync(`/proc/self/fd/${fd}`, flags);
      }
    } catch {
      own = fd;
    }
    return new Channel(own, name, ready);
  }

  // <<Read what is there>>
  read(buffer: Buffer): Buffer | "end" {
    let size = 0;
    for (let count = Infinity; count >= 2048 && size < buffer.length; size += count) {
      count = read(this.fd, size > 0 ? buffer.subarray(size) : buffer, buffer.length - size);
      if (count > 0) continue;
      const error = count < 0 ? errno() : 0;
      if (size > 0 || error === EAGAIN || error === EINTR) break;
      if (error === 0 || error === EIO || error === EBADF) return "end";
      throw systemError(this.name, error);
    }
    this.gaveBytes = size > 0;
    this.mayHold = !this.poller || this.isFifo;
    return size > 0 ? buffer.subarray(0, size) : NOTHING;
  }

  // <<Write what fits, and queue the rest>>
  get pending(): number {
    return this.queue.length;
  }

  send(bytes: Buffer): void {
    if (this.failure) return;
    const taken = this.pending === 0 ? write(this.fd, bytes, bytes.length) : 0;
    if (taken === bytes.length) return;
    this.queue = Buffer.concat([this.queue, bytes.subarray(Math.max(0, taken))]);
  }

  flush(): void {
    if (this.pending === 0) return;
    const taken = write(this.fd, this.queue, this.pending);
    const error = taken < 0 ? errno() : EAGAIN;
    this.queue = this.queue.subarray(Math.max(0, taken));
    if (error === EAGAIN || error === EINTR) return;
    this.queue = Buffer.alloc(0);
    throw (this.failure = systemError(this.name, error));
  }
}
