// <<file: cli/examining.ts>> from appendices/report.lit.md. Generated: do not edit.
import { createHash } from "node:crypto";
import { statSync } from "node:fs";
import { basename, relative } from "node:path";
import { Readable } from "node:stream";
import { Spool, type Store } from "../analysis/store.js";
import { Survey } from "../analysis/survey.js";
import { openSource, type Source } from "../convert/open.js";
import { concerning, describeError, failure } from "../format/errors.js";
import { toBytes } from "../format/text.js";
import type { Companion, Exhibit, Request } from "../report/request.js";
import { readBlocks } from "../system/blocks.js";
import { warn } from "./messages.js";
import type { Arguments } from "./options.js";
import { read } from "./reading.js";
import { verifyForeign, verifyTranscript } from "./verifying.js";

export async function examine(
  path: string, name: string, args: Arguments, request: Request, store: Store,
): Promise<Exhibit> {
  const blame = (error: unknown): Promise<never> => Promise.reject(failure(path, error));
  const folder = path !== "-" && concerning(path, () => statSync(toBytes(path)).isDirectory());
  const copy = folder ? undefined : await copyOf(path, store).catch(blame);
  const [survey, damage] = [new Survey(store, request.secrets), [] as string[]];
  const known = { name: path === "-" ? "standard input" : name, folder, survey, damage };
  // <<Open the copy, or find it altered beyond reading>>
  let reading;
  try {
    reading = await read(path, args, { source: copy?.() });
  } catch (error) {
    const verification = copy && (await verifyTranscript(copy(), request.demands).catch(() => {}));
    if (verification?.verdict !== "altered") throw error;
    damage.push(describeError(error).slice(path.length + 2));
    return { ...known, verification, paths: [path], format: "forscript", companions: [], exitCode: 1 };
  }
  // <<Survey the copy, and hash its companions before and after>>
  reading.tell = (message) => {
    warn(message);
    damage.push(message.slice(path.length + 2));
  };
  const { format } = reading;
  const others = [...new Set(reading.files)].filter((file) => file !== path);
  const digests = (): Promise<Companion[]> =>
    Promise.all(others.map((file) => companion(file, folder ? relative(path, file) : basename(file))));
  const companions = await digests();
  await survey.read(reading.events, format);
  if (JSON.stringify(companions) !== JSON.stringify(await digests())) {
    throw failure(path, "one of its files changed while it was being read");
  }
  // <<Verify the copy>>
  const list = Buffer.from(companions.map(({ sha256, name }) => `${sha256}  ${name}\n`).join(""));
  const source = copy?.() ?? { head: list, blocks: Readable.from([list]) };
  const verification = await (format === "forscript"
    ? verifyTranscript(source, request.demands)
    : verifyForeign(source, format, request.demands)
  ).catch(blame);
  const { exitCode } = reading;
  return { ...known, verification, paths: [path, ...others], format, companions, exitCode };
}

// <<Copying a file into the store>>
async function copyOf(path: string, store: Store): Promise<() => Source> {
  const { head, blocks } = await openSource(path);
  const spool = new Spool<Buffer>(store);
  for await (const block of blocks) spool.push(block, block.length);
  return () => ({ head, blocks: Readable.from(spool, { highWaterMark: 1 }) });
}

// <<The digests of companion files>>
async function companion(path: string, name: string): Promise<Companion> {
  if (path === "-" || !statSync(toBytes(path)).isFile()) return { name, size: 0 };
  const hash = createHash("sha256");
  let size = 0;
  for await (const block of readBlocks(path)) size += (hash.update(block), block.length);
  return { name, size, sha256: hash.digest("hex") };
}
