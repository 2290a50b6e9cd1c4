import { appendFileSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { type Bench, compare, FORSCRIPT, MB, memoryRow, need, timeRow } from "../measure.js";
import { writeListing } from "./record.js";

/** Writes a typescript and its classic timing file, with `step` bytes to each line of that. */
function writeTypescript(folder: string, megabytes: number, step: number): void {
  const path = join(folder, "typescript");
  writeListing(path, 1);
  const block = readFileSync(path);
  writeFileSync(path, 'Script started on 2026-03-01 10:15:00+01:00 [COLUMNS="80" LINES="24"]\n');
  for (let done = 0; done < megabytes; done++) appendFileSync(path, block);
  appendFileSync(path, '\nScript done on 2026-03-01 11:15:00+01:00 [COMMAND_EXIT_CODE="0"]\n');
  writeFileSync(join(folder, "timing"), `0.000137 ${step}\n`.repeat((megabytes * MB) / step));
}

export function run(bench: Bench): void {
  need("sha256sum", "scriptreplay");
  const size = 64 * bench.scale;
  const convert = (...args: string[]): string[] => [...FORSCRIPT, "convert", "--force", ...args];
  const remove = (name: string): void => rmSync(join(bench.folder, name));
  // No other tool converts between these formats, so the peer is one plain pass over the input.
  const row = (work: string, input: string, args: string[]): void => {
    const jobs = [{ argv: convert(input, ...args) }, { argv: ["sha256sum", input] }] as const;
    const [ours, peer] = compare(bench, jobs);
    bench.report(timeRow(`convert ${size} MB, ${work}`, ours, "sha256sum", peer));
    bench.report(memoryRow(`convert ${size} MB, ${work}`, ours.megabytes, 200));
  };

  writeTypescript(bench.folder, size, 4000);
  const [ours, peer] = compare(bench, [
    { argv: [...FORSCRIPT, "replay", "--raw", "-i", "0", "-T", "timing", "typescript"] },
    { argv: ["scriptreplay", "-d", "1000000", "-T", "timing", "-O", "typescript"] },
  ]);
  bench.report(timeRow(`replay a typescript of ${size} MB`, ours, "scriptreplay", peer));
  row("script to forscript", "typescript", ["-T", "timing", "transcript"]);
  remove("typescript");
  for (const format of ["asciicast", "ttyrec", "script++"]) {
    row(`forscript to ${format}`, "transcript", ["--to", format, "export"]);
    row(`${format} to forscript`, "export", ["/dev/null"]);
    remove("export");
  }

  writeTypescript(bench.folder, size / 8, 8);
  const [small] = compare(bench, [{ argv: convert("-T", "timing", "typescript", "transcript") }]);
  bench.report(memoryRow(`convert ${bench.scale} million events`, small.megabytes, 200));
}
