// <<file: cli/verifying.ts>> from appendices/verify.lit.md. Generated: do not edit.
import { createHash } from "node:crypto";
import { statSync } from "node:fs";
import { openRecording, openSource, type Source } from "../convert/open.js";
import { checkVersion, isTranscript } from "../format/reader.js";
import { toBytes } from "../format/text.js";
import type { Verification } from "../seal/verdict.js";
import { type Demands, Verifier } from "../seal/verifier.js";
import { readSigners } from "../seal/signers.js";
import { type Arguments, UsageError } from "./options.js";

export async function verifyFile(
  path: string, demands: Demands, timing?: string,
): Promise<Verification> {
  if (path !== "-" && statSync(toBytes(path)).isDirectory()) {
    throw new Error("is a directory; only a file can be verified");
  }
  const source = await openSource(path);
  const format = isTranscript(source.head) ? "forscript" : await formatOf(path, source, timing);
  if (format && format !== "forscript") return verifyForeign(source, format, demands);
  const verifier = new Verifier(demands);
  for await (const block of source.blocks) verifier.push(block);
  const result = verifier.end();
  const seals = result.sessions.flatMap((session) => session.seals);
  if (seals.length === 0 || result.verifiedBytes > 0) checkVersion(source.head);
  return result;
}

// <<Verifying another tool's recording>>
async function formatOf(path: string, { head }: Source, timing?: string): Promise<string> {
  const { Readable } = await import("node:stream");
  const source = { head, blocks: Readable.from([head]) };
  const recording = await openRecording(path, { source, timing }).catch(() => undefined);
  return recording?.format ?? "";
}

async function verifyForeign(
  { blocks }: Source, format: string, { expect, signers }: Demands,
): Promise<Verification> {
  const hash = createHash("sha256");
  let size = 0;
  for await (const block of blocks) size += (hash.update(block), block.length);
  const sha256 = hash.digest("hex");
  const unmet = [
    ...(expect && expect !== sha256 ? [`the SHA-256 is not the expected ${expect}`] : []),
    ...(signers === undefined ? [] : ["--signers is not met: it is not signed"]),
  ];
  const verdict = unmet.length > 0 ? "altered" : "unsealed";
  const findings = [`it is in the ${format} format, which has no seals`, ...unmet];
  return { verdict, sha256, size, verifiedBytes: 0, findings, sessions: [] };
}

// <<What the user demands>>
export function demandsOf(args: Arguments): Demands {
  const expect = args.text("expect")?.trim().toLowerCase();
  if (expect !== undefined && !/^[0-9a-f]{64}$/.test(expect)) {
    throw new UsageError("--expect takes a SHA-256: 64 hexadecimal digits");
  }
  const signers = args.text("signers");
  if (signers !== undefined) readSigners(signers);
  return { expect, signers };
}
