// <<file: cli/demands.ts>> from appendices/cli/verifying.lit.md. Generated: do not edit.
import { readRevoked } from "../seal/ask-keygen.js";
import { readSigners } from "../seal/signers.js";
import type { Demands } from "../seal/verdict.js";
import { type Arguments, UsageError } from "./options.js";

export function demandsOf(args: Arguments): Demands {
  const expect = args.text("expect")?.trim().toLowerCase();
  if (expect !== undefined && !/^[0-9a-f]{64}$/.test(expect)) {
    throw new UsageError("--expect takes a SHA-256: 64 hexadecimal digits");
  }
  const [signers, revoked] = [args.text("signers"), args.text("revoked")];
  if (signers !== undefined) readSigners(signers);
  if (revoked !== undefined) readRevoked(revoked);
  return { expect, signers, revoked };
}
