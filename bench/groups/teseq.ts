import { execFileSync } from "node:child_process";
import { appendFileSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { type Bench, compare, ENVIRONMENT, FORSCRIPT, MB } from "../measure.js";
import { memoryRow, need, timeRow } from "../measure.js";

const PAGING = "for i in range(400) | execute 'normal! 37j' | redraw | endfor";

/** Records vim paging through coloured source, and htop; repeats that to the size. */
function writeCurses(folder: string, megabytes: number): void {
  const source = readFileSync("forscript.lit.md", "utf8").repeat(5);
  writeFileSync(join(folder, "source.ts"), source.replaceAll("`", ""));
  const command =
    `stty rows 50 cols 132; vim -u NONE -N -n -c 'syntax on | set nu' -c "${PAGING}" -c q ` +
    "source.ts; timeout --foreground 2 htop -d 1; true";
  const recorded = execFileSync("script", ["-q", "-c", command, "/dev/null"], {
    cwd: folder,
    env: { ...ENVIRONMENT, HOME: folder, TERM: "xterm-256color" },
    stdio: ["ignore", "pipe", "inherit"],
    maxBuffer: 100 * MB,
  });
  if (recorded.length < 100_000) throw new Error("vim and htop drew too little");
  writeFileSync(join(folder, "curses"), "");
  for (let left = megabytes * MB; left > 0; left -= recorded.length) {
    appendFileSync(join(folder, "curses"), recorded.subarray(0, left));
  }
}

/** A picture in half blocks, each with two 24-bit colours from a seeded generator. */
function writePicture(folder: string, megabytes: number): void {
  let state = 1;
  const amount = (): number => (state = (Math.imul(state, 1103515245) + 12345) >>> 0) >>> 24;
  const colour = (): string => `2;${amount()};${amount()};${amount()}`;
  const cell = (): string => `\x1b[38;${colour()};48;${colour()}m\u2580`;
  writeFileSync(join(folder, "picture"), "");
  for (let left = megabytes * MB; left > 0;) {
    const row = Buffer.from(`${Array.from({ length: 132 }, cell).join("")}\r\n`);
    appendFileSync(join(folder, "picture"), row);
    left -= row.length;
  }
}

export function run(bench: Bench): void {
  need("teseq", "reseq", "script", "vim", "htop");
  const size = 25 * bench.scale;
  writeCurses(bench.folder, size);
  const [teseq, gnuTeseq] = compare(bench, [
    { argv: [...FORSCRIPT, "teseq", "curses"] },
    { argv: ["teseq", "curses"] },
  ]);
  bench.report(timeRow(`teseq, ${size} MB`, teseq, "GNU teseq", gnuTeseq, 0.5));
  bench.report(memoryRow(`teseq, ${size} MB`, teseq.megabytes, 200));

  writePicture(bench.folder, size);
  const [picture, gnuPicture] = compare(bench, [
    { argv: [...FORSCRIPT, "teseq", "picture"] },
    { argv: ["teseq", "picture"] },
  ]);
  const name = `teseq, ${size} MB of colours that never repeat`;
  bench.report(timeRow(name, picture, "GNU teseq", gnuPicture, 1));

  execFileSync("teseq", ["curses", "text"], { cwd: bench.folder });
  const [reseq, gnuReseq] = compare(bench, [
    { argv: [...FORSCRIPT, "reseq", "text", "-"] },
    { argv: ["reseq", "text", "-"] },
  ]);
  bench.report(timeRow(`reseq, back to ${size} MB`, reseq, "GNU reseq", gnuReseq, 0.1));
  bench.report(memoryRow(`reseq, back to ${size} MB`, reseq.megabytes, 200));
}
