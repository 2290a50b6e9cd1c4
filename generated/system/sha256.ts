// <<file: system/sha256.ts>> from appendices/system.lit.md. Generated: do not edit.
import { bind } from "./libc.js";

const init = bind("int SHA256_Init(void *state)");
const update = bind("int SHA256_Update(void *state, void *bytes, size_t count)");
const final = bind("int SHA256_Final(void *digest, void *state)");

class Sha256 {
  constructor(private readonly state: Buffer) {}

  update(bytes: Buffer): void {
    update(this.state, bytes, bytes.length);
  }

  copy(): Sha256 {
    return new Sha256(Buffer.from(this.state));
  }

  digest(encoding: "hex"): string {
    const digest = Buffer.alloc(32);
    final(digest, this.state);
    return digest.toString(encoding);
  }
}

export function sha256(): Sha256 | import("node:crypto").Hash {
  try {
    const state = Buffer.alloc(256);
    init(state);
    return new Sha256(state);
  } catch {
    return process.getBuiltinModule("node:crypto").createHash("sha256");
  }
}
