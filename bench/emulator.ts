import { createRequire } from "node:module";
import type { Job } from "./measure.js";

const HEADLESS = createRequire(import.meta.url).resolve("@xterm/headless");

// The library as it comes, through its public interface, with its default options.
const PROGRAM = `
const [library, path, cols, rows] = process.argv.slice(1);
const terminal = new (require(library).Terminal)({ cols: +cols, rows: +rows, logLevel: "off" });
(async () => {
  for await (const block of require("node:fs").createReadStream(path, { highWaterMark: 1 << 20 })) {
    await new Promise((done) => terminal.write(block, done));
  }
})();
`;

/** "The bare emulator": @xterm/headless fed a file of plain output bytes, and nothing read back. */
export function bareEmulator(path: string, columns = 80, rows = 24): Job {
  return { argv: [process.execPath, "-e", PROGRAM, HEADLESS, path, `${columns}`, `${rows}`] };
}
