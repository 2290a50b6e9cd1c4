// <<file: encryption/decryptor.ts>> from appendices/encryption/index.lit.md. Generated: do not edit.
import { keyStream, parseEnvelope, unopened } from "./envelope.js";
import { keysIn } from "./keys.js";

/** `head` is the start of an envelope. The result may be used on it any number of times. */
export async function decryptorFor(
  head: Buffer, identities: readonly string[],
): Promise<(blocks: AsyncIterable<Buffer>) => AsyncIterable<Buffer>> {
  const { wrappedKey, size } = parseEnvelope(head);
  if (identities.length === 0) {
    throw unopened("NO_IDENTITY", "; --identity names the file of a key that opens it");
  }
  const key = await unwrapKey(wrappedKey, identities);
  return async function* (blocks) {
    const decipher = keyStream(key);
    let header = size;
    for await (const block of blocks) {
      const bytes = decipher(block.subarray(header));
      if (bytes.length > 0 || block.length === 0) yield bytes;
      header = Math.max(0, header - block.length);
    }
  };
}

// <<Unwrapping the key of a file>>
async function unwrapKey(wrapped: Buffer, identities: readonly string[]): Promise<Buffer> {
  const age = new (await import("age-encryption")).Decrypter();
  for (const { key, where } of identities.flatMap(keysIn)) {
    try {
      age.addIdentity(key);
    } catch {
      throw new Error(`${where}: ${whyNoIdentity(key)}`);
    }
  }
  const text = await age.decrypt(wrapped, "text").catch((error: Error) => {
    if (!error.message.startsWith("no identity matched")) return "";
    const files = identities.join(", ");
    throw unopened("WRONG_IDENTITY", ` to another key: none in ${files} fits`);
  });
  if (/^[0-9a-f]{64}\n$/.test(text)) return Buffer.from(text.trim(), "hex");
  throw unopened("DAMAGED_HEADER", ", but the key in its header is damaged");
}

// <<Why a line is no identity>>
function whyNoIdentity(line: string): string {
  if (line.startsWith("age1")) return "this is a public key, and not the private one";
  if (/^(age-encryption\.org|-----BEGIN AGE)/.test(line)) {
    return "this file is encrypted itself; give it as --identity <(age -d FILE)";
  }
  return "not a private key of age (AGE-SECRET-KEY-1…), or a damaged one";
}
