// <<file: cli/verifying.ts>> from appendices/cli/verifying.lit.md. Generated: do not edit.
import { createHash } from "node:crypto";
import { isEnvelope } from "../encryption/envelope.js";
import { checkVersion, isTranscript } from "../format/reader.js";
import type { OpenOptions, TranscriptBytes } from "../formats/open.js";
import { openSource, type Source } from "../formats/source.js";
import { NOT_SIGNED } from "../seal/signer.js";
import { amend, type Demands, judge, type Verification } from "../seal/verdict.js";
import { unexpected, Verifier } from "../seal/verifier.js";

export async function verifyFile(
  path: string, demands: Demands, options: OpenOptions = {},
): Promise<Verification> {
  const source = options.source ?? (await (options.open ?? openSource)(path));
  if (isTranscript(source.head)) return verifyTranscript(source, demands);
  if (isEnvelope(source.head)) return verifyEncrypted(path, source, demands, options);
  const { openRecording } = await import("../formats/open.js");
  let recording;
  try {
    recording = await openRecording(path, { ...options, source });
  } catch (refusal) {
    return verifyTranscript(source, demands).catch(() => Promise.reject(refusal as Error));
  }
  const { transcript, format } = recording;
  if (transcript) return verifyWrapped(transcript, demands);
  return verifyForeign(source, format, demands);
}

// <<Verifying a transcript's bytes>>
export async function verifyTranscript(
  source: Source, demands: Demands,
): Promise<Verification> {
  const result = await verifyBlocks(source.blocks, demands);
  const seals = result.sessions.flatMap((session) => session.seals);
  if (seals.length === 0 || result.verifiedBytes > 0) checkVersion(source.head);
  return result.size > 0 ? result : amend(result, [], ["the file is empty"]);
}

async function verifyWrapped(
  { blocks, wrappers, troubles }: TranscriptBytes, demands: Demands,
): Promise<Verification> {
  const result = await verifyBlocks(blocks, demands);
  const notes = troubles.map(({ message }) => message);
  if (notes[0] && !/altered|incomplete/.test(result.verdict)) throw new Error(notes[0]);
  const how = wrappers.includes("encryption") ? "encrypted" : "compressed";
  notes.push(`it is ${how}: digests, offsets and --explain are for its content`);
  return amend(result, [], notes);
}

async function verifyBlocks(
  blocks: Source["blocks"], demands: Demands,
): Promise<Verification> {
  const verifier = new Verifier(demands);
  for await (const block of blocks) verifier.push(block);
  return verifier.conclude();
}

// <<Verifying another tool's recording>>
export async function verifyForeign(
  { blocks }: Source, format: string, demands: Demands,
): Promise<Verification> {
  const notes = [`it is in the ${format} format, which has no seals`];
  if (format === "sudo") notes.push("a folder's SHA-256 is that of its timing file");
  const result = await digestOnly(blocks, "unsealed", notes);
  const unsigned = demands.signers === undefined ? [] : [NOT_SIGNED];
  return amend(result, [...unexpected(result.sha256, demands), ...unsigned]);
}

async function digestOnly(
  blocks: Source["blocks"], sealVerdict: "unsealed" | null, findings: string[],
): Promise<Verification> {
  const hash = createHash("sha256");
  let size = 0;
  for await (const block of blocks) {
    hash.update(block);
    size += block.length;
  }
  const sha256 = hash.digest("hex");
  const judgement = judge(sealVerdict, []);
  return { ...judgement, sha256, size, verifiedBytes: 0, findings, sessions: [] };
}

// <<Verifying an encrypted file>>
async function verifyEncrypted(
  path: string, stored: Source, demands: Demands, options: OpenOptions,
): Promise<Verification> {
  const { expect, ...others } = demands;
  if ([options.identity ?? []].flat().length === 0 && expect !== undefined) {
    const note =
      "it is encrypted: without --identity, only the stored file's digest can be compared";
    const result = await digestOnly(stored.blocks, null, [note]);
    const unmet = unexpected(result.sha256, demands);
    if (Object.values(others).some((demand) => demand !== undefined)) {
      unmet.push({ reason: "not-checked", finding: "its signer could not be checked" });
    }
    return amend(result, unmet);
  }
  const hash = createHash("sha256");
  async function* blocks(): Source["blocks"] {
    for await (const block of stored.blocks) yield (hash.update(block), block);
  }
  const { openRecording } = await import("../formats/open.js");
  const source = { ...stored, blocks: blocks() };
  const { transcript } = await openRecording(path, { ...options, source });
  if (!transcript) throw new Error("is encrypted, and holds no transcript");
  const result = await verifyWrapped(transcript, others);
  const sha256 = hash.digest("hex");
  const isExpected = sha256 === expect;
  const note = `the stored file's SHA-256 is ${sha256}${isExpected ? ", as expected" : ""}`;
  return amend(result, isExpected ? [] : unexpected(result.sha256, demands), [note]);
}
