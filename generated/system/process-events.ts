// <<file: system/process-events.ts>> from appendices/system/process-events.lit.md. Generated: do not edit.
import { closeSync } from "node:fs";
import { bind, checked, EAGAIN, errno, koffi, systemError } from "./libc.js";

export const monotonicTime = (): bigint => process.hrtime.bigint();

export type KernelEvent = { readonly time: bigint } & (
  | { readonly type: "fork"; readonly pid: number; readonly task: number;
      readonly parent: number }
  | { readonly type: "exec" | "rename"; readonly pid: number }
  | { readonly type: "user"; readonly pid: number; readonly uid: number;
      readonly euid: number }
  | { readonly type: "exit"; readonly pid: number; readonly task: number;
      readonly waitStatus: number }
  | { readonly type: "other" }
);

// <<The C library's socket calls>>
const socket = bind("int socket(int domain, int type, int protocol)");
const bindSocket = bind("int bind(int fd, void *address, int size)");
const setsockopt = bind("int setsockopt(int fd, int level, int name, void *, int size)");
const send = bind("long send(int fd, void *bytes, size_t count, int flags)");
const recv = bind("long recv(int fd, void *bytes, size_t count, int flags)");
const prctl = bind("int prctl(int option, ...)");

const [AF_NETLINK, NETLINK_CONNECTOR, NLMSG_DONE, CN_IDX_PROC] = [16, 11, 3, 1];
const [SOCK_DGRAM, SOCK_NONBLOCK, SOCK_CLOEXEC] = [2, 0x800, 0x80000];
const [SOL_SOCKET, SO_RCVBUF, SO_RCVBUFFORCE, ENOBUFS] = [1, 8, 33, 105];
const [LISTEN, IGNORE, PR_SET_NAME, PR_GET_NAME] = [1, 2, 15, 16];

const words = (...values: number[]): Buffer =>
  Buffer.from(Uint32Array.from(values).buffer);

/** A netlink header, a connector's header, and the operation. */
const request = (operation: number): Buffer =>
  words(40, NLMSG_DONE, 0, 0, CN_IDX_PROC, 1, 0, 0, 4, operation);

export class ProcessConnector {
  private readonly fd: number;
  private readonly buffer = Buffer.alloc(256);
  private poller: ReturnType<ReturnType<typeof koffi>["node"]["poll"]> | undefined;

  // <<Subscribe to process events>>
  constructor(room = 16 * 2 ** 20) {
    const [type, name] = [SOCK_DGRAM | SOCK_NONBLOCK | SOCK_CLOEXEC, "the process connector"];
    this.fd = checked(socket(AF_NETLINK, type, NETLINK_CONNECTOR), name);
    if (setsockopt(this.fd, SOL_SOCKET, SO_RCVBUFFORCE, words(room), 4) < 0) {
      setsockopt(this.fd, SOL_SOCKET, SO_RCVBUF, words(room), 4);
    }
    checked(bindSocket(this.fd, words(AF_NETLINK, 0, CN_IDX_PROC), 12), name);
    checked(send(this.fd, request(LISTEN), 40, 0), name);
    if (!this.hearsItself()) throw new Error(`${name} sends no events`);
  }

  // <<Prove that process events arrive>>
  private hearsItself(): boolean {
    const [name, before] = [Buffer.alloc(16), monotonicTime()];
    prctl(PR_GET_NAME, "void *", name);
    prctl(PR_SET_NAME, "void *", name);
    const after = monotonicTime();
    for (let left = 100_000, event; left > 0 && (event = this.next()); left--) {
      if (event === "lost" || event.type !== "rename" || event.pid !== process.pid) continue;
      return before <= event.time && event.time <= after;
    }
    return false;
  }

  // <<Take the next process event>>
  /** Gives nothing if no event waits. */
  next(): KernelEvent | "lost" | undefined {
    if (recv(this.fd, this.buffer, this.buffer.length, 0) >= 0) return decode(this.buffer);
    const error = errno();
    if (error === EAGAIN) return undefined;
    if (error === ENOBUFS) return "lost";
    throw systemError("the process connector", error);
  }

  // <<Wait for process events, and stop>>
  watch(ready: () => void): void {
    const poller = (this.poller = koffi().node.poll(this.fd, {}, ready));
    const wake = (status: unknown): void => {
      if (status !== 0) poller.start({ readable: true }, wake);
      ready();
    };
    poller.start({ readable: true }, wake);
  }

  close(): void {
    this.poller?.close();
    send(this.fd, request(IGNORE), 40, 0);
    closeSync(this.fd);
  }
}

// <<Decode a process event>>
function decode(message: Buffer): KernelEvent {
  const time = message.readBigUInt64LE(44);
  const word = (index: number): number => message.readUInt32LE(52 + 4 * index);
  const [task, pid] = [word(0), word(1)];
  switch (message.readUInt32LE(36)) {
    case 0x1: return { type: "fork", time, parent: pid, task: word(2), pid: word(3) };
    case 0x2: return { type: "exec", time, pid };
    case 0x4: return { type: "user", time, pid, uid: word(2), euid: word(3) };
    case 0x200: return { type: "rename", time, pid };
    case 0x80000000: return { type: "exit", time, pid, task, waitStatus: word(2) };
    default: return { type: "other", time };
  }
}
