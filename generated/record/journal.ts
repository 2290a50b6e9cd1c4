// <<file: record/journal.ts>> from forscript.lit.md. Generated: do not edit.
import { fdatasync, fdatasyncSync, fstatSync } from "node:fs";
import { CLOCK_TOLERANCE } from "../format/clock.js";
import { Encoder } from "../format/encoder.js";
import { concerning, failure } from "../format/errors.js";
import type { Happening, Nanoseconds } from "../format/events.js";
import type { Claim, Sealer } from "../seal/sealer.js";
import { writeAll } from "../system/write.js";

export class Journal {
  /** Bytes written by this session. */
  size = 0;
  isSealed = false;
  /** Told of each event once it is in the file. */
  readonly observers: ((event: Happening, time: Nanoseconds) => void)[] = [];
  /** Told the digest of the header, and that of each seal, once they are in the file. */
  onClaim: ((claim: Claim) => void) | undefined;
  private readonly encoder = new Encoder();
  private readonly header = { bytes: [] as Buffer[], events: [] as Happening[] };
  private file = { fd: -1, name: "", isRegular: false };
  private wrap = (bytes: Buffer): Buffer => bytes;
  private broken: Error | undefined;

  constructor(
    private readonly sealer: Sealer,
    private readonly origin: bigint,
  ) {}

  // <<Record one event>>
  record(event: Happening): void {
    let time = this.now();
    if (this.isCheckpointDue(time)) {
      this.checkpoint();
      time = this.now();
    }
    const chunks = this.encoder.encode(event, time);
    this.write(this.sealer.cover(Buffer.concat(chunks)));
    for (const observe of this.observers) observe(event, time);
    if (this.unsealed++ === 0) this.checkpointIn(AFTER_ACTIVITY);
  }

  private now(): Nanoseconds {
    return Number(process.hrtime.bigint() - this.origin);
  }

  // <<Write, or fail for good>>
  private write(bytes: Buffer): void {
    if (this.broken) throw this.broken;
    try {
      writeAll(this.file.fd, this.wrap(bytes));
      this.size += bytes.length;
    } catch (error) {
      throw (this.broken = failure(this.file.name, error));
    }
  }

  // <<Hold the header until the file exists>>
  /** `covered` are bytes that the sealer has seen already. */
  prepare(covered: Buffer, events: readonly Happening[]): void {
    this.clockOffset ||= Date.now() - this.now() / 1e6;
    const chunks = events.flatMap((event) => this.encoder.encode(event, 0));
    this.header.bytes.push(covered, this.sealer.cover(Buffer.concat(chunks)));
    this.header.events.push(...events);
  }

  /** `wrap` turns the transcript's bytes into the file's, if those are to differ. */
  open(fd: number, name: string, wrap = this.wrap): void {
    this.wrap = wrap;
    this.file = { fd, name, isRegular: fstatSync(fd).isFile() };
  }

  begin(onFailure: (error: unknown) => void): void {
    this.onFailure = onFailure;
    this.write(Buffer.concat(this.header.bytes));
    for (const event of this.header.events) {
      for (const observe of this.observers) observe(event, 0);
    }
    this.onClaim?.({ kind: "start", bytes: this.sealer.size, digest: this.sealer.digest() });
    this.checkpointIn(AFTER_ACTIVITY);
  }

  // <<Decide when to seal>>
  private unsealed = 0;
  private sealedSize = 0;
  private clockOffset = NaN;
  private timer: NodeJS.Timeout | undefined;
  private onFailure: ((error: unknown) => void) | undefined;

  private isCheckpointDue(time: Nanoseconds): boolean {
    const offset = Date.now() - time / 1e6;
    const stepped = Math.abs(offset - this.clockOffset) > CLOCK_TOLERANCE;
    if (stepped) this.clockOffset = offset;
    return stepped || this.size - this.sealedSize > MOST_UNSEALED;
  }

  private checkpointIn(milliseconds: number): void {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => {
      try {
        this.checkpoint();
      } catch (error) {
        this.onFailure?.(error);
      }
    }, milliseconds);
  }

  private checkpoint(): void {
    this.writeSeal("checkpoint");
    this.checkpointIn(WHEN_IDLE);
    if (!this.file.isRegular) return;
    fdatasync(this.file.fd, (error) => {
      if (error) this.onFailure?.((this.broken ??= failure(this.file.name, error)));
    });
  }

  seal(): void {
    clearTimeout(this.timer);
    this.writeSeal("seal");
    if (this.file.isRegular) concerning(this.file.name, () => fdatasyncSync(this.file.fd));
    this.isSealed = true;
  }

  private writeSeal(kind: "checkpoint" | "seal"): void {
    const delay = this.sealer.cover(Buffer.concat(this.encoder.advance(this.now())));
    const chunk = this.sealer.chunk(kind, `clock=${new Date().toISOString()}`);
    this.write(Buffer.concat([delay, chunk]));
    if (this.sealer.claim) this.onClaim?.(this.sealer.claim);
    this.unsealed = 0;
    this.sealedSize = this.size;
  }
}

const AFTER_ACTIVITY = 4000;
const WHEN_IDLE = 180_000;
const MOST_UNSEALED = 15 * 1024 * 1024;
