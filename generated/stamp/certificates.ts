// <<file: stamp/certificates.ts>> from appendices/stamp/token.lit.md. Generated: do not edit.
import { X509Certificate } from "node:crypto";
import type { BitString } from "asn1js";
import { Certificate } from "pkijs";
import type { BasicConstraints, Extension, ExtKeyUsage } from "pkijs";

/** One certificate, as Node checks it and as pkijs shows its extensions. */
export interface X509Parts {
  readonly x509: X509Certificate;
  readonly parts: Certificate;
}

export function credentialOf(parts: Certificate): X509Parts {
  return { x509: new X509Certificate(Buffer.from(parts.toSchema().toBER())), parts };
}

export function credentialsIn(pem: string): X509Parts[] {
  const blocks = pem.match(/-----BEGIN CERTIFICATE-----[^-]*-----END CERTIFICATE-----/g);
  if (!blocks) throw new Error("it holds no certificate in PEM form");
  return blocks.map((block) => {
    const x509 = new X509Certificate(block);
    return { x509, parts: Certificate.fromBER(new Uint8Array(x509.raw)) };
  });
}

export const nameIn = ({ x509 }: X509Parts): string =>
  (x509.subject ?? "no name").replaceAll("\n", ", ");

const extension = ({ parts }: X509Parts, id: string): Extension | undefined =>
  parts.extensions?.find(({ extnID }) => extnID === id);

// <<Demanding a certificate that is for time stamps>>
const [KEY_USAGE, ALTERNATIVE_NAME, CONSTRAINTS, POLICIES, PURPOSES] =
  ["2.5.29.15", "2.5.29.17", "2.5.29.19", "2.5.29.32", "2.5.29.37"] as const;
const TIME_STAMPING = "1.3.6.1.5.5.7.3.8";
/** The bits of a key's usage for "digital signature" and "non-repudiation". */
const SIGNING = 0xc0;

export function checkPurpose(authority: X509Parts): void {
  const purposes = extension(authority, PURPOSES);
  const named = (purposes?.parsedValue as ExtKeyUsage | undefined)?.keyPurposes;
  const usage = extension(authority, KEY_USAGE)?.parsedValue as BitString | undefined;
  const [bits = 0, more = 0] = usage ? usage.valueBlock.valueHexView : [SIGNING];
  const onlySigns = bits !== 0 && (bits & ~SIGNING) === 0 && more === 0;
  if (!purposes?.critical || named?.join() !== TIME_STAMPING || !onlySigns) {
    throw new Error(`the certificate of ${nameIn(authority)} is not one for time stamps`);
  }
}

// <<Following a chain to a root>>
const UNDERSTOOD: string[] = [KEY_USAGE, ALTERNATIVE_NAME, CONSTRAINTS, POLICIES, PURPOSES];
const NAME_CONSTRAINTS = "2.5.29.30";

export function checkChain(
  authority: X509Parts, all: readonly X509Parts[], roots: readonly X509Parts[], at: Date,
): void {
  const isRoot = ({ x509 }: X509Parts): boolean =>
    x509.subject === x509.issuer && roots.some((root) => root.x509.raw.equals(x509.raw));
  const isUsable = ({ parts }: X509Parts): boolean =>
    parts.notBefore.value <= at && at <= parts.notAfter.value &&
    !parts.extensions?.some(({ critical, extnID }) =>
      extnID === NAME_CONSTRAINTS || (critical && !UNDERSTOOD.includes(extnID)));
  const whose = `the certificate of ${nameIn(authority)}`;
  if (!isUsable(authority)) {
    throw new Error(`${whose} is restricted, or was not valid at ${at.toISOString()}`);
  }
  let [level, rest] = [[authority], all.filter(isUsable)];
  for (let depth = 0; level.length > 0; depth++) {
    if (level.some(isRoot)) return;
    level = rest.filter((issuer) => level.some((one) => hasIssued(issuer, one, depth)));
    rest = rest.filter((one) => !level.includes(one));
  }
  throw new Error(`no valid chain leads from ${whose} to a root in --tsa-root`);
}

/** `depth` authorities stand between the issuer and the certificate for time stamps. */
function hasIssued(issuer: X509Parts, { x509 }: X509Parts, depth: number): boolean {
  const limits: unknown = extension(issuer, CONSTRAINTS)?.parsedValue;
  const most = (limits as BasicConstraints | undefined)?.pathLenConstraint;
  if (!issuer.x509.ca || (typeof most === "number" && depth > most)) return false;
  return x509.checkIssued(issuer.x509) && x509.verify(issuer.x509.publicKey);
}
