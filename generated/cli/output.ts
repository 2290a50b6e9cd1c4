// <<file: cli/output.ts>> from appendices/cli/input-output.lit.md. Generated: do not edit.
import * as fs from "node:fs";
import { ByteBuffer } from "../format/byte-buffer.js";
import { concerning, failure } from "../format/errors.js";
import { toBytes } from "../format/text.js";
import { isSameFile } from "../system/files.js";
import { writeAll } from "../system/write.js";

export class Output {
  private readonly buffer: ByteBuffer;

  constructor(readonly fd = 1, name = "standard output") {
    this.buffer = new ByteBuffer((bytes) => concerning(name, () => writeAll(fd, bytes)));
  }

  write(data: string | Uint8Array): void {
    if (typeof data === "string") this.buffer.putText(data);
    else this.buffer.put(data);
  }

  flush(): void {
    this.buffer.flush();
  }
}

// <<Writing an output file>>
export interface OutputRules {
  readonly force?: boolean;
  /** The files that the command reads; `-` is standard input. */
  readonly inputs?: readonly (string | undefined)[];
}

export async function withOutput<T>(
  path: string,
  rules: OutputRules,
  work: (output: Output) => Promise<T> | T,
): Promise<T> {
  const existing = concerning(path, () => statusOf(path, 1));
  if (existing?.isFile()) refuseToReplace(path, existing, rules);
  if (path === "-") return flushing(new Output(), work);
  // <<Choose the name to write under>>
  const direct = existing !== undefined && !existing.isFile();
  const final = existing?.isFile()
    ? fs.realpathSync.native(toBytes(path), "buffer")
    : toBytes(path);
  const draft = direct ? final : Buffer.concat([final, toBytes(`.partial-${process.pid}`)]);
  const fd = concerning(path, () => fs.openSync(draft, direct ? "w" : "wx", 0o600));
  if (!direct) removeOnSignal(draft);
  try {
    const result = await flushing(new Output(fd, path), work);
    if (!direct) concerning(path, () => fs.renameSync(draft, final));
    return result;
  } finally {
    fs.closeSync(fd);
    if (!direct) fs.rmSync(draft, { force: true });
  }
}

function removeOnSignal(draft: Buffer): void {
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) {
    process.once(signal, () => {
      fs.rmSync(draft, { force: true });
      if (process.listenerCount(signal) === 0) process.kill(process.pid, signal);
    });
  }
}

function refuseToReplace(path: string, file: fs.Stats, rules: OutputRules): void {
  for (const input of rules.inputs ?? []) {
    const other = input === undefined ? undefined : statusOf(input, 0);
    if (isSameFile(file, other)) {
      throw failure(path, "this is an input file, and is never overwritten");
    }
  }
  if (path !== "-" && !rules.force) throw failure(path, "exists; --force replaces it");
}

function statusOf(path: string, standard: number): fs.Stats | undefined {
  if (path === "-") return fs.fstatSync(standard);
  return fs.statSync(toBytes(path), { throwIfNoEntry: false });
}

async function flushing<T>(
  output: Output, work: (output: Output) => Promise<T> | T,
): Promise<T> {
  try {
    return await work(output);
  } finally {
    output.flush();
  }
}
