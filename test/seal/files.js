import { createHash } from "node:crypto";
import { readFileSync, writeFileSync } from "node:fs";
import { VERSION_CHUNK } from "../../generated/format/chunks.ts";
import { Encoder } from "../../generated/format/encoder.ts";
import { Scanner } from "../../generated/format/scanner.ts";
import { certify } from "../../generated/seal/certify.ts";
import { parseSeal } from "../../generated/seal/parse.ts";
import { Sealer } from "../../generated/seal/sealer.ts";
import { Verifier } from "../../generated/seal/verifier.ts";
import { run } from "../support/run.js";
import { session } from "../support/transcripts.js";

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

/** These events as chunks, without seals. `time` is in nanoseconds. */
export function chunksOf(events) {
  const encoder = new Encoder();
  const buffered = events.map((e) => ("data" in e ? { ...e, data: Buffer.from(e.data) } : e));
  return Buffer.concat(buffered.flatMap((event) => encoder.encode(event, event.time ?? 0)));
}

/**
 * A file with one more sealed session, signed if there is a `key` file. The string "checkpoint"
 * among the events stands for one. `edit` may change the session's whole list of events.
 */
export function withSession(before, events, { key, fields, edit = (all) => all } = {}) {
  const [sealer, encoder] = [new Sealer(), new Encoder()];
  const parts = [sealer.cover(before ?? VERSION_CHUNK)];
  const body = events.map((event) => (event === "checkpoint" ? { type: event } : event));
  for (const event of edit(session(body, { fields: { seal: "sha256", ...fields } }))) {
    if (event.type === "checkpoint") parts.push(sealer.chunk("checkpoint", "clock="));
    else parts.push(sealer.cover(Buffer.concat(encoder.encode(event, event.time ?? 0))));
    if (event.type === "details" && key) parts.push(certify(sealer, key));
  }
  return Buffer.concat([...parts, sealer.chunk("seal", "clock=")]);
}

/** What a shell shows and is given for one command, `seconds` into its session. */
export function command(seconds, line, output = "") {
  const time = seconds * 1e9;
  return [
    { type: "output", data: "ex@lab:~$ ", time },
    { type: "input", data: line, time: time + 1e8 },
    { type: "output", data: line, time: time + 2e8 },
    { type: "input", data: "\r", time: time + 3e8 },
    { type: "output", data: `\r\n${output}`, time: time + 4e8 },
  ];
}
