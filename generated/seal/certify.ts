// <<file: seal/certify.ts>> from forscript.lit.md. Generated: do not edit.
import { generateKeyPairSync, sign } from "node:crypto";
import { signWithKey } from "./keygen.js";
import type { Sealer } from "./sealer.js";
import { armour, publicKeyText, signedBytes } from "./sshsig.js";

/** Returns the certificate chunk, and has the sealer sign from now on. */
export function certify(sealer: Sealer, keyFile: string): Buffer {
  const { publicKey, privateKey } = generateKeyPairSync("ed25519");
  const key = publicKeyText(publicKey);
  sealer.sign = (kind, digest) =>
    kind === "certificate"
      ? signWithKey(keyFile, digest)
      : armour(key, kind, sign(null, signedBytes(kind, digest), privateKey));
  return sealer.chunk("certificate", `key=${key}`);
}
