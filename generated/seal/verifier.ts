// <<file: seal/verifier.ts>> from appendices/seal/verifier.lit.md. Generated: do not edit.
import { createHash } from "node:crypto";
import { Decoder } from "../format/decoder.js";
import { type Piece, Scanner } from "../format/scanner.js";
import { parseSeal, type Seal } from "./parse.js";
import { type Chain, SessionCheck } from "./session-check.js";
import { amend, type Demands, judge, judgeAll, type SessionVerdict } from "./verdict.js";
import type { Unmet, Verification } from "./verdict.js";

const MOST_SESSIONS = 50_000;

export class Verifier {
  /** Has seen every byte so far. */
  readonly hash = createHash("sha256");
  /** The sessions so far. The verdict on the last is still in the making. */
  readonly sessions: SessionVerdict[] = [];
  /** The chunk that the file ends in the middle of. */
  stump: Buffer | undefined;
  private size = 0;
  private readonly scanner = new Scanner();
  private readonly decoder = new Decoder();
  private readonly chain: Chain =
    { sound: { offset: 0, time: null }, broken: false, expectsSeals: false };
  /** Of the last session; none once there are too many. */
  private check: SessionCheck | undefined;

  constructor(private readonly demands: Demands = {}) {
    this.begin(1, 0);
  }

  // <<Take a block of the file>>
  push(block: Buffer): void {
    const { scanner } = this;
    if (scanner.stopped) return this.cover(block);
    const pieces = block.length > 0 ? scanner.push(block) : scanner.pause();
    for (const piece of pieces) this.take(piece);
    if (scanner.stopped) this.cover(scanner.rest);
  }

  get gaveUp(): boolean {
    return this.scanner.stopped;
  }

  /** Whether any session so far has seals, or says that it was to have them. */
  get expectsSeals(): boolean {
    return this.chain.expectsSeals;
  }

  /** No later byte can change the cover of the bytes before this offset. */
  get decidedUntil(): number {
    return this.check?.mayCover(this.size) ? this.check.result.coveredUntil : this.size;
  }

  private cover(bytes: Buffer): void {
    this.hash.update(bytes);
    this.size += bytes.length;
  }

  // <<Hash a piece, and judge it>>
  private take(piece: Piece): void {
    const seal = parseSeal(piece);
    const holds = seal !== undefined && this.digestAt(seal, piece) === seal.digest;
    this.cover(piece.raw);
    if (piece.kind === "cut") this.stump = piece.raw;
    this.decoder.decode(piece, (decoded) => {
      if (decoded.session > this.sessions.length) this.begin(decoded.session, piece.offset);
      this.check?.see(decoded, piece, seal && { ...seal, holds });
    });
  }

  private begin(session: number, offset: number): void {
    this.check?.close(offset);
    this.check = undefined;
    if (session > MOST_SESSIONS) return;
    this.check = new SessionCheck(session, offset, this.chain, this.demands);
    this.sessions.push(this.check.result);
  }

  private digestAt({ covers }: Seal, { raw, offset }: Piece): string {
    return this.hash.copy().update(raw.subarray(0, covers - offset)).digest("hex");
  }

  // <<Give the verdict on the file>>
  conclude(): Verification {
    if (!this.scanner.stopped) {
      for (const piece of this.scanner.end()) this.take(piece);
      this.cover(this.scanner.rest);
    }
    const { sessions, size, check } = this;
    check?.close(size);
    const sha256 = this.hash.copy().digest("hex");
    const limit = `it passes the limit of ${MOST_SESSIONS} sessions`;
    const unmet: Unmet[] = check ? [] : [{ reason: "not-checked", finding: limit }];
    const judgement = judgeAll(check ? sessions : [...sessions, judge("incomplete", [])]);
    const verifiedBytes = this.chain.sound.offset;
    const result = { ...judgement, sha256, size, verifiedBytes, findings: [], sessions };
    return amend<Verification>(result, [...unexpected(sha256, this.demands), ...unmet]);
  }

  end(): Verification {
    const result = this.conclude();
    if (result.reason !== "not-checked") return result;
    const { findings } = result.sessions.find(({ reason }) => reason !== null) ?? result;
    throw new Error(findings.join("; "));
  }
}

// <<Comparing with the expected digest>>
export function unexpected(sha256: string, { expect = sha256 }: Demands): Unmet[] {
  const finding = `the SHA-256 is not the expected ${expect}`;
  return expect === sha256 ? [] : [{ reason: "digest-differs", finding }];
}
