import { createHash } from "node:crypto";
import { readFileSync, writeFileSync } from "node:fs";
import { Scanner } from "../../generated/format/scanner.ts";
import { parseSeal } from "../../generated/seal/parse.ts";
import { Verifier } from "../../generated/seal/verifier.ts";
import { run } from "../support/run.js";

export const sha256 = (bytes) => createHash("sha256").update(bytes).digest("hex");

/** Makes a key, and an allowed-signers file NAME.signers that lists it. */
export function makeKey(here, name, { type = "ed25519", passphrase = "", options = "" } = {}) {
  run(["ssh-keygen", "-q", "-t", type, "-N", passphrase, "-f", here.path(name)]);
  const key = readFileSync(here.path(`${name}.pub`), "utf8");
  writeFileSync(here.path(`${name}.signers`), `${name}@example.org ${options} ${key}`);
  return here.path(`${name}.signers`);
}

/** Records a small file of two sessions, and returns its bytes. */
export function twoSessions(here, name, ...options) {
  const env = { PATH: "/usr/bin:/bin" };
  for (const word of ["first", "second"]) {
    here.run(["-aq", ...options, "-c", `read x; echo ${word}`, name], { input: "key\n", env });
  }
  return here.read(name);
}

export function verify(bytes, demands) {
  const verifier = new Verifier(demands);
  verifier.push(Buffer.from(bytes));
  return verifier.conclude();
}

export function piecesOf(bytes) {
  const scanner = new Scanner();
  return [...scanner.push(bytes), ...scanner.end()];
}

/** A forger's work: edits the output, recomputes every digest, and asks `sign` for signatures. */
export function forge(bytes, sign) {
  let file = Buffer.alloc(0);
  const add = (part) => (file = Buffer.concat([file, Buffer.from(part, "latin1")]));
  for (const piece of piecesOf(bytes)) {
    const seal = parseSeal(piece);
    if (!seal) add(piece.raw.toString("latin1").replace("first", "FIRST"));
    else if (seal.kind !== "certificate" || seal.signature === sign(seal, "")) {
      add(piece.raw.subarray(0, seal.covers - seal.offset));
      const signature = sign(seal, sha256(file));
      add(`${sha256(file)}\0${signature ? `signature=${signature}\0` : ""}\x0f`);
    }
  }
  return file;
}
