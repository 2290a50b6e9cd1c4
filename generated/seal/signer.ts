// <<file: seal/signer.ts>> from appendices/seal/signatures.lit.md. Generated: do not edit.
import { describeError } from "../format/errors.js";
import { isRevoked } from "./ask-keygen.js";
import { signingKeyOf } from "./signature.js";
import { principalOf, readSigners } from "./signers.js";
import type { Purpose } from "./sshsig.js";
import type { Demands, Signer, Unmet } from "./verdict.js";

export const NOT_SIGNED: Unmet = {
  reason: "not-signed", finding: "--signers is not met: it is not signed",
};
const NOT_ALLOWED: Unmet = {
  reason: "not-allowed", finding: "--signers is not met: its key is not an allowed signer",
};
const REVOKED: Unmet = { reason: "revoked", finding: "--revoked lists its key" };

/** Who signed a certificate's digest or a manifest, at `start` in seconds since 1970. */
export function identify(
  message: string | Buffer, signature: string, start: number,
  { signers, revoked }: Demands, purpose: Purpose = "certificate",
): { signer: Signer | null; unmet?: Unmet } {
  const allowed = signers === undefined ? undefined : readSigners(signers);
  try {
    const key = signingKeyOf(message, signature, purpose);
    if (!key) return { signer: null };
    // <<Hold the key against the lists>>
    const { fingerprint, keyType } = key;
    const unnamed = { fingerprint, keyType, principal: null };
    const principal = (allowed && principalOf(key.blob, allowed, start, purpose)) ?? null;
    if (allowed && principal === null) {
      return { signer: { ...unnamed, trust: "not allowed" }, unmet: NOT_ALLOWED };
    }
    if (revoked !== undefined && isRevoked(key.blob, revoked)) {
      return { signer: { ...unnamed, trust: "not allowed", revoked: true }, unmet: REVOKED };
    }
    const trust = allowed ? "trusted" : "not checked";
    return { signer: { fingerprint, keyType, trust, principal } };
  } catch (error) {
    const finding = `its signer could not be checked: ${describeError(error)}`;
    return { signer: null, unmet: { reason: "not-checked", finding } };
  }
}
