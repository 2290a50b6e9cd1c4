// <<file: cli/commands/report-exhibits.ts>> from appendices/cli/commands/report-exhibits.lit.md. Generated: do not edit.
import { createHash } from "node:crypto";
import { basename, join } from "node:path";
import { Readable } from "node:stream";
import { Spool, type Store } from "../../timeline/store.js";
import { FirstPass } from "../../timeline/first-pass.js";
import { isGzip } from "../../formats/gzip.js";
import { openSource, type Source, statusOf } from "../../formats/source.js";
import { describeError, failure } from "../../format/errors.js";
import type { Exhibit, ReportRequest } from "../../report/request.js";
import { warn } from "../messages.js";
import type { Arguments } from "../options.js";
import { read } from "../reading.js";
import { verifyCompressed, verifyForeign, verifyTranscript } from "../verifying.js";

export async function examine(
  path: string, name: string, args: Arguments, request: ReportRequest, store: Store,
): Promise<Exhibit> {
  const blame = (error: unknown): Promise<never> => Promise.reject(failure(path, error));
  const cause = (message: string): string => message.slice(`${path}: `.length);
  const [secrets, { demands }] = [request.secrets.forNextFile(), request];
  const firstPass = new FirstPass(store, { secrets });
  const damage: string[] = [];
  // <<Copy each file as it is opened>>
  const copies = new Map<string, StoredCopy>();
  const open = async (file: string): Promise<Source> => {
    const copy = copies.get(file) ?? (await copyOf(file, store));
    copies.set(file, copy);
    return copy.source();
  };
  // <<Open the copy, or find it altered beyond reading>>
  let reading;
  try {
    reading = await read(path, args, { open });
  } catch (error) {
    const source = copies.get(path)?.source();
    const verification = source && (await verifyTranscript(source, demands).catch(() => {}));
    if (!verification?.sessions.some(({ damage }) => damage)) throw error;
    damage.push(cause(describeError(error)));
    const unread = { format: "forscript", compressed: false, companions: [], exitCode: 1 };
    return { name, paths: [path], verification, firstPass, damage, ...unread };
  }
  // <<Read the copy, and verify it>>
  const { format, events, files } = reading;
  reading.tell = (message) => (warn(message), damage.push(cause(message)));
  reading.overhear = firstPass.overhear;
  await firstPass.read(events, format);
  const main = copies.has(path) ? path : (files[0] ?? path);
  const source = await open(main);
  const compressed = format === "forscript" && isGzip(source.head);
  const verification = await (format !== "forscript"
    ? verifyForeign(source, format, demands)
    : (compressed ? verifyCompressed : verifyTranscript)(source, demands)
  ).catch(blame);
  const isFolder = path !== "-" && statusOf(path)?.isDirectory();
  const nameOf = (file: string): string =>
    isFolder ? join(name, basename(file)) : file === path ? name : basename(file);
  const companions = [...copies]
    .filter(([file]) => compressed || file !== main)
    .map(([file, { size, sha256 }]) => ({ name: nameOf(file), size, sha256 }));
  const known = { format, compressed, companions, verification, firstPass, damage };
  return {
    ...known, name: nameOf(main), paths: [path, ...files], exitCode: reading.exitCode,
  };
}

// <<Copying a file into the store>>
interface StoredCopy {
  readonly size: number;
  readonly sha256: string;
  source(): Source;
}

async function copyOf(path: string, store: Store): Promise<StoredCopy> {
  const { blocks } = await openSource(path);
  const [spool, hash] = [new Spool<Buffer>(store), createHash("sha256")];
  let [size, head] = [0, Buffer.alloc(0)];
  for await (const block of blocks) {
    if (head.length < 5) head = Buffer.concat([head, block]);
    if (block.length > 0) spool.push(block, block.length);
    hash.update(block);
    size += block.length;
  }
  spool.flush();
  const preview = (): Source["blocks"] => Readable.from(spool, { highWaterMark: 1 });
  return {
    size, sha256: hash.digest("hex"), source: () => ({ head, blocks: preview(), preview }),
  };
}
