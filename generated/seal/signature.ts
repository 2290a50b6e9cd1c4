// <<file: seal/signature.ts>> from appendices/seal/signatures.lit.md. Generated: do not edit.
import { createHash, createPublicKey, verify } from "node:crypto";
import type { JsonWebKey, KeyObject } from "node:crypto";
import { checkWithKeygen } from "./ask-keygen.js";
import { armoured, blobOf, namespaceOf, type Purpose, signedBytes } from "./sshsig.js";
import { itemsOf } from "./wire.js";

const OPENING = Buffer.from("SSHSIG\0\0\0\x01");

export interface SigningKey {
  readonly blob: Buffer;
  readonly keyType: string;
  readonly fingerprint: string;
}

/** The key that signed this message; undefined if the signature is not good. */
export function signingKeyOf(
  message: string | Buffer, text: string, purpose: Purpose,
): SigningKey | undefined {
  const whole = blobOf(text);
  if (text !== armoured(whole) || !whole.subarray(0, 10).equals(OPENING)) return undefined;
  const [blob, namespace, reserved, hash, signature, more] = itemsOf(whole.subarray(10));
  if (!blob || !signature || more || reserved?.length !== 0) return undefined;
  if (String(namespace) !== namespaceOf(purpose)) return undefined;
  const [type, ...parts] = itemsOf(blob);
  const plain = PLAIN.get(String(type));
  if (!plain || String(hash) !== "sha512") {
    const names = checkWithKeygen(message, text, namespaceOf(purpose));
    return names && { blob, ...names };
  }
  // <<Check the signature of a plain key>>
  const [algorithm, value, extra] = itemsOf(signature);
  const isOwn = type?.equals(algorithm ?? Buffer.of()) || plain.keyType === "RSA";
  if (!value || extra || !isOwn || parts.length !== plain.parts) return undefined;
  try {
    const signed = signedBytes(purpose, message);
    if (!plain.holds(signed, parts, value, String(algorithm))) return undefined;
  } catch {
    return undefined;
  }
  const sha256 = createHash("sha256").update(blob).digest("base64").replace(/=+$/, "");
  return { blob, keyType: plain.keyType, fingerprint: `SHA256:${sha256}` };
}

// <<The plain types of key>>
interface PlainType {
  readonly keyType: string;
  /** How many items follow the type's name in a key. */
  readonly parts: number;
  holds(message: Buffer, parts: Buffer[], signature: Buffer, algorithm: string): boolean;
}

const load = (key: JsonWebKey): KeyObject => createPublicKey({ format: "jwk", key });
const base64 = (bytes?: Buffer): string | undefined => bytes?.toString("base64url");

const ED25519: PlainType = {
  keyType: "ED25519",
  parts: 1,
  holds: (message, [x], signature) =>
    verify(null, message, load({ kty: "OKP", crv: "Ed25519", x: base64(x) }), signature),
};

const RSA: PlainType = {
  keyType: "RSA",
  parts: 2,
  holds(message, [e, n], signature, algorithm) {
    const key = load({ kty: "RSA", e: base64(e), n: base64(n) });
    const bits = key.asymmetricKeyDetails?.modulusLength ?? 0;
    if (bits < 1024 || !/^rsa-sha2-(256|512)$/.test(algorithm)) return false;
    const whole = padded(signature, Math.ceil(bits / 8));
    return verify(`sha${algorithm.slice(-3)}`, message, key, whole);
  },
};

const ecdsa = (bits: number, hash: string): PlainType => ({
  keyType: "ECDSA",
  parts: 2,
  holds(message, [curve, point], signature) {
    if (String(curve) !== `nistp${bits}` || point?.[0] !== 4) return false;
    const width = Math.ceil(bits / 8);
    const [x, y] = [point.subarray(1, 1 + width), point.subarray(1 + width)].map(base64);
    const key = load({ kty: "EC", crv: `P-${bits}`, x, y });
    const numbers = Buffer.concat(itemsOf(signature).map((item) => padded(item, width)));
    return verify(hash, message, { key, dsaEncoding: "ieee-p1363" }, numbers);
  },
});

function padded(number: Buffer, width: number): Buffer {
  const digits = number[0] === 0 && number.length > width ? number.subarray(1) : number;
  return Buffer.concat([Buffer.alloc(width - digits.length), digits]);
}

const PLAIN = new Map([
  ["ssh-ed25519", ED25519],
  ["ssh-rsa", RSA],
  ["ecdsa-sha2-nistp256", ecdsa(256, "sha256")],
  ["ecdsa-sha2-nistp384", ecdsa(384, "sha384")],
  ["ecdsa-sha2-nistp521", ecdsa(521, "sha512")],
]);
