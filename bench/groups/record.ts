import { execFileSync } from "node:child_process";
import { appendFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { type Bench, compare, FORSCRIPT, type Job, MB } from "../measure.js";
import { memoryRow, need, timeRow } from "../measure.js";

/** Writes a file of text lines, as a long listing would be. */
export function writeListing(path: string, megabytes: number): void {
  const line = (n: number): string => `${(n * 2654435761).toString(36).repeat(9).slice(0, 79)}\n`;
  const block = Array.from({ length: MB / 80 }, (_, n) => line(n + 1e6)).join("");
  writeFileSync(path, "");
  for (let done = 0; done < megabytes; done++) appendFileSync(path, block);
}

// Runs a program on a terminal, and throws away what it prints.
export const DRAIN = `
import os, pty, sys
pid, master = pty.fork()
if pid == 0: os.execvp(sys.argv[1], sys.argv[1:])
try:
    while os.read(master, 65536): pass
except OSError: pass
sys.exit(os.waitpid(pid, 0)[1] != 0)`;

export function run(bench: Bench): void {
  need("script", "asciinema", "python3", "ssh-keygen");
  const size = 64 * bench.scale;
  writeListing(join(bench.folder, "listing"), size);
  execFileSync("ssh-keygen", ["-q", "-t", "ed25519", "-N", "", "-f", join(bench.folder, "key")]);
  const prepare = (): void => {
    for (const log of ["log", "time"]) rmSync(join(bench.folder, log), { force: true });
  };
  const record = ["-q", "-c", "cat listing"];
  const ours = [...FORSCRIPT, ...record, "log"];
  const theirs = ["script", ...record, "-B", "log", "-T", "time"];
  const cast = ["env", `HOME=${bench.folder}`, "asciinema", "rec", ...record, "log"];
  const onTerminal = (argv: string[]): Job => ({
    argv: ["/usr/bin/python3", "-c", DRAIN, ...argv],
    prepare,
  });
  const [sealed, signed, script, asciinema, drain, unseen, scriptUnseen] = compare(bench, [
    onTerminal(ours),
    onTerminal([...ours, "--sign", "key"]),
    onTerminal(theirs),
    onTerminal(cast),
    onTerminal(["cat", "listing"]),
    { argv: ours, prepare },
    { argv: theirs, prepare },
  ]);
  const work = `record ${size} MB`;
  bench.report(timeRow(`${work} on a terminal, sealed`, sealed, "script -B -T", script, 1.2));
  bench.report(timeRow(`${work} on a terminal, signed`, signed, "script -B -T", script, 1.2));
  bench.report(timeRow(`${work} on a terminal, sealed`, sealed, "asciinema", asciinema));
  bench.report(timeRow(`${work} on a terminal, sealed`, sealed, "draining only", drain));
  bench.report(timeRow(`${work}, shown on /dev/null`, unseen, "script -B -T", scriptUnseen));
  bench.report(memoryRow(work, Math.max(sealed.megabytes, signed.megabytes), 200));
}
