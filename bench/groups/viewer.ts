import { execFileSync } from "node:child_process";
import { statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { gzipSync } from "node:zlib";
import { chromium } from "playwright-core";
import { VERSION_CHUNK } from "../../generated/format/chunks.js";
import { Encoder } from "../../generated/format/encoder.js";
import type { Happening } from "../../generated/format/events.js";
import { type Bench, FORSCRIPT, MB, measure, median, memoryRow, need } from "../measure.js";

const HOURS = 8;

/** Commands typed key by key over eight hours. Each lists 20 kB of files, in reads of 4 kB. */
function workday(commands: number): Buffer {
  const [encoder, chunks] = [new Encoder(), [VERSION_CHUNK] as Buffer[]];
  let [time, seed] = [0, 1];
  const random = (below: number): number => (seed = (seed * 48271) % 2147483647) % below;
  const put = (event: Happening): number => chunks.push(...encoder.encode(event, time));
  const pass = (type: "input" | "output", text: string, milliseconds: number): void => {
    time += milliseconds * 1e6 + random(1e6);
    put({ type, data: Buffer.from(text) });
  };
  const line = (): string =>
    `-rw-r--r-- 1 root root ${`${random(1e6)}`.padStart(6)} Mar ${10 + random(20)} ` +
    `\x1b[1;34m/evidence/home/user/documents/${random(1e9).toString(36)}.dat\x1b[0m\r\n`;
  put({ type: "begin", start: { seconds: 1_772_352_000, nanoseconds: 0 }, zone: 60 });
  put({ type: "environment", entries: ["TERM=xterm"] });
  put({ type: "locale", entries: Array<string>(7).fill("C.UTF-8") });
  put({ type: "resize", columns: 100, rows: 30 });
  put({ type: "details", fields: {} });
  for (let count = 0; count < commands; count++) {
    pass("output", "ex@lab:~$ ", 1);
    time = Math.max(time, Math.round((count / commands) * HOURS * 3600e9));
    for (const key of `ls -l /evidence/part-${count}\r`) {
      pass("input", key, 80 + random(100));
      pass("output", key === "\r" ? "\r\n" : key, 0);
    }
    for (let read = 0; read < 5; read++)
      pass("output", Array.from({ length: 44 }, line).join(""), 3);
  }
  put({ type: "end", status: 0 });
  return Buffer.concat(chunks);
}

/** In the browser: goes to a moment, and gives the seconds until it is drawn. */
async function seek(time: number): Promise<number> {
  const began = performance.now();
  location.hash = `s=1&t=${time / 1000}`;
  const slider = document.getElementById("time") as HTMLInputElement;
  while (slider.valueAsNumber !== time) {
    if (performance.now() > began + 20_000) throw new Error(`${time} ms was never shown`);
    await new Promise(requestAnimationFrame);
  }
  await new Promise(requestAnimationFrame);
  return (performance.now() - began) / 1000;
}

export async function run(bench: Bench): Promise<void> {
  need("chromium");
  const recording = workday(Math.round(1000 * bench.scale));
  writeFileSync(join(bench.folder, "day"), recording);
  const made = measure(bench, { argv: [...FORSCRIPT, "view", "day", "-o", "day.html"] });
  const file = join(bench.folder, "day.html");
  const executablePath = execFileSync("sh", ["-c", "command -v chromium"]).toString().trim();
  const browser = await chromium.launch({ executablePath });
  const [openings, seeks]: [number[], number[]] = [[], []];
  try {
    for (let count = 0; count < bench.runs; count++) {
      const page = await browser.newPage({ offline: true });
      await page.goto(`${pathToFileURL(file).href}#s=1&t=14400`);
      await page.waitForFunction(() => document.getElementById("spoken")?.textContent);
      openings.push((await page.evaluate(() => performance.now())) / 1000);
      for (let step = 1; step <= 10; step++) {
        seeks.push(await page.evaluate(seek, ((step * 37) % 79) * 360_000));
      }
      await page.close();
    }
  } finally {
    await browser.close();
  }
  const work = `view, ${HOURS} hours and ${20 * bench.scale} MB`;
  const report = (what: string, value: number, unit: string, most?: number, peer = ""): void => {
    const ours = `${value.toFixed(2)} ${unit}`;
    const target = most !== undefined && { target: `under ${most} ${unit}`, met: value < most };
    bench.report({ work: `${work}: ${what}`, ours, peer, result: ours, ...target });
  };
  const [size, packed] = [statSync(file).size / MB, gzipSync(recording).length / MB];
  report("making the page", made.seconds, "s");
  bench.report(memoryRow(`${work}: making the page`, made.megabytes, 400));
  report("opening it", median(openings), "s", 2);
  report("the slowest seek", Math.max(...seeks), "s", 0.3);
  report("what the page adds", size - packed, "MB", 1, `gzip: ${packed.toFixed(2)} MB`);
}
