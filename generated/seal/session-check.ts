// <<file: seal/session-check.ts>> from appendices/seal/session-check.lit.md. Generated: do not edit.
import { SI, SO, TYPE } from "../format/chunks.js";
import { isoInstant } from "../format/clock.js";
import { type Decoded, HEADER, isEvent } from "../format/decoder.js";
import type { Piece } from "../format/scanner.js";
import { Summary } from "../format/summary.js";
import { parseSeal, type Seal } from "./parse.js";
import { identify, NOT_SIGNED } from "./signer.js";
import { isSignedBy } from "./sshsig.js";
import { TailMeter, tailInWords } from "./tail.js";
import { type Demands, judge, type Point, type SessionVerdict } from "./verdict.js";
import { type Unmet, type Verdict, worst } from "./verdict.js";
import { sourceVerdictOf } from "./wording.js";

export interface Chain {
  sound: Point;
  broken: boolean;
  expectsSeals: boolean;
}

type CheckedSeal = Seal & { readonly holds: boolean };
/** Twice what a recorder may write between two seals. */
const LONGEST_STRETCH = 32 * 2 ** 20;

export class SessionCheck {
  // <<Start with nothing against the session>>
  readonly result: SessionVerdict;
  private readonly summary: Summary;
  private readonly tail: TailMeter;
  private stage: "header" | "body" | "ended" | "sealed" = "header";
  private expectsSeals = false;
  private sessionKey: string | undefined;
  /** In a redacted copy: where the cover of the original ended. */
  private coverEndsAt = Infinity;

  constructor(
    session: number,
    offset: number,
    private readonly chain: Chain,
    private readonly demands: Demands,
  ) {
    this.summary = new Summary(session);
    this.tail = new TailMeter(offset);
    this.result = {
      session, start: { offset, time: null }, ...judge("intact", []), signer: null,
      soundUntil: null, cover: "none", coveredUntil: offset, uncoveredBytes: 0, tail: null,
      damage: null, ambiguous: false, sourceVerdict: null, findings: [], seals: [],
    };
  }

  // <<Follow the session through its stages>>
  see(decoded: Decoded, piece: Piece, seal: CheckedSeal | undefined): void {
    if (isEvent(decoded)) this.summary.see(decoded);
    this.tail.see(decoded, seal);
    if (decoded.type === "details" && this.stage === "header") {
      this.expectsSeals = this.summary.details?.seal !== undefined;
    }
    if (decoded.type === "act" && decoded.fields.act === "uncovered") {
      this.coverEndsAt = Math.min(this.coverEndsAt, decoded.offset);
    }
    this.chain.expectsSeals ||= this.expectsSeals || seal !== undefined;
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
    } else if (this.stage === "header" && !HEADER.has(decoded.type)) {
      if (decoded.type !== "version") this.stage = "body";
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
    else if (!this.chain.broken) this.extendCover(end);
  }

  // <<Check a seal's signature>>
  private checkSignature({ kind, key, digest, signature, holds }: CheckedSeal): boolean {
    if (kind !== "certificate") {
      if (this.sessionKey === undefined) return signature === undefined;
      return signature !== undefined && isSignedBy(this.sessionKey, kind, digest, signature);
    }
    if (this.stage !== "header") return true; // and it is out of place
    this.sessionKey = key;
    if (!holds) return false;
    const start = this.summary.start?.seconds ?? 0;
    const { signer, unmet } = identify(digest, signature ?? "", start, this.demands);
    this.result.signer = signer;
    if (unmet) this.fail(unmet);
    return signer !== null || unmet !== undefined;
  }

  // <<Extend the cover to a seal that holds>>
  private extendCover(end: number): void {
    const { result } = this;
    result.soundUntil = this.chain.sound = this.point(end);
    if (!this.expectsSeals || end - result.coveredUntil > LONGEST_STRETCH) return;
    result.coveredUntil = Math.min(end, this.coverEndsAt);
    result.cover = result.signer && result.reason === null ? "signed" : "sealed";
  }

  /** Whether a seal beyond this offset could still extend the cover. */
  mayCover(offset: number): boolean {
    const awaitsSeal = this.expectsSeals ? this.stage !== "sealed" : this.stage === "header";
    const isNear = offset - this.result.coveredUntil <= LONGEST_STRETCH;
    const isOpen = this.result.coveredUntil < this.coverEndsAt && !this.chain.broken;
    return awaitsSeal && isNear && isOpen;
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
  close(end: number): void {
    const { result, summary, chain } = this;
    const isStub = this.stage === "header" && !summary.imported;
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
    // <<Note that the session is a copy>>
    const { redacted, "redacted.verdict": before = "not verified" } = summary.details ?? {};
    if (redacted !== undefined) {
      const original = `the file with the SHA-256 ${redacted}, which was ${before}`;
      this.find("redacted", `it is a redacted copy of ${original}`);
    }
    result.sourceVerdict = sourceVerdictOf(summary.imported);
    if (result.sourceVerdict) {
      result.findings.push(`the verdict on its source was: ${result.sourceVerdict}`);
    }
    const mustBeSigned = this.demands.signers !== undefined && !isStub;
    if (mustBeSigned && this.sessionKey === undefined) this.fail(NOT_SIGNED);
    // <<Add the remarks that change no verdict>>
    result.start = { ...result.start, time: summary.start && isoInstant(summary.start) };
    result.ambiguous = summary.isAmbiguous("forscript");
    result.uncoveredBytes = end - result.coveredUntil;
    if (!this.expectsSeals || chain.broken) return;
    if (this.stage !== "sealed") result.tail = this.tail.measure(end);
    if (result.tail?.isTooLong) result.findings.push(tailInWords(result.tail));
    if (this.coverEndsAt < end) {
      result.findings.push(`from offset ${this.coverEndsAt} on, no seal covered its original`);
    }
    if (result.coveredUntil < Math.min(result.soundUntil?.offset ?? 0, this.coverEndsAt)) {
      result.findings.push(
        "its seals lie further apart than a recorder leaves them, so readers give " +
          `no cover to its bytes from offset ${result.coveredUntil} on`,
      );
    }
  }

  // <<Note a finding>>
  private find(verdict: Verdict, finding: string): void {
    const { result } = this;
    Object.assign(result, judge(worst([result.sealVerdict, verdict]), [result.reason]));
    if (result.findings.length < 20) result.findings.push(finding);
  }

  private fail({ reason, finding }: Unmet): void {
    const { result } = this;
    Object.assign(result, judge(result.sealVerdict, [result.reason, reason]));
    result.findings.push(finding);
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
