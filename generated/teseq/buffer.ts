// <<file: teseq/buffer.ts>> from appendices/teseq/index.lit.md. Generated: do not edit.
const FULL = 128 * 1024, ROOM = 256 * 1024;

export class TextBuffer {
  readonly bytes = Buffer.allocUnsafe(FULL + ROOM);
  size = 0;

  constructor(private readonly write: (text: Buffer) => void) {}

  /** For a short part, a loop is quicker than a call. */
  put(part: Uint8Array): void {
    const { bytes, size } = this;
    if (part.length > 12) bytes.set(part, size);
    else for (let at = 0; at < part.length; at++) bytes[size + at] = part[at] ?? 0;
    this.size = size + part.length;
  }

  putString(text: string): void {
    this.size += this.bytes.write(text, this.size, "latin1");
  }

  makeRoom(): void {
    if (this.size > FULL) this.flush();
  }

  flush(): void {
    this.write(this.bytes.subarray(0, this.size));
    this.size = 0;
  }
}
