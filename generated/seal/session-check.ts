// <<file: seal/session-check.ts>> from appendices/seal/verifier.lit.md. Generated: do not edit.
import { SI, SO, TYPE } from "../format/chunks.js";
import { isoInstant } from "../format/clock.js";
import { type Decoded, isEvent } from "../format/decoder.js";
import type { Piece } from "../format/scanner.js";
import { Summary } from "../format/summary.js";
import { signerOf } from "./keygen.js";
import { parseSeal, type Seal } from "./parse.js";
import { isSignedBy } from "./sshsig.js";
import { type Point, type SessionVerdict, type Verdict, worst } from "./verdict.js";

export interface Chain {
  sound: Point;
  broken: boolean;
}

type CheckedSeal = Seal & { readonly holds: boolean };
const HEADER = /^(version|begin|environment|locale|resize|details|import)$/;

export class SessionCheck {
  readonly result: SessionVerdict;
  private readonly summary: Summary;
  private stage: "header" | "body" | "ended" | "sealed" = "header";
  private sessionKey: string | undefined;

  // <<Start with nothing against the session>>
  constructor(
    session: number,
    offset: number,
    private readonly chain: Chain,
    private readonly signers: string | undefined,
  ) {
    this.summary = new Summary(session);
    this.result = {
      session, start: { offset, time: null }, verdict: "intact", signer: null,
      soundUntil: null, damage: null, ambiguous: false, findings: [], seals: [],
    };
  }

  private get expectsSeals(): boolean {
    return this.summary.details?.seal !== undefined;
  }

  // <<Follow the session through its stages>>
  see(decoded: Decoded, piece: Piece, seal: CheckedSeal | undefined): void {
    if (isEvent(decoded)) this.summary.see(decoded);
    if (seal) return this.checkSeal(seal);
    const stump = piece.kind === "cut" || piece.kind === "mended";
    if (this.stage === "ended" || this.stage === "sealed") {
      this.checkTrailing(decoded, piece, stump);
    } else if (decoded.type === "damage") {
      const altered = decoded.kind === "malformed" && this.expectsSeals;
      if (altered) this.breakChain(decoded.message, piece.offset + piece.raw.length);
      else if (decoded.kind === "malformed") this.find("unsealed", decoded.message);
      else if (stump && this.stage === "header") this.find("incomplete", decoded.message);
    } else if (decoded.type === "end" && this.expectsSeals) {
      this.stage = "ended";
    } else if (!HEADER.test(decoded.type)) {
      this.stage = "body";
    }
  }

  // <<Check a seal>>
  private checkSeal(seal: CheckedSeal): void {
    const { kind, offset, covers, end, signed } = seal;
    const { result, stage } = this;
    const due = { certificate: /header/, checkpoint: /header|body/, seal: /ended/ }[kind];
    const signatureHolds = this.checkSignature(seal);
    this.stage = kind === "seal" || stage === "sealed" ? "sealed" : "body";
    if (result.damage) return;
    if (result.seals.at(-1)?.kind !== "certificate") result.seals.pop();
    result.seals.push({ kind, offset, covers, end, signed });
    const what = `the ${kind} at offset ${offset}`;
    if (!seal.holds) this.breakChain(`${what} does not match the bytes before it`, end);
    else if (!signatureHolds) this.breakChain(`${what} has no valid signature`, end);
    else if (!due.test(stage)) this.breakChain(`${what} is out of place`, end);
    else if (!this.chain.broken) result.soundUntil = this.chain.sound = this.point(end);
  }

  // <<Check a seal's signature>>
  private checkSignature({ kind, key, digest, signature }: Seal): boolean {
    if (kind !== "certificate") {
      if (this.sessionKey === undefined) return signature === undefined;
      return signature !== undefined && isSignedBy(this.sessionKey, kind, digest, signature);
    }
    if (this.stage !== "header") return true; // and it is out of place
    const when = new Date((this.summary.start?.seconds ?? 0) * 1000);
    this.sessionKey = key;
    this.result.signer = signerOf(digest, signature ?? "", this.signers, when) ?? null;
    return this.result.signer !== null;
  }

  // <<Allow a crash, and nothing else, after the end>>
  private checkTrailing(decoded: Decoded, piece: Piece, isStump: boolean): void {
    const { raw, offset } = piece;
    const sealed = this.stage === "sealed";
    const brokeOff = decoded.type === "damage" && decoded.data === undefined;
    if (brokeOff || (!sealed && decoded.type === "delay")) return;
    const types: number[] = sealed ? [TYPE.begin] : [TYPE.delay, TYPE.seal];
    const type = raw[2] ?? TYPE.filler;
    const fits = (raw[1] ?? SO) === SO && (type === TYPE.filler || types.includes(type));
    const closed = Buffer.concat([raw.subarray(0, -1), Buffer.of(SI)]);
    const whole = parseSeal({ kind: "meta", offset, raw: closed });
    const tooLong = whole?.signed === (this.sessionKey !== undefined);
    const escapedEnd = piece.kind === "cut" && type === TYPE.seal && raw.includes(SI);
    const longest = type === TYPE.seal ? 1024 : 24;
    if (isStump && fits && raw.length <= longest && !tooLong && !escapedEnd) {
      if (sealed) this.find("incomplete", `a further session broke off at offset ${offset}`);
    } else {
      const what = sealed ? "the final seal" : "the session's end";
      this.breakChain(`bytes follow ${what}, from offset ${offset}`, offset + raw.length);
    }
  }

  // <<Close the case>>
  close(end: number): SessionVerdict {
    const { result, summary, chain } = this;
    const isStub = this.stage === "header" && !summary.imported;
    result.start = { ...result.start, time: summary.start && isoInstant(summary.start) };
    result.ambiguous = summary.isAmbiguous("forscript");
    if (chain.broken && !result.damage) {
      this.find("altered", "it cannot be confirmed, because earlier bytes were altered");
    } else if (this.expectsSeals || isStub) {
      if (this.stage !== "sealed") this.find("incomplete", "it has no final seal");
      if (isStub) {
        this.find("incomplete", "it is only a header, which anyone could have added");
      }
    } else if (chain.sound.offset > 0) {
      this.breakChain("it has no seals, and follows a session that has", end);
    } else {
      this.find("unsealed", summary.imported ? "it is an import" : "it has no seals");
    }
    if (this.signers !== undefined && !isStub && result.signer?.trust !== "trusted") {
      const why = result.signer ? "its key is not an allowed signer" : "it is not signed";
      this.find("altered", `--signers is not met: ${why}`);
    }
    return result;
  }

  // <<Note a finding>>
  private find(verdict: Verdict, finding: string): void {
    this.result.verdict = worst([this.result.verdict, verdict]);
    if (this.result.findings.length < 20) this.result.findings.push(finding);
  }

  private breakChain(finding: string, end: number): void {
    if (this.chain.broken) return;
    this.find("altered", finding);
    this.result.damage = { from: this.chain.sound, to: this.point(end) };
    this.chain.broken = true;
  }

  private point(offset: number): Point {
    return { offset, time: this.summary.clock.iso(this.summary.duration) };
  }
}
