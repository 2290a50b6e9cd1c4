// <<file: stamp/token.ts>> from appendices/stamp/token.lit.md. Generated: do not edit.
import { constants, createHash, verify } from "node:crypto";
import type { AsnType, Constructed, ObjectIdentifier, OctetString } from "asn1js";
import { Certificate, SignedData, type SignerInfo, TimeStampResp, TSTInfo } from "pkijs";
import { checkPurpose, type X509Parts, credentialOf } from "./certificates.js";

export interface StampToken {
  readonly time: Date;
  /** By how many seconds the authority's clock may be wrong, if it says. */
  readonly accuracy: number | null;
  readonly algorithm: string;
  readonly digest: Buffer;
  readonly nonce: Buffer | undefined;
  readonly authority: X509Parts;
  readonly certificates: readonly X509Parts[];
}

/** Throws unless the reply is signed by a certificate for time stamps; whose, is open. */
export function tokenIn(reply: Buffer, known: readonly X509Parts[]): StampToken {
  // <<Take the reply apart>>
  const bytes = new Uint8Array(reply);
  const { status, timeStampToken } = parsing(() => TimeStampResp.fromBER(bytes));
  if (Number(status.status) > 1 || !timeStampToken) {
    const why = status.statusStrings?.map((text) => text.getValue()).join(" ");
    throw new Error(`the authority has refused: ${why || `status ${status.status}`}`);
  }
  const signed = parsing(() => new SignedData({ schema: timeStampToken.content }));
  const { eContentType, eContent } = signed.encapContentInfo;
  const content = parsing(() => Buffer.from((eContent as OctetString).getValue()));
  const info = parsing(() => TSTInfo.fromBER(new Uint8Array(content)));
  const [signer, ...others] = signed.signerInfos;
  const isStamp = timeStampToken.contentType === ID.signedData && eContentType === ID.stamp;
  const hasOneSigner = signer !== undefined && others.length === 0;
  if (!isStamp || info.version !== 1 || !hasOneSigner) throw new Error(NO_STAMP);
  const own = (signed.certificates ?? []).filter((one) => one instanceof Certificate);
  const certificates = [...own.map(credentialOf), ...known];
  const authority = signerAmong(certificates, signer);
  checkSignature(signer, content, authority);
  checkPurpose(authority);
  // <<Give what the authority has stated>>
  const { seconds = 0, millis = 0, micros = 0 } = info.accuracy ?? {};
  return {
    time: info.genTime,
    accuracy: info.accuracy ? seconds + millis / 1e3 + micros / 1e6 : null,
    algorithm: hashNamed(info.messageImprint.hashAlgorithm.algorithmId),
    digest: bytesOf(info.messageImprint.hashedMessage),
    nonce: info.nonce && Buffer.from(info.nonce.valueBlock.valueHexView),
    authority,
    certificates,
  };
}

// <<Finding the certificate that signed>>
function signerAmong(certificates: readonly X509Parts[], signer: SignerInfo): X509Parts {
  const newer = attribute(signer, ID.signingCertificateV2);
  const named = newer ?? attribute(signer, ID.signingCertificate);
  if (!named) throw new Error("it does not say which certificate signed it");
  const [first, second] = partsOf(partsOf(partsOf(named)[0])[0]);
  const name = partsOf(first)[0] as ObjectIdentifier | undefined;
  const algorithm = name ? hashNamed(parsing(() => name.getValue())) : "sha256";
  const digest = bytesOf(name ? second : first);
  const found = certificates.find(({ x509 }) =>
    createHash(newer ? algorithm : "sha1").update(x509.raw).digest().equals(digest),
  );
  if (found) return found;
  throw new Error("the certificate that signed it is neither in it nor in --tsa-root");
}

// <<Checking the authority's signature>>
function checkSignature(signer: SignerInfo, content: Buffer, { x509 }: X509Parts): void {
  const hash = hashNamed(signer.digestAlgorithm.algorithmId);
  const type = attribute(signer, ID.contentType) as ObjectIdentifier | undefined;
  const digest = bytesOf(attribute(signer, ID.messageDigest));
  const isBound = parsing(() => type?.getValue()) === ID.stamp &&
    createHash(hash).update(content).digest().equals(digest);
  const attributes = Buffer.from(signer.signedAttrs?.encodedValue ?? new ArrayBuffer(0));
  const key = x509.publicKey;
  const isPss = signer.signatureAlgorithm.algorithmId === ID.rsaPss;
  const how = isPss ? { key, padding: constants.RSA_PKCS1_PSS_PADDING } : key;
  const algorithm = key.asymmetricKeyType?.startsWith("ed") ? null : hash;
  if (!isBound || !verify(algorithm, attributes, how, bytesOf(signer.signature))) {
    throw new Error("its signature is not good");
  }
}

// <<The parts of a signature>>
const NO_STAMP = "it is no reply of a time-stamping authority";
const ID = {
  signedData: "1.2.840.113549.1.7.2", stamp: "1.2.840.113549.1.9.16.1.4",
  contentType: "1.2.840.113549.1.9.3", messageDigest: "1.2.840.113549.1.9.4",
  signingCertificate: "1.2.840.113549.1.9.16.2.12", rsaPss: "1.2.840.113549.1.1.10",
  signingCertificateV2: "1.2.840.113549.1.9.16.2.47",
};

function hashNamed(id: string): string {
  const names = ["sha256", "sha384", "sha512"];
  const name = names.find((_, index) => id === `2.16.840.1.101.3.4.2.${index + 1}`);
  if (name) return name;
  throw new Error(`it uses the digest ${id}, and not SHA-256, SHA-384 or SHA-512`);
}

function parsing<T>(work: () => T): T {
  try {
    return work();
  } catch {
    throw new Error(NO_STAMP);
  }
}

const attribute = ({ signedAttrs }: SignerInfo, id: string): AsnType | undefined =>
  signedAttrs?.attributes.find(({ type }) => type === id)?.values[0] as AsnType | undefined;
const partsOf = (value: AsnType | undefined): AsnType[] =>
  value?.idBlock.isConstructed ? (value as Constructed).valueBlock.value : [];
const bytesOf = (value: AsnType | undefined): Buffer =>
  parsing(() => Buffer.from((value as OctetString).getValue()));
