// <<file: seal/wire.ts>> from appendices/seal/signatures.lit.md. Generated: do not edit.
export class WireReader {
  constructor(public rest: Buffer) {}

  take(count: number): Buffer {
    if (count > this.rest.length) throw new Error("an item is cut short");
    const taken = this.rest.subarray(0, count);
    this.rest = this.rest.subarray(count);
    return taken;
  }

  item(): Buffer {
    return this.take(this.take(4).readUInt32BE());
  }
}

export function itemsOf(bytes: Buffer): Buffer[] {
  const [reader, items] = [new WireReader(bytes), [] as Buffer[]];
  try {
    while (reader.rest.length > 0) items.push(reader.item());
    return items;
  } catch {
    return [];
  }
}
