// <<file: seal/sshsig.ts>> from forscript.lit.md. Generated: do not edit.
import { createHash, createPublicKey, type KeyObject, verify } from "node:crypto";
import type { SealKind } from "./sealer.js";

const MAGIC = Buffer.from("SSHSIG");
const ALGORITHM = "ssh-ed25519";

export type Purpose = SealKind | "manifest";
export const namespaceOf = (kind: Purpose): string => `forscript-${kind}`;

export function signedBytes(kind: Purpose, digest: string | Buffer): Buffer {
  const hash = createHash("sha512").update(digest).digest();
  return Buffer.concat([MAGIC, wire(namespaceOf(kind), "", "sha512", hash)]);
}

// <<Writing a key and a signature as OpenSSH does>>
function wire(...items: (string | Buffer)[]): Buffer {
  return Buffer.concat(
    items.flatMap((item) => {
      const length = Buffer.alloc(4);
      length.writeUInt32BE(item.length);
      return [length, Buffer.from(item)];
    }),
  );
}

export function publicKeyText(key: KeyObject): string {
  const point = Buffer.from(key.export({ format: "jwk" }).x ?? "", "base64url");
  return `${ALGORITHM} ${wire(ALGORITHM, point).toString("base64")}`;
}

const keyBytes = (key: string): Buffer => Buffer.from(key.split(" ")[1] ?? "", "base64");

export function armour(key: string, kind: SealKind, signature: Buffer): string {
  const signed = wire(ALGORITHM, signature);
  const items = [keyBytes(key), namespaceOf(kind), "", "sha512", signed];
  return armoured(Buffer.concat([MAGIC, Buffer.of(0, 0, 0, 1), wire(...items)]));
}

export function armoured(blob: Buffer): string {
  const lines = blob.toString("base64").replace(/.{1,70}/g, "$&\n");
  return `-----BEGIN SSH SIGNATURE-----\n${lines}-----END SSH SIGNATURE-----\n`;
}

export const blobOf = (text: string): Buffer =>
  Buffer.from(text.replace(/-----.*-----/g, ""), "base64");

// <<Checking a session key's signature>>
export function isSignedBy(
  key: string, kind: SealKind, digest: string, text: string,
): boolean {
  const signature = blobOf(text).subarray(-64);
  if (text !== armour(key, kind, signature)) return false;
  const x = keyBytes(key).subarray(-32).toString("base64url");
  const jwk = { kty: "OKP", crv: "Ed25519", x };
  const publicKey = createPublicKey({ format: "jwk", key: jwk });
  return verify(null, signedBytes(kind, digest), publicKey, signature);
}
