// <<file: timeline/store.ts>> from appendices/timeline/store.lit.md. Generated: do not edit.
import { createCipheriv, randomBytes } from "node:crypto";
import * as fs from "node:fs";
import { tmpdir } from "node:os";
import { deserialize, serialize } from "node:v8";
import { concerning } from "../format/errors.js";

const [UNPACKED, IN_MEMORY, BATCH] = [8 * 2 ** 20, 24 * 2 ** 20, 2 ** 18];
type Receipt = Buffer | { readonly at: number; readonly size: number };

export class Store {
  /** About how many bytes its spools have been given. */
  unpacked = 0;
  private held = 0;
  private size = 0;
  private fd: number | undefined;
  private readonly key = randomBytes(32);

  constructor(private readonly inMemory = IN_MEMORY) {}

  // <<Put bytes away, and fetch them>>
  put(bytes: Buffer): Receipt {
    this.held += bytes.length;
    if (this.held <= this.inMemory) return bytes;
    return concerning(`a temporary file in ${tmpdir()}`, () => {
      if (this.fd === undefined) {
        const path = `${tmpdir()}/forscript-${randomBytes(12).toString("hex")}`;
        this.fd = fs.openSync(path, "wx+", 0o600);
        fs.unlinkSync(path);
      }
      const at = this.size;
      fs.writeFileSync(this.fd, this.cipher(bytes, at));
      this.size += bytes.length;
      return { at, size: bytes.length };
    });
  }

  get(receipt: Receipt): Buffer {
    if (Buffer.isBuffer(receipt)) return receipt;
    const bytes = Buffer.allocUnsafe(receipt.size);
    const size = fs.readSync(this.fd ?? -1, bytes, 0, receipt.size, receipt.at);
    return this.cipher(bytes.subarray(0, size), receipt.at);
  }

  private cipher(bytes: Buffer, at: number): Buffer {
    const counter = Buffer.alloc(16);
    counter.writeUIntBE(at, 10, 6);
    return createCipheriv("aes-256-ctr", this.key, counter).update(bytes);
  }

  close(): void {
    if (this.fd !== undefined) fs.closeSync(this.fd);
  }
}

// <<A list that is kept in a store>>
export interface Packing<T> {
  serialize(batch: T[]): Buffer;
  deserialize(bytes: Buffer): Iterable<T>;
}

export class Spool<T> implements Iterable<T> {
  /** Each batch, and the index of its first item. */
  private readonly batches: { first: number; kept: T[] | Receipt }[] = [];
  private batch: T[] = [];
  private length = 0;
  private weight = 0;

  constructor(
    private readonly store: Store,
    private readonly packing: Packing<T> = { serialize, deserialize },
  ) {}

  push(item: T, bytes = 0): void {
    this.batch.push(item);
    if ((this.weight += 128 + bytes) >= BATCH) this.flush();
  }

  flush(): void {
    const { store, batch, length: first } = this;
    if (batch.length === 0) return;
    const fits = (store.unpacked += this.weight) <= UNPACKED;
    const kept = fits ? batch : store.put(this.packing.serialize(batch));
    this.batches.push({ first, kept });
    [this.batch, this.length, this.weight] = [[], first + batch.length, 0];
  }

  // <<Read a spool in order, or by index>>
  private recent: { first: number; items: T[] }[] = [];

  *[Symbol.iterator](): Generator<T, undefined> {
    this.flush();
    for (const { kept } of this.batches) yield* this.unpack(kept);
  }

  /** Of an item that has been flushed. */
  at(index: number): T {
    let found = this.recent.find(
      ({ first, items }) => first <= index && index < first + items.length,
    );
    if (!found) {
      const batch = this.batches.findLast(({ first }) => first <= index);
      found = { first: batch?.first ?? 0, items: [...this.unpack(batch?.kept ?? [])] };
      this.recent = [found, ...this.recent.slice(0, 7)];
    }
    return found.items[index - found.first] as T;
  }

  private unpack(kept: T[] | Receipt): Iterable<T> {
    return Array.isArray(kept) ? kept : this.packing.deserialize(this.store.get(kept));
  }
}
