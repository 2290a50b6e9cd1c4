// <<file: seal/resume.ts>> from forscript.lit.md. Generated: do not edit.
import { VERSION_CHUNK } from "../format/chunks.js";
import { failure } from "../format/errors.js";
import { checkVersion } from "../format/reader.js";
import { mending } from "../format/scanner.js";
import { Sealer } from "./sealer.js";
import { Verifier } from "./verifier.js";

/** A sealer that has seen these bytes, and what must be written before a new session. */
export function resume(history: Iterable<Buffer>): [Sealer, Buffer] {
  const verifier = new Verifier();
  try {
    let first = true;
    for (const block of history) {
      if (first) checkVersion(block);
      first = false;
      verifier.push(block);
    }
    // <<Refuse a history that cannot be continued>>
    const { sessions, size } = verifier.end();
    const altered = sessions.find(({ verdict }) => verdict === "altered");
    if (altered) throw new Error(`the file was altered: ${altered.findings[0]}`);
    if (verifier.gaveUp) throw new Error("it has a chunk past the limit of 16 MiB");
    const { stump } = verifier;
    const rest = VERSION_CHUNK.subarray(size);
    const sealer = new Sealer(verifier.hash, size);
    return [sealer, stump && rest.length === 0 ? mending(stump) : rest];
  } catch (error) {
    throw failure("cannot append", error);
  }
}
