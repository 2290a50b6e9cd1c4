// <<file: cli/commands/report-exhibits.ts>> from appendices/cli/commands/report-exhibits.lit.md. Generated: do not edit.
import { createHash } from "node:crypto";
import { basename, join } from "node:path";
import { Readable } from "node:stream";
import { describeError, failure } from "../../format/errors.js";
import type { Events, Fields } from "../../format/events.js";
import { openSource, type Source } from "../../formats/source.js";
import { Schedule } from "../../redact/schedule.js";
import type { Exhibit, ReportRequest } from "../../report/request.js";
import type { Verification } from "../../seal/verdict.js";
import { FirstPass } from "../../timeline/first-pass.js";
import { Spool, type Store } from "../../timeline/store.js";
import type { Arguments } from "../options.js";
import { read } from "../reading.js";
import { verifyFile, verifyForeign, verifyTranscript } from "../verifying.js";

export async function examine(
  path: string, name: string, args: Arguments, request: ReportRequest, store: Store,
): Promise<Exhibit> {
  const [secrets, { demands }] = [request.secrets.forNextFile(), request];
  const firstPass = new FirstPass(store, { secrets });
  const noted: NotedOnTheWay =
    { damage: [], schedule: new Schedule(), witnessCounts: new Map() };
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
    noted.damage.push(describeError(error).slice(`${path}: `.length));
    const unread = { format: "forscript", wrappers: [], companions: [], exitCode: 1 };
    return {
      name, paths: [path], verification, expectsSeals: true, firstPass, ...noted, ...unread,
    };
  }
  // <<Read the copy, and verify it>>
  const { format, files, recording: { transcript, folder } } = reading;
  reading.overhear = (event) => {
    noted.schedule.see(event);
    firstPass.overhear?.(event);
  };
  await firstPass.read(noting(reading.events, noted), format);
  const main = copies.has(path) ? path : (files[0] ?? path);
  const [source, wrappers] = [await open(main), transcript?.wrappers ?? []];
  const verifyAgain = (): Promise<Verification> =>
    transcript
      ? verifyFile(path, demands, { source, identity: args.all("identity") })
      : verifyForeign(source, format, demands);
  const verification = (wrappers.length === 0 && reading.verification) ||
    (await verifyAgain().catch((error) => Promise.reject<never>(failure(path, error))));
  const nameOf = (file: string): string =>
    file === path ? name : folder === path ? join(name, basename(file)) : basename(file);
  const companions = [...copies]
    .filter(([file]) => wrappers.length > 0 || file !== main)
    .map(([file, { size, sha256 }]) => ({ name: nameOf(file), size, sha256 }));
  const { expectsSeals, exitCode } = reading;
  return {
    name: nameOf(main), paths: [path, ...files], format, wrappers, companions,
    verification, expectsSeals, firstPass, ...noted, exitCode,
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

// <<Noting what the first pass does not keep>>
interface NotedOnTheWay {
  readonly damage: string[];
  readonly schedule: Schedule;
  readonly witnessCounts: Map<number, Fields>;
}

async function* noting(events: Events, noted: NotedOnTheWay): Events {
  const { damage, schedule, witnessCounts } = noted;
  for await (const batch of events) {
    for (const event of batch) {
      schedule.see(event);
      const isCount = event.type === "act" && event.fields.act === "witness-count";
      if (isCount && event.cover !== "none") witnessCounts.set(event.session, event.fields);
      if (event.type !== "damage" || damage.length > 20) continue;
      damage.push(damage.length < 20 ? event.message : "more damage follows");
    }
    yield batch;
  }
}
