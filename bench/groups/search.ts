import { spawnSync } from "node:child_process";
import {
  appendFileSync,
  closeSync,
  copyFileSync,
  mkdirSync,
  readFileSync,
  readSync,
  writeFileSync,
  writeSync,
} from "node:fs";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { Child, findProgram } from "../../generated/system/child.js";
import { Pseudoterminal } from "../../generated/system/terminal.js";
import { bareEmulator } from "../emulator.js";
import {
  type Bench,
  compare,
  ENVIRONMENT,
  FORSCRIPT,
  memoryRow,
  need,
  timeRow,
} from "../measure.js";

const [COMMANDS, PROMPT] = [50, "ex@lab:~$ "];

/** Records bash on a terminal while 1,400 keys are typed, each after the echo of the last. */
async function recordTyping(folder: string, path: string): Promise<void> {
  const line = (n: number): string =>
    `-rw-r--r-- 1 root root ${`${(n * 7919) % 99991}`.padStart(8)} Mar  2 09:14 ` +
    `\x1b[1;34mitem-${n}.dat\x1b[0m\n`;
  writeFileSync(join(folder, "listing"), Array.from({ length: 30 }, (_, n) => line(n)).join(""));
  const pty = new Pseudoterminal();
  pty.resize({ columns: 80, rows: 24, raw: Buffer.from(Uint16Array.of(24, 80, 0, 0).buffer) });
  const argv = [...FORSCRIPT, "-q", path, "--", "bash", "--norc", "-i"];
  const environment = [`PATH=${process.env.PATH}`, "TERM=xterm", "LANG=C.UTF-8", `PS1=${PROMPT}`];
  const child = new Child({ path: findProgram(argv[0] ?? ""), argv, environment }, pty.name);
  const buffer = Buffer.alloc(65536);
  const press = (keys: string, answer: string): void => {
    writeSync(pty.master, keys);
    for (let shown = ""; !shown.includes(answer);) {
      shown += buffer.toString("latin1", 0, readSync(pty.master, buffer));
    }
  };
  press("", PROMPT);
  press(`HISTFILE=; cd '${folder}'\r`, PROMPT);
  for (let n = 0; n < COMMANDS; n++) {
    for (const key of `cat listing # volume ${`${n}`.padStart(6, "0")}`) press(key, key);
    press("\r", PROMPT);
  }
  press("exit\r", "exit");
  while (!child.reap()) await setTimeout(5);
  [pty.master, pty.slave].forEach((fd) => closeSync(fd));
}

function outputOf(path: string): Buffer {
  const [node = "", ...args] = [...FORSCRIPT, "replay", "--raw", "-i", "0", path];
  return spawnSync(node, args, { env: ENVIRONMENT, maxBuffer: Infinity }).stdout;
}

export async function run(bench: Bench): Promise<void> {
  need("bash");
  const path = (name: string): string => join(bench.folder, name);
  const count = Math.round(300 * bench.scale);
  await recordTyping(bench.folder, path("typed"));
  const output = outputOf(path("typed"));
  mkdirSync(path("case"));
  for (let n = 0; n < count; n++) {
    copyFileSync(path("typed"), path(`case/${n}.transcript`));
    appendFileSync(path("output"), output);
  }
  const search = { argv: [...FORSCRIPT, "search", "item-17\\.dat", "case"], stdout: path("hits") };
  const [ours, bare] = compare(bench, [search, bareEmulator(path("output"))]);
  // A search that had lost its hits would be quick too.
  const hits = readFileSync(path("hits"), "utf8").match(/output of 'cat listing/g)?.length;
  if (hits !== count * COMMANDS) throw new Error(`the search has ${hits} hits`);
  const size = `${Math.round(output.length / 1000)} KB`;
  const work = `search, ${count} recordings of 1,400 keys and ${size} of output`;
  bench.report(timeRow(work, ours, "bare emulator", bare, 5));
  bench.report(memoryRow(work, ours.megabytes, 300));
}
