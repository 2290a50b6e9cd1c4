// <<file: record/target.ts>> from forscript.lit.md. Generated: do not edit.
import { accessSync, constants, fchmodSync, fstatSync, lstatSync } from "node:fs";
import { openSync, realpathSync, renameSync, statSync } from "node:fs";
import { dirname } from "node:path";
import { concerning } from "../format/errors.js";
import { fromBytes, toBytes } from "../format/text.js";
import { blocksOf } from "../system/blocks.js";
import { isSameFile } from "../system/files.js";
import { keepFromChildren, tryLock } from "../system/libc.js";
import type { Settings } from "./settings.js";

const { O_APPEND, O_CREAT, O_NOCTTY, O_RDWR, O_WRONLY } = constants;

export class Target {
  private readonly path: Buffer;
  /** The regular file that is there now, open and locked. */
  private existing: number | undefined;

  constructor(private readonly wish: Pick<Settings, "file" | "append" | "refuseLinks">) {
    this.path = toBytes(wish.file);
    concerning(wish.file, () => {
      // <<Refuse a target that is probably a mistake>>
      const name = lstatSync(this.path, { throwIfNoEntry: false });
      if (wish.refuseLinks && (name?.isSymbolicLink() || (name?.isFile() && name.nlink > 1))) {
        throw new Error("is a link; give its name, or --force, if you really want to use it");
      }
      const status = statSync(this.path, { throwIfNoEntry: false });
      if (status?.isDirectory()) throw new Error("is a directory");
      if (status?.isBlockDevice()) throw new Error("is a block device; it is left alone");
      if (status?.isFile() && [0, 1, 2].some((fd) => isSameFile(fstatSync(fd), status))) {
        throw new Error("is also standard input, output or error");
      }
      if (!status) accessSync(toBytes(dirname(wish.file)), constants.W_OK);
      if (status?.isFile()) this.existing = this.lock(O_RDWR);
    });
  }

  // <<Read what an appended session will follow>>
  get hasHistory(): boolean {
    const { existing, wish } = this;
    return wish.append && existing !== undefined && fstatSync(existing).size > 0;
  }

  history(): Iterable<Buffer> {
    return this.existing === undefined ? [] : blocksOf(this.existing);
  }

  // <<Create the file, keeping any old one>>
  create(tell: (message: string) => void): number {
    return concerning(this.wish.file, () => {
      if (this.existing !== undefined) {
        // <<Use the file that is there, or move it aside>>
        const { size, uid } = fstatSync(this.existing);
        const isOurs = uid === process.geteuid?.();
        if (size === 0 && isOurs) fchmodSync(this.existing, 0o600);
        if (size === 0 ? isOurs : this.wish.append) return this.existing;
        const isLink = lstatSync(this.path).isSymbolicLink();
        const real = isLink ? realpathSync.native(this.path, "buffer") : this.path;
        const backup = (n: number): Buffer => Buffer.concat([real, Buffer.from(`.~${n}~`)]);
        let n = 1;
        while (lstatSync(backup(n), { throwIfNoEntry: false })) n++;
        renameSync(real, backup(n));
        tell(`${this.wish.file}: the existing file is kept as ${fromBytes(backup(n))}`);
      }
      const fd = this.lock(O_WRONLY | O_CREAT);
      if (fstatSync(fd).size > 0) throw new Error("was written by another program");
      return fd;
    });
  }

  // <<Open and lock>>
  private lock(flags: number): number {
    const fd = openSync(this.path, flags | O_APPEND | O_NOCTTY, 0o600);
    const status = fstatSync(fd);
    if (status.isCharacterDevice()) return fd;
    keepFromChildren(status);
    if (tryLock(fd) && isSameFile(status, statSync(this.path))) return fd;
    throw new Error("is in use by another recorder");
  }
}
