const SIZES = { 0x01: 1, 0x02: 10, 0x03: 1, 0x11: 4, 0x16: 8 };

/**
 * A strict reader of the 2010 format that shares no code with forscript and knows none of
 * its additions. Returns the output, the input, and the meta chunks as [type, payload].
 */
export function readAsIn2010(bytes) {
  const output = [];
  const input = [];
  const meta = [];
  for (let at = 0; at < bytes.length; at++) {
    if (bytes[at] !== 0x0e) {
      output.push(bytes[at]);
      continue;
    }
    const type = bytes[at + 1] === 0x0e ? bytes[(at += 2)] : undefined;
    const payload = [];
    for (at++; bytes[at] !== 0x0f; at++) {
      if (at >= bytes.length || bytes[at] === 0x0e) throw new Error(`bad chunk at ${at}`);
      payload.push(bytes[at] === 0x10 ? bytes[++at] : bytes[at]);
    }
    if (payload.length !== (SIZES[type] ?? payload.length)) throw new Error(`bad size at ${at}`);
    if (type === undefined) input.push(...payload);
    else meta.push([type, Buffer.from(payload)]);
  }
  return { output: Buffer.from(output), input: Buffer.from(input), meta };
}
