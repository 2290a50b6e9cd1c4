// <<file: cli/commands/verify-case.ts>> from appendices/cli/commands/verify-case.lit.md. Generated: do not edit.
import { createHash } from "node:crypto";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import * as manifests from "../../cases/manifest.js";
import { SETTINGS } from "../../cases/settings.js";
import { concerning } from "../../format/errors.js";
import { harmless, harmlessJson, toBytes } from "../../format/text.js";
import { identify, NOT_SIGNED } from "../../seal/signer.js";
import { amend, type Demands, judge, type Judgement } from "../../seal/verdict.js";
import type { Signer, Verification } from "../../seal/verdict.js";
import { unexpected } from "../../seal/verifier.js";
import { headline, signerInWords, stampInWords } from "../../seal/wording.js";
import { demandsOf } from "../demands.js";
import { type Arguments, UsageError } from "../options.js";
import { withStamps } from "./verify-stamps.js";

export async function verifyCase(
  folder: string, args: Arguments,
): Promise<{ judgement: Judgement; text: string; transcripts: string[] } | undefined> {
  const path = join(folder, manifests.MANIFEST);
  const manifest = contentOf(path);
  if (!manifest && !contentOf(join(folder, SETTINGS))) return undefined;
  if (args.flag("explain")) throw new UsageError("--explain takes a file, not a folder");
  const found = await manifests.inventoryOf(folder);
  // <<Compare a case folder with its manifest>>
  const listed = manifest ? concerning(path, () => manifests.parseManifest(manifest)) : found;
  const differences = manifests.differences(listed, found);
  const findings = Object.entries(differences).flatMap(([how, names]) =>
    names.map((name) => `${how}: ${name}`));
  const sealVerdict = !manifest ? "incomplete" : findings.length > 0 ? "altered" : "intact";
  if (!manifest) findings.push("it has no manifest, so a missing file would not show");
  const demands = demandsOf(args);
  const sha256 = manifest ? createHash("sha256").update(manifest).digest("hex") : "";
  const size = manifest?.length ?? 0;
  const facts = { sha256, size, verifiedBytes: size, findings, sessions: [] };
  let result: Verification = { ...judge(sealVerdict, []), ...facts };
  result = amend(result, unexpected(sha256, demands));
  let signer: Signer | null = null;
  if (manifest) [result, signer] = withSignature(result, manifest, path, demands);
  result = await withStamps(result, path, args);
  const transcripts = [...found.keys()]
    .filter((name) => /\.transcript(\.gz)?$/.test(name) && found.get(name) !== null)
    .map((name) => join(folder, name));
  // <<Put the verdict on a case folder into words>>
  const { word, meaning } = headline(result);
  const own: Record<string, string> = {
    intact: `its ${listed.size} files are those of its manifest`,
    altered: "its files, its manifest and its signature do not agree",
    incomplete: "the case has not been closed",
  };
  const lines = [`${folder}: ${word}: ${own[word] ?? meaning}`];
  if (manifest) lines.push(`  manifest: SHA-256 ${sha256}, ${signerInWords(signer)}`);
  for (const stamp of result.stamps ?? []) lines.push(`  ${stampInWords(stamp, size)}`);
  lines.push(...result.findings.map((finding) => `  - ${finding}`));
  const text = args.flag("json")
    ? harmlessJson({ file: folder, ...result, signer, ...differences })
    : lines.map(harmless).join("\n");
  return { judgement: result, text: `${text}\n`, transcripts };
}

function contentOf(path: string): Buffer | undefined {
  if (!existsSync(toBytes(path))) return undefined;
  return concerning(path, () => readFileSync(toBytes(path)));
}

// <<Checking a manifest's signature>>
function withSignature(
  result: Verification, manifest: Buffer, path: string, demands: Demands,
): [Verification, Signer | null] {
  const signature = contentOf(`${path}.sig`)?.toString("latin1");
  if (signature === undefined) {
    return [amend(result, demands.signers === undefined ? [] : [NOT_SIGNED]), null];
  }
  const now = Date.now() / 1000;
  const { signer, unmet } = identify(manifest, signature, now, demands, "manifest");
  if (signer || unmet) return [amend(result, unmet ? [unmet] : []), signer];
  const finding = "the manifest's signature does not hold";
  return [amend({ ...result, sealVerdict: "altered" }, [], [finding]), null];
}
