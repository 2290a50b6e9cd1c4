// <<file: seal/signers.ts>> from appendices/seal/signers.lit.md. Generated: do not edit.
import { readFileSync } from "node:fs";
import { concerning } from "../format/errors.js";
import { toBytes } from "../format/text.js";

const known = new Map<string, string[]>();

/** The entries of an allowed-signers file, in the form that ssh-keygen reads. */
export function readSigners(path: string): string[] {
  const entries =
    known.get(path) ?? concerning(path, () => clean(readFileSync(toBytes(path))));
  known.set(path, entries);
  return entries;
}

function clean(bytes: Buffer): string[] {
  const encoding = { fffe: "utf-16le", feff: "utf-16be" }[bytes.toString("hex", 0, 2)];
  const lines = new TextDecoder(encoding).decode(bytes).split(/\r\n|\r|\n/);
  return lines.map((line) => line.trim()).filter((line, index) => {
    if (line === "" || line.startsWith("#")) return false;
    const fault = faultOf(line);
    if (fault) throw new Error(`line ${index + 1}: ${fault}`);
    return true;
  });
}

// <<What can be wrong with an allowed signer>>
const ENTRY =
  /^(?:"[^"]+"|\S+)\s+(?:(.*?)\s+)??(?:ssh|ecdsa|sk)-\S+\s+(AAAA[\w+/=]*)(\s|$)/;
const OPTION = String.raw`(cert-authority|namespaces="[^"]*"|` +
  String.raw`valid-(after|before)="\d{8}(\d{4}|\d{6})?(Z|UTC)?")`;

function faultOf(line: string): string | undefined {
  const [, options, key] = ENTRY.exec(line) ?? [];
  if (key === undefined) return "it is not of the form NAME [OPTIONS] KEY-TYPE KEY";
  if (options !== undefined && !new RegExp(`^${OPTION}(,${OPTION})*$`, "i").test(options)) {
    return `'${options}' is no option such as valid-before="20301231"; ` +
      "a name has no spaces";
  }
  const blob = Buffer.from(key, "base64");
  let [at, parts] = [0, 0];
  for (; at + 4 <= blob.length; parts++) at += 4 + blob.readUInt32BE(at);
  const isWhole = blob.includes("-cert-v01@") || (at === blob.length && parts > 1);
  return isWhole ? undefined : "the key is cut short";
}
