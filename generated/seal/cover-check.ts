// <<file: seal/cover-check.ts>> from appendices/seal/cover-check.lit.md. Generated: do not edit.
import type { Covered } from "../format/cover.js";
import type { Decoded } from "../format/decoder.js";
import type { Demands, Verification } from "./verdict.js";
import { Verifier } from "./verifier.js";

export class CoverCheck {
  readonly verifier: Verifier;
  /** Set once the last byte has been seen. */
  verification: Verification | undefined;
  /** How many more bytes to verify if the reader stops early. */
  readOn = 0;
  private readonly held: Buffer[] = [];
  private released = 0;

  /** Unless it `holdsBack`, bytes pass at once and events are not marked. */
  constructor(readonly demands: Demands, private readonly holdsBack: boolean) {
    this.verifier = new Verifier(demands);
  }

  // <<Let bytes through once their cover is decided>>
  async *pass(content: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
    const blocks = content[Symbol.asyncIterator]();
    let hasFailed = false;
    try {
      for (let block; (block = await this.verifyNext(blocks)); ) {
        if (!this.holdsBack || block.length === 0) {
          yield block;
          continue;
        }
        this.held.push(block);
        yield* this.release(this.verifier.decidedUntil);
      }
      yield* this.release(Infinity);
    } catch (error) {
      hasFailed = true;
      yield* this.release(Infinity);
      throw error;
    } finally {
      if (!hasFailed) await this.verifyRest(blocks);
      await blocks.return?.();
    }
  }

  private *release(until: number): Generator<Buffer> {
    for (let block; this.released < until && (block = this.held.shift()); ) {
      const part = block.subarray(0, Math.min(block.length, until - this.released));
      if (part.length < block.length) this.held.unshift(block.subarray(part.length));
      this.released += part.length;
      yield part;
    }
  }

  // <<Verify what the reader has left>>
  private async verifyNext(blocks: AsyncIterator<Buffer>): Promise<Buffer | undefined> {
    const next = await blocks.next();
    if (next.done) this.verification = this.verifier.conclude();
    else this.verifier.push(next.value);
    return next.done ? undefined : next.value;
  }

  private async verifyRest(blocks: AsyncIterator<Buffer>): Promise<void> {
    for (let size = 0; size < this.readOn && !this.verification; ) {
      size += (await this.verifyNext(blocks))?.length ?? 0;
    }
  }

  // <<Mark an event with its cover>>
  mark(event: Decoded): void {
    if (!this.holdsBack) return;
    const marked = event as { -readonly [Name in keyof Covered]: Covered[Name] };
    const session = this.verifier.sessions[event.session - 1];
    const isCovered = session && event.offset < session.coveredUntil;
    marked.cover = isCovered && event.type !== "damage" ? session.cover : "none";
    if (marked.cover === "signed" && session?.signer?.trust !== "trusted") {
      marked.signer = session?.signer?.fingerprint;
    }
  }
}
