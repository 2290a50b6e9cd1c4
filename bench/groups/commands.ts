import { closeSync, openSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { VERSION_CHUNK } from "../../generated/format/chunks.js";
import { Encoder } from "../../generated/format/encoder.js";
import type { Happening } from "../../generated/format/events.js";
import { bareEmulator } from "../emulator.js";
import { type Bench, compare, FORSCRIPT, MB, memoryRow, timeRow } from "../measure.js";

type Step = [type: "input" | "output", text: string];

const PROMPT = "\x1b[?2004h\x1b[1;32mex@lab\x1b[0m:~/case$ ";
const TAKEN = "\r\n\x1b[?2004l\r";
const commandOf = (n: number): string => `grep -c session-${n} /var/log/auth.log`;

function* printed(bytes: number): Generator<Step> {
  for (let size = 0, row = 0; size < bytes; size += 4000) {
    let text = "";
    while (text.length < 4000) text += `Mar  2 09:15:${row++ % 60} lab sshd[${row}]: größe ok\r\n`;
    yield ["output", text];
  }
}

/** Each gives the events of `count` commands, as bash shows them, with `bytes` of output each. */
const SESSIONS: Record<string, (count: number, bytes: number) => Generator<Step>> = {
  *"typed key by key"(count, bytes) {
    for (let n = 0; n < count; n++) {
      yield ["output", PROMPT];
      for (const key of commandOf(n)) {
        yield ["input", key];
        yield ["output", key];
      }
      yield ["input", "\r"];
      yield ["output", TAKEN];
      yield* printed(bytes);
    }
  },
  *"all piped in at the start"(count, bytes) {
    const lines = Array.from({ length: count }, (_, n) => commandOf(n));
    yield ["input", `${lines.join("\n")}\n`];
    yield ["output", `${lines.join("\r\n")}\r\n`];
    for (const line of lines) {
      yield ["output", PROMPT + line + TAKEN];
      yield* printed(bytes);
    }
  },
};

/** Writes the session as a transcript, and its output alone as plain bytes. */
function write(steps: Iterable<Step>, transcript: string, plain: string): void {
  const [file, raw] = [openSync(transcript, "w"), openSync(plain, "w")];
  const encoder = new Encoder();
  let time = 0;
  const put = (event: Happening): void =>
    writeFileSync(file, Buffer.concat(encoder.encode(event, time)));
  writeFileSync(file, VERSION_CHUNK);
  put({ type: "begin", start: { seconds: 1_700_000_000, nanoseconds: 0 }, zone: 0 });
  put({ type: "resize", columns: 80, rows: 24 });
  put({ type: "details", fields: { "argv.0": "bash" } });
  for (const [type, text] of steps) {
    time += 1e6;
    put({ type, data: Buffer.from(text) });
    if (type === "output") writeFileSync(raw, text);
  }
  put({ type: "end", status: 0 });
  [file, raw].forEach((fd) => closeSync(fd));
}

export function run(bench: Bench): void {
  const [transcript = "", plain = "", stdout = ""] = ["transcript", "plain", "list"].map((name) =>
    join(bench.folder, name),
  );
  const [count, megabytes] = [1000 * bench.scale, 64 * bench.scale];
  for (const [name, steps] of Object.entries(SESSIONS)) {
    write(steps(count, (megabytes * MB) / count), transcript, plain);
    const commands = { argv: [...FORSCRIPT, "commands", "--json", transcript], stdout };
    const [ours, peer] = compare(bench, [commands, bareEmulator(plain)]);
    const found = readFileSync(stdout, "utf8").split(`"kind":"command"`).length - 1;
    if (found !== count) throw new Error(`${name}: ${found} commands of ${count} were found`);
    const work = `commands, ${count} ${name}, ${megabytes} MB`;
    bench.report(timeRow(work, ours, "the bare emulator", peer, 1.5));
    bench.report(memoryRow(work, ours.megabytes, 200));
    [transcript, plain].forEach((path) => rmSync(path));
  }
}
