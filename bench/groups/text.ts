import { closeSync, openSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { VERSION_CHUNK } from "../../generated/format/chunks.js";
import { Encoder } from "../../generated/format/encoder.js";
import type { Happening } from "../../generated/format/events.js";
import { bareEmulator } from "../emulator.js";
import { type Bench, compare, FORSCRIPT, MB, memoryRow, timeRow } from "../measure.js";

const WORDS = ["access", "kernel", "/var/log/syslog", "0x7f3a", "denied", "größe", "root", "1024"];

function words(seed: number, count: number): string {
  return Array.from({ length: count }, (_, at) => WORDS[(seed * 7 + at * at) % 8]).join(" ");
}

const log = (n: number): string => `${n} ${words(n, 3 + (n % 13))}\r\n`;
const russian = (n: number): string => `${n} ${"доступ к файлу запрещён ".repeat(1 + (n % 5))}\r\n`;
const overstruck = (n: number): string => words(n, 1).replace(/./g, n % 2 ? "$&\b$&" : "_\b$&");

function progressBar(n: number): string {
  const done = n % 100;
  const bar = `${"=".repeat(done * 0.3)}>`.padEnd(30);
  const figures = `${(done * 1.7).toFixed(1)} MB ${900 + ((n * 7) % 300)} kB/s eta ${100 - done}s`;
  return `\r${done}% [${bar}] ${figures}${done === 99 ? "\r\n" : ""}`;
}

/** The alternate screen, a status line, and the rows above it as the ones that scroll. */
const TMUX = `\x1b[?1049h\x1b[24H\x1b[42m${"[0] 0:bash*".padEnd(80)}\x1b[m\x1b[1;23r`;

let executable: Buffer | undefined;

/** Node's own executable, in pieces from all over it, as a terminal would pass them on. */
function binary(n: number): Buffer {
  executable ??= readFileSync(process.execPath);
  const start = (Math.floor(n / 16) * 1_000_003 + (n % 16) * 4000) % (executable.length - 4000);
  const piece = executable.toString("latin1", start, start + 4000);
  return Buffer.from(piece.replaceAll("\n", "\r\n"), "latin1");
}

type Workload = (n: number) => string | Buffer;

/** Each gives the output numbered `n` of its kind. */
const WORKLOADS: Record<string, Workload> = {
  "a log": log,
  "short lines": (n) => `${n}\r\n`,
  "a coloured listing": (n) => `-rw-r--r-- ${n} \x1b[1;3${n % 8}m${words(n, 2)}\x1b[0m\r\n`,
  "Russian text": russian,
  "Japanese text": (n) => `${n} ${"ファイルへのアクセス ok 拒否".repeat(1 + (n % 4))}\r\n`,
  "underlines and emoji": (n) => `\x1b[4m${n}\x1b[m\t\x1b[44m${words(n, 2)}\x1b[m\t😀 ok\r\n`,
  "overstruck text, as from man": (n) => `${words(n, 4)} ${overstruck(n)} ${words(n + 2, 3)}\r\n`,
  "a log with a counter every 40 lines": (n) => (n % 40 ? "" : "50%\r\x1b[K") + log(n),
  "Russian text that wipes each row first": (n) => `\r\x1b[K${russian(n)}`,
  "one endless line": (n) => Buffer.from(log(n)).toString("base64"),
  "progress counters": (n) => `\r${words(n >> 7, 3)} ${n % 128}%\x1b[K${n % 128 ? "" : "\r\n"}`,
  "a progress bar": progressBar,
  "a full-screen program": (n) =>
    `${n % 2400 ? "" : "\x1b[?1049h\x1b[2J"}\x1b[${1 + (n % 24)};1H\x1b[7m${n}\x1b[m ${words(n, 4)}\x1b[K`,
  "a log inside tmux": (n) => (n ? "" : TMUX) + log(n),
  "a binary file": binary,
};

/** Writes the same output as plain bytes and as a transcript, in reads of 4 KB. */
function write(plain: string, transcript: string, size: number, make: Workload): void {
  const [raw, file] = [openSync(plain, "w"), openSync(transcript, "w")];
  const encoder = new Encoder();
  let time = 0;
  const put = (event: Happening): void =>
    writeFileSync(file, Buffer.concat(encoder.encode(event, (time += 1e5))));
  writeFileSync(file, VERSION_CHUNK);
  put({ type: "begin", start: { seconds: 1_700_000_000, nanoseconds: 0 }, zone: 0 });
  put({ type: "resize", columns: 80, rows: 24 });
  put({ type: "details", fields: {} });
  for (let written = 0, n = 0; written < size;) {
    const parts: Buffer[] = [];
    for (let length = 0; length < 4000;) {
      const part = make(n++);
      parts.push(typeof part === "string" ? Buffer.from(part) : part);
      length += part.length;
    }
    const data = Buffer.concat(parts);
    writeFileSync(raw, data);
    put({ type: "output", data });
    written += data.length;
  }
  put({ type: "end", status: 0 });
  [raw, file].forEach((fd) => closeSync(fd));
}

export function run(bench: Bench): void {
  const [plain, transcript] = [join(bench.folder, "plain"), join(bench.folder, "transcript")];
  for (const [name, make] of Object.entries(WORKLOADS)) {
    const megabytes = (name === "a log" ? 64 : 16) * bench.scale;
    write(plain, transcript, megabytes * MB, make);
    const convert = { argv: [...FORSCRIPT, "convert", transcript, "-", "--to", "text"] };
    const [ours, peer] = compare(bench, [convert, bareEmulator(plain)]);
    const work = `convert --to text, ${megabytes} MB of ${name}`;
    bench.report(timeRow(work, ours, "the bare emulator", peer, make === binary ? 3 : 2));
    bench.report(memoryRow(work, ours.megabytes, 200));
    [plain, transcript].forEach((path) => rmSync(path));
  }
}
