// <<file: encryption/encryptor.ts>> from appendices/encryption/index.lit.md. Generated: do not edit.
import { createHash, randomBytes } from "node:crypto";
import { Encrypter } from "age-encryption";
import { envelopeHeader, keyStream, LONGEST_HEADER } from "./envelope.js";
import { IDENTITY, type KeyFileLine, keysIn } from "./keys.js";

export interface Encryptor {
  /** Gives what is to be stored for the next bytes of the transcript. */
  readonly encrypt: (bytes: Buffer) => Buffer;
  /** The SHA-256 of all that `encrypt` has given. */
  readonly digest: () => string;
}

export async function encryptorFor(recipients: readonly string[]): Promise<Encryptor> {
  const age = new Encrypter();
  for (const recipient of recipients.flatMap(recipientsIn)) addRecipient(age, recipient);
  const key = randomBytes(32);
  let header: Buffer | undefined =
    envelopeHeader(await age.encrypt(`${key.toString("hex")}\n`));
  if (header.length > LONGEST_HEADER) {
    throw new Error("--encrypt-to: so many recipients pass the header's limit of 64 KiB");
  }
  const [cipher, hash] = [keyStream(key), createHash("sha256")];
  const encrypt = (bytes: Buffer): Buffer => {
    let stored = cipher(bytes);
    if (header) [stored, header] = [Buffer.concat([header, stored]), undefined];
    hash.update(stored);
    return stored;
  };
  return { encrypt, digest: () => hash.copy().digest("hex") };
}

// <<Taking recipients from the command line>>
function recipientsIn(word: string): KeyFileLine[] {
  const isKey = /^(age1[^./]*$|(ssh|ecdsa|sk)-\S+ |$)/.test(word) || IDENTITY.test(word);
  return isKey ? [{ key: word, where: "--encrypt-to" }] : keysIn(word);
}

function addRecipient(age: Encrypter, { key, where }: KeyFileLine): void {
  if (IDENTITY.test(key)) {
    throw new Error(`${where}: this is a private key; age-keygen -y gives its public key`);
  }
  if (!key.startsWith("age1")) {
    const what = /^(ssh|ecdsa|sk)-/.test(key) ? "an SSH key cannot be used" : "not a key";
    throw new Error(`${where}: ${what}; a recipient begins with age1 (see age-keygen)`);
  }
  try {
    age.addRecipient(key);
  } catch {
    throw new Error(`${where}: the recipient ${key} is mistyped, or needs a plugin of age`);
  }
}
