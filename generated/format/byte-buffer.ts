// <<file: format/byte-buffer.ts>> from appendices/format/byte-buffer.lit.md. Generated: do not edit.
const CAPACITY = 65536;

export class ByteBuffer {
  private bytes = Buffer.allocUnsafe(CAPACITY);
  /** How many bytes are held. Whoever writes into what `reserve` gives adds to it. */
  size = 0;

  constructor(private readonly sink?: (bytes: Buffer) => void) {}

  /** The storage, with room for `count` more bytes from `size` on. */
  reserve(count: number): Buffer {
    if (this.size + count <= this.bytes.length) return this.bytes;
    this.flush();
    const needed = this.size + count;
    if (needed > this.bytes.length) this.bytes = Buffer.concat([this.bytes], 2 * needed);
    return this.bytes;
  }

  take(): Buffer {
    const held = this.bytes.subarray(0, this.size);
    this.size = 0;
    return held;
  }

  flush(): void {
    if (this.sink && this.size > 0) this.sink(this.take());
  }

  // <<Put bytes or text into the buffer>>
  put(part: Uint8Array): void {
    if (this.sink && part.length > CAPACITY / 4) {
      this.flush();
      return this.sink(Buffer.from(part.buffer, part.byteOffset, part.length));
    }
    const bytes = this.reserve(part.length);
    const { size } = this;
    if (part.length > 12) bytes.set(part, size);
    else for (let at = 0; at < part.length; at++) bytes[size + at] = part[at] ?? 0;
    this.size = size + part.length;
  }

  putByte(byte: number): void {
    const bytes = this.reserve(1);
    bytes[this.size++] = byte;
  }

  /** As UTF-8. */
  putText(text: string): void {
    if (text.length > CAPACITY / 4) return this.put(Buffer.from(text));
    const bytes = this.reserve(3 * text.length);
    this.size += bytes.write(text, this.size);
  }

  /** Each character stands for one byte. */
  putLatin1(text: string): void {
    const bytes = this.reserve(text.length);
    const { size } = this;
    for (let at = 0; at < text.length; at++) bytes[size + at] = text.charCodeAt(at);
    this.size = size + text.length;
  }
}
