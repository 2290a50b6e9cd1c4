import { execFileSync } from "node:child_process";
import { appendFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { type Bench, compare, FORSCRIPT, MB, memoryRow, need, timeRow } from "../measure.js";

/** Writes a file of text lines, as a long listing would be. */
export function writeListing(path: string, megabytes: number): void {
  const line = (n: number): string => `${(n * 2654435761).toString(36).repeat(9).slice(0, 79)}\n`;
  const block = Array.from({ length: MB / 80 }, (_, n) => line(n + 1e6)).join("");
  writeFileSync(path, "");
  for (let done = 0; done < megabytes; done++) appendFileSync(path, block);
}

// The least that any recorder must do: read the terminal, and throw the bytes away.
const DRAIN = `
import os, pty
pid, master = pty.fork()
if pid == 0: os.execvp("sh", ["sh", "-c", "cat listing"])
try:
    while os.read(master, 65536): pass
except OSError: pass`;

export function run(bench: Bench): void {
  need("script", "asciinema", "python3", "ssh-keygen");
  const size = 64 * bench.scale;
  writeListing(join(bench.folder, "listing"), size);
  execFileSync("ssh-keygen", ["-q", "-t", "ed25519", "-N", "", "-f", join(bench.folder, "key")]);
  const prepare = (): void => {
    for (const log of ["log", "time"]) rmSync(join(bench.folder, log), { force: true });
  };
  const record = ["-q", "-c", "cat listing"];
  const [sealed, signed, script, asciinema, drain] = compare(bench, [
    { argv: [...FORSCRIPT, ...record, "log"], prepare },
    { argv: [...FORSCRIPT, ...record, "--sign", "key", "log"], prepare },
    { argv: ["script", ...record, "-B", "log", "-T", "time"], prepare },
    { argv: ["env", `HOME=${bench.folder}`, "asciinema", "rec", ...record, "log"], prepare },
    { argv: ["/usr/bin/python3", "-c", DRAIN] },
  ]);
  const work = `record ${size} MB`;
  bench.report(timeRow(`${work}, sealed`, sealed, "script -B -T", script, 1.1));
  bench.report(timeRow(`${work}, signed`, signed, "script -B -T", script, 1.2));
  bench.report(timeRow(`${work}, sealed`, sealed, "asciinema", asciinema));
  bench.report(timeRow(`${work}, sealed`, sealed, "draining only", drain));
  bench.report(memoryRow(work, Math.max(sealed.megabytes, signed.megabytes), 120));
}
