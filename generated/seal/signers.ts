// <<file: seal/signers.ts>> from appendices/verify.lit.md. Generated: do not edit.
import { readFileSync } from "node:fs";
import { concerning } from "../format/errors.js";
import { toBytes } from "../format/text.js";

const ENTRY = /^\s*(?!(ssh|ecdsa|sk)-\S+\s+AAAA)\S.*\s(ssh|ecdsa|sk)-\S+\s+AAAA[\w+/=]+(\s|$)/;
const known = new Map<string, string>();

/** The text of an allowed-signers file, in the form that ssh-keygen reads. */
export function readSigners(path: string): string {
  const text = known.get(path) ?? concerning(path, () => clean(readFileSync(toBytes(path))));
  known.set(path, text);
  return text;
}

function clean(bytes: Buffer): string {
  const encoding = { fffe: "utf-16le", feff: "utf-16be" }[bytes.toString("hex", 0, 2)];
  const lines = new TextDecoder(encoding).decode(bytes).split(/\r\n|\r|\n/);
  const bad = lines.findIndex((line) => !/^\s*(#|$)/.test(line) && !ENTRY.test(line));
  if (bad >= 0) throw new Error(`line ${bad + 1} is not of the form NAME KEY-TYPE KEY`);
  return lines.map((line) => `${line.trim()}\n`).join("");
}
