// <<file: cli/commands/convert-sources.ts>> from appendices/cli/commands/convert.lit.md. Generated: do not edit.
import { createHash } from "node:crypto";
import type { Stats } from "node:fs";
import { tmpdir } from "node:os";
import {
  openSource, readAgain, type Source, statusOf, temporaryFile,
} from "../../formats/source.js";
import { concerning, failure } from "../../format/errors.js";
import type { Fields } from "../../format/events.js";
import { writeAll } from "../../system/write.js";
import { demandsOf } from "../demands.js";
import type { Arguments } from "../options.js";
import type { Progress } from "../progress.js";
import type { Reading } from "../reading.js";
import { verifyFile } from "../verifying.js";

// <<A file that can be read again>>
interface ConvertedFile {
  readonly source: Required<Source>;
  /** Of a regular file, when it was opened. */
  readonly status?: Stats;
  /** A copy of what came from a pipe. */
  spool?: number;
}

function again(file: ConvertedFile): Source {
  const preview = (): Source["blocks"] =>
    file.spool ? readAgain(file.spool) : file.source.preview();
  return { head: file.source.head, blocks: preview(), preview };
}

export class ConvertedFiles {
  private readonly files = new Map<string, ConvertedFile>();

  constructor(private readonly progress: Progress, private readonly hashes: boolean) {}

  // <<Open a file for conversion>>
  readonly open = async (path: string): Promise<Source> => {
    const status = path === "-" ? undefined : statusOf(path);
    const source = await openSource(path);
    const file: ConvertedFile = { source, status: status?.isFile() ? status : undefined };
    const { progress } = this;
    this.files.set(path, file);
    progress.total += (file.status?.size ?? 0) * (this.hashes ? 2 : 1);
    async function* blocks(): AsyncGenerator<Buffer> {
      for await (const block of file.spool ? readAgain(file.spool) : source.blocks) {
        progress.advance(block.length);
        yield block;
      }
    }
    return { ...again(file), blocks: blocks() };
  };

  // <<State the source and its digest>>
  async provenance({ format }: Reading): Promise<Fields> {
    const fields: Record<string, string> = {};
    let index = 0;
    for (const [path, file] of this.hashes ? this.files : []) {
      const suffix = index++ === 0 ? "" : `.${index - 1}`;
      const digest = await this.digestOf(file).catch((e) => Promise.reject(failure(path, e)));
      fields[`source${suffix}`] = path === "-" ? "standard input" : path;
      fields.format = format;
      fields[`sha256${suffix}`] = digest;
    }
    return fields;
  }

  // <<State the verdict on the source>>
  async verdict({ path, recording }: Reading, args: Arguments): Promise<Fields> {
    const file = this.files.get(path);
    if (!this.hashes || !file || !recording.transcript) return {};
    const options = { source: again(file), identity: args.all("identity") };
    const found = await verifyFile(path, demandsOf(args), options).catch(() => undefined);
    if (!found) return { verdict: "incomplete", reason: "not-checked" };
    const { verdict, reason, verifiedBytes } = found;
    return { verdict, reason: reason ?? undefined, verifiedBytes: `${verifiedBytes}` };
  }

  // <<Hash a file, keeping a copy of a pipe>>
  private async digestOf(file: ConvertedFile): Promise<string> {
    const hash = createHash("sha256");
    const spool = file.status ? undefined : temporaryFile();
    let size = 0;
    for await (const block of spool ? file.source.blocks : file.source.preview()) {
      hash.update(block);
      if (spool) concerning(`its copy in ${tmpdir()}`, () => writeAll(spool, block));
      size += block.length;
      this.progress.advance(block.length);
    }
    if (spool) this.progress.total += 2 * size;
    file.spool = spool;
    return hash.digest("hex");
  }

  // <<Check that the source has not changed>>
  checkUnchanged(): void {
    for (const [path, { status }] of this.hashes ? this.files : []) {
      const now = statusOf(path);
      const keys = ["ino", "size", "ctimeMs"] as const;
      if (status && keys.some((key) => status[key] !== now?.[key])) {
        throw failure(path, "changed while it was read; convert a copy of it");
      }
    }
  }
}
