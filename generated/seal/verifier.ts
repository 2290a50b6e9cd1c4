// <<file: seal/verifier.ts>> from appendices/seal/verifier.lit.md. Generated: do not edit.
import { createHash } from "node:crypto";
import { Decoder } from "../format/decoder.js";
import { type Piece, Scanner } from "../format/scanner.js";
import { parseSeal, type Seal } from "./parse.js";
import { type Chain, SessionCheck } from "./session-check.js";
import { type SessionVerdict, type Verification, worst } from "./verdict.js";

export interface Demands {
  /** The SHA-256 that the whole file must have. */
  readonly expect?: string;
  /** An OpenSSH allowed-signers file; every session must be signed by a key in it. */
  readonly signers?: string;
}

const MOST_SESSIONS = 50_000;

export class Verifier {
  /** Has seen every byte so far. */
  readonly hash = createHash("sha256");
  /** The chunk that the file ends in the middle of. */
  stump: Buffer | undefined;
  private size = 0;
  private readonly scanner = new Scanner();
  private readonly decoder = new Decoder();
  private readonly chain: Chain = { sound: { offset: 0, time: null }, broken: false };
  private readonly sessions: SessionVerdict[] = [];
  private check: SessionCheck;

  constructor(private readonly demands: Demands = {}) {
    this.check = new SessionCheck(1, 0, this.chain, demands.signers);
  }

  // <<Take a block of the file>>
  push(block: Buffer): void {
    if (this.scanner.stopped) return this.cover(block);
    for (const piece of this.scanner.push(block)) this.take(piece);
    if (this.scanner.stopped) this.cover(this.scanner.rest);
  }

  get gaveUp(): boolean {
    return this.scanner.stopped;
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
      if (decoded.session !== this.check.result.session) {
        if (this.sessions.push(this.check.close(piece.offset)) >= MOST_SESSIONS) {
          throw new Error(`it passes the limit of ${MOST_SESSIONS} sessions`);
        }
        const { signers } = this.demands;
        this.check = new SessionCheck(decoded.session, piece.offset, this.chain, signers);
      }
      this.check.see(decoded, piece, seal && { ...seal, holds });
    });
  }

  private digestAt({ covers }: Seal, { raw, offset }: Piece): string {
    return this.hash.copy().update(raw.subarray(0, covers - offset)).digest("hex");
  }

  // <<Give the verdict on the file>>
  end(): Verification {
    if (!this.scanner.stopped) {
      for (const piece of this.scanner.end()) this.take(piece);
      this.cover(this.scanner.rest);
    }
    const sessions = [...this.sessions, this.check.close(this.size)];
    const sha256 = this.hash.copy().digest("hex");
    const { expect = sha256 } = this.demands;
    const findings = expect === sha256 ? [] : [`the SHA-256 is not the expected ${expect}`];
    const verdict = findings.length > 0 ? "altered" : worst(sessions.map((s) => s.verdict));
    const verifiedBytes = this.chain.sound.offset;
    return { verdict, sha256, size: this.size, verifiedBytes, findings, sessions };
  }
}
