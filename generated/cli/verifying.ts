// <<file: cli/verifying.ts>> from appendices/cli/verifying.lit.md. Generated: do not edit.
import { createHash } from "node:crypto";
import { gunzipped, isGzip, type Trouble } from "../formats/gzip.js";
import { openRecording, openSource, type Source } from "../formats/open.js";
import { checkVersion, isTranscript } from "../format/reader.js";
import type { Verification } from "../seal/verdict.js";
import { type Demands, Verifier } from "../seal/verifier.js";
import { readSigners } from "../seal/signers.js";
import { type Arguments, UsageError } from "./options.js";

export async function verifyFile(
  path: string, demands: Demands, timing?: string,
): Promise<Verification> {
  const source = await openSource(path);
  const format = isTranscript(source.head)
    ? "forscript"
    : await formatOf(path, source, timing);
  if (format && format !== "forscript") return verifyForeign(source, format, demands);
  if (format && isGzip(source.head)) return verifyCompressed(source, demands);
  return verifyTranscript(source, demands);
}

export async function verifyTranscript(
  source: Source, demands: Demands,
): Promise<Verification> {
  const verifier = new Verifier(demands);
  for await (const block of source.blocks) verifier.push(block);
  const result = verifier.end();
  const seals = result.sessions.flatMap((session) => session.seals);
  if (seals.length === 0 || result.verifiedBytes > 0) checkVersion(source.head);
  return result;
}

// <<Verifying another tool's recording>>
async function formatOf(path: string, source: Source, timing?: string): Promise<string> {
  const recording = await openRecording(path, { source, timing }).catch(() => undefined);
  return recording?.format ?? "";
}

export async function verifyForeign(
  { blocks }: Source, format: string, { expect, signers }: Demands,
): Promise<Verification> {
  const hash = createHash("sha256");
  let size = 0;
  for await (const block of blocks) {
    hash.update(block);
    size += block.length;
  }
  const sha256 = hash.digest("hex");
  const unmet = [
    ...(expect && expect !== sha256 ? [`the SHA-256 is not the expected ${expect}`] : []),
    ...(signers === undefined ? [] : ["--signers is not met: it is not signed"]),
  ];
  const verdict = unmet.length > 0 ? "altered" : "unsealed";
  const findings = [`it is in the ${format} format, which has no seals`, ...unmet];
  if (format === "sudo") findings.push("a folder's SHA-256 is that of its timing file");
  return { verdict, sha256, size, verifiedBytes: 0, findings, sessions: [] };
}

export async function verifyCompressed(
  { blocks }: Source, demands: Demands,
): Promise<Verification> {
  const verifier = new Verifier(demands);
  const troubles: Trouble[] = [];
  for await (const block of gunzipped(blocks, troubles)) verifier.push(block);
  const result = verifier.end();
  const notes = troubles.map(({ message }) => message);
  if (notes[0] && /intact|unsealed/.test(result.verdict)) throw new Error(notes[0]);
  notes.push("it is compressed: digests, offsets and --explain are for its content");
  return { ...result, findings: [...result.findings, ...notes] };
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
