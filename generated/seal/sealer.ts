// <<file: seal/sealer.ts>> from forscript.lit.md. Generated: do not edit.
import { createHash, type Hash } from "node:crypto";
import { SI, SO, TYPE } from "../format/chunks.js";

export type SealKind = "certificate" | "checkpoint" | "seal";
/** Gives an armoured SSH signature of a digest's 64 hexadecimal digits. */
export type Sign = (kind: SealKind, digest: string) => string;

/** That the first so many bytes of the file have this digest. */
export interface Claim {
  readonly kind: string;
  readonly bytes: number;
  readonly digest: string;
}

export class Sealer {
  sign: Sign | undefined;
  /** What the latest seal states. */
  claim: Claim | undefined;

  constructor(private readonly hash: Hash = createHash("sha256"), public size = 0) {}

  /** Takes note of bytes that go into the file, and hands them back. */
  cover(bytes: Buffer): Buffer {
    this.hash.update(bytes);
    this.size += bytes.length;
    return bytes;
  }

  digest(): string {
    return this.hash.copy().digest("hex");
  }

  // <<Make a seal>>
  chunk(kind: SealKind, field: string): Buffer {
    const opening = Buffer.of(SO, SO, TYPE[kind]);
    const head = this.cover(Buffer.concat([opening, Buffer.from(`${field}\0sha256=`)]));
    const digest = this.digest();
    this.claim = { kind, bytes: this.size, digest };
    const signature = this.sign ? `signature=${this.sign(kind, digest)}\0` : "";
    const tail = Buffer.concat([Buffer.from(`${digest}\0${signature}`), Buffer.of(SI)]);
    return Buffer.concat([head, this.cover(tail)]);
  }
}
