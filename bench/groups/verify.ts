import { copyFileSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { VERSION_CHUNK } from "../../generated/format/chunks.js";
import { Encoder } from "../../generated/format/encoder.js";
import type { Happening } from "../../generated/format/events.js";
import { certify } from "../../generated/seal/certify.js";
import { Sealer } from "../../generated/seal/sealer.js";
import { type Bench, compare, FORSCRIPT, measure, memoryRow, need, timeRow } from "../measure.js";
import { writeListing } from "./record.js";

export function run(bench: Bench): void {
  need("sha256sum", "ssh-keygen");
  const size = 640 * bench.scale;
  writeListing(join(bench.folder, "listing"), 64);
  const command = `stty -opost; for n in $(seq ${size / 64}); do cat listing; done`;
  measure(bench, { argv: [...FORSCRIPT, "-q", "-c", command] });
  const [ours, peer] = compare(bench, [
    { argv: [...FORSCRIPT, "verify", "transcript"] },
    { argv: ["sha256sum", "transcript"] },
  ]);
  bench.report(timeRow(`verify ${size} MB`, ours, "sha256sum", peer, 1));
  bench.report(memoryRow(`verify ${size} MB`, ours.megabytes, 200));
  manySmallFiles(bench);
  shareOfReaders(bench);
}

/** Copies serve as well as 500 recordings: no answer about a signature is remembered. */
function manySmallFiles(bench: Bench): void {
  const inFolder = (name: string): string => join(bench.folder, name);
  measure(bench, { argv: ["ssh-keygen", "-q", "-t", "ed25519", "-N", "", "-f", "key"] });
  writeFileSync(inFolder("signers"), `me ${readFileSync(inFolder("key.pub"), "utf8")}`);
  measure(bench, { argv: [...FORSCRIPT, "-q", "--sign", "key", "-c", "ls -l /", "small"] });
  const names = Array.from({ length: 500 }, (_, index) => `small-${index}`);
  for (const name of names) copyFileSync(inFolder("small"), inFolder(name));
  const verify = [...FORSCRIPT, "verify", "--signers", "signers"];
  const [all, one] = compare(bench, [
    { argv: [...verify, ...names] },
    { argv: [...verify, "small"] },
  ]);
  bench.report(timeRow("verify 500 small signed files", all, "verify one", one, 10));
}

/** A signed session of commands typed key by key, with a checkpoint after each. */
function typedSession(key: string, count: number, bytesEach: number): Buffer {
  const [sealer, encoder] = [new Sealer(), new Encoder()];
  const parts = [sealer.cover(VERSION_CHUNK)];
  let time = 0;
  const put = (event: Happening): void =>
    void parts.push(sealer.cover(Buffer.concat(encoder.encode(event, time))));
  const pass = (type: "input" | "output", text: string): void => {
    time += 1e7;
    put({ type, data: Buffer.from(text) });
  };
  put({ type: "begin", start: { seconds: 1_700_000_000, nanoseconds: 0 }, zone: 0 });
  put({ type: "resize", columns: 80, rows: 24 });
  put({ type: "details", fields: { seal: "sha256", "argv.0": "bash" } });
  parts.push(certify(sealer, key));
  const rows = "Mar  2 09:15:04 lab sshd[71]: session opened\r\n".repeat(87);
  for (let n = 0; n < count; n++) {
    pass("output", "ex@lab:~$ ");
    for (const letter of `grep session-${n} /var/log/auth.log\r`) {
      pass("input", letter);
      pass("output", letter.replace("\r", "\r\n"));
    }
    for (let size = 0; size < bytesEach; size += rows.length) pass("output", rows);
    parts.push(sealer.chunk("checkpoint", "clock="));
  }
  put({ type: "end", status: 0 });
  return Buffer.concat([...parts, sealer.chunk("seal", "clock=")]);
}

/**
 * No reader can be told not to verify. What that costs is taken to be the time of `verify` on the
 * same file, less that on a tiny one; a reader without it would have taken so much less.
 */
function shareOfReaders(bench: Bench): void {
  const session = typedSession(join(bench.folder, "key"), 1000 * bench.scale, 64_000);
  writeFileSync(join(bench.folder, "typed"), session);
  const readers = [["commands"], ["search", "session-7"], ["report", "--force", "-o", "r.html"]];
  const [whole, tiny, ...times] = compare(bench, [
    { argv: [...FORSCRIPT, "verify", "typed"] },
    { argv: [...FORSCRIPT, "verify", "small"] },
    ...readers.map((words) => ({ argv: [...FORSCRIPT, ...words, "typed"] })),
  ]);
  for (const [at, ours] of times.entries()) {
    const without = { seconds: ours.seconds - (whole.seconds - tiny.seconds) };
    const work = `${readers[at]?.[0]}, ${Math.round(session.length / 1e6)} MB, signed`;
    bench.report(timeRow(work, ours, "less the verifying", without, 1.2));
  }
}
