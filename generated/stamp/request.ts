// <<file: stamp/request.ts>> from appendices/stamp/index.lit.md. Generated: do not edit.
import { randomBytes } from "node:crypto";
import { Integer, Null, OctetString } from "asn1js";
import { AlgorithmIdentifier, MessageImprint, TimeStampReq } from "pkijs";

const SHA256 = "2.16.840.1.101.3.4.2.1";
const NONCE_SIZE = 15;

export function requestFor(digest: Buffer, size: number): Buffer {
  const nonce = randomBytes(NONCE_SIZE);
  nonce[0] = 1; // so that the number is positive, and keeps its length
  nonce.writeUIntBE(size, NONCE_SIZE - 6, 6);
  const algorithm = { algorithmId: SHA256, algorithmParams: new Null() };
  const messageImprint = new MessageImprint({
    hashAlgorithm: new AlgorithmIdentifier(algorithm),
    hashedMessage: new OctetString({ valueHex: digest }),
  });
  const fields = { version: 1, messageImprint, certReq: true };
  const request = new TimeStampReq({ ...fields, nonce: new Integer({ valueHex: nonce }) });
  return Buffer.from(request.toSchema().toBER());
}

export function nonceOf(request: Buffer): Buffer | undefined {
  try {
    const { nonce } = TimeStampReq.fromBER(new Uint8Array(request));
    return nonce && Buffer.from(nonce.valueBlock.valueHexView);
  } catch {
    throw new Error("it is no request for a time stamp");
  }
}

export function sizeIn(nonce: Buffer | undefined): number | undefined {
  return nonce?.length === NONCE_SIZE ? nonce.readUIntBE(NONCE_SIZE - 6, 6) : undefined;
}
