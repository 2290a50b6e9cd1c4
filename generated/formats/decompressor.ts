// <<file: formats/decompressor.ts>> from appendices/formats/wrappers.lit.md. Generated: do not edit.
import type { Writable } from "node:stream";
import { Trouble } from "./trouble.js";

export async function* decompressed(
  program: string, blocks: AsyncIterable<Buffer>, tell: (trouble: Trouble) => void,
): AsyncGenerator<Buffer> {
  // <<Start the decompressor>>
  const { spawn } = await import("node:child_process");
  const { PATH, SystemRoot } = process.env;
  const env = { PATH, SystemRoot, XZ_DEFAULTS: "--memlimit-decompress=256MiB" };
  const child = spawn(program, ["-dc"], { env });
  await new Promise((resolve, reject) => {
    const remedy = `install ${program}, or decompress the file elsewhere`;
    child.on("spawn", resolve);
    child.on("error", () => reject(new Error(`is compressed with ${program}; ${remedy}`)));
  });
  let complaint = "";
  child.stderr.setEncoding("utf8");
  child.stderr.on("data", (text: string) => (complaint = (complaint + text).slice(0, 999)));
  const closed = new Promise((resolve) => child.on("close", resolve));
  const feeding = feed(blocks, child.stdin);
  feeding.catch(() => {}); // It is awaited below.
  try {
    yield* child.stdout as AsyncIterable<Buffer>;
    if ((await closed) !== 0 || complaint) tell(troubleOf(program, complaint));
  } finally {
    child.kill();
    child.stdin.destroy();
    await feeding;
  }
}

// <<Feeding a decompressor, and hearing its complaint>>
async function feed(blocks: AsyncIterable<Buffer>, pipe: Writable): Promise<void> {
  pipe.on("error", () => {});
  try {
    for await (const block of blocks) {
      if (await new Promise((resolve) => pipe.write(block, resolve))) return;
    }
  } finally {
    pipe.end();
  }
}

function troubleOf(program: string, complaint: string): Trouble {
  if (/unexpected end|ends unexpectedly|premature end/i.test(complaint)) {
    return new Trouble("cut", `the ${program} data is cut off`);
  }
  const [cause = ""] = complaint.trim().split("\n");
  const doubt = "so the content may be wrong or incomplete";
  return new Trouble("malformed", `${program} complains (${cause.trim()}), ${doubt}`);
}
