// <<file: witness/check.ts>> from appendices/witness/checking.lit.md. Generated: do not edit.
import { createHash } from "node:crypto";
import { amend, type Verification } from "../seal/verdict.js";
import type { LoggedClaim } from "./log.js";

export async function compare(
  blocks: AsyncIterable<Buffer>, claims: readonly LoggedClaim[], result: Verification,
): Promise<Verification> {
  const hash = createHash("sha256");
  const holding = new Set<LoggedClaim>();
  let [size, next] = [0, 0];
  for await (let block of blocks) {
    for (let claim; (claim = claims[next]) && claim.bytes <= size + block.length; next++) {
      hash.update(block.subarray(0, claim.bytes - size));
      [block, size] = [block.subarray(claim.bytes - size), claim.bytes];
      if (hash.copy().digest("hex") === claim.digest) holding.add(claim);
    }
    hash.update(block);
    size += block.length;
  }
  if (hash.digest("hex") !== result.sha256) throw new Error("it changed while it was read");
  // <<Say how the file and the log compare>>
  const last = [...holding].at(-1);
  const unmet = faultsOf(claims, holding, result).map((finding) => ({
    reason: "witness-differs" as const, finding,
  }));
  if (!last) return amend(result, unmet);
  const when = last.time
    ? `logged at ${new Date(last.time).toISOString()}`
    : "not dated: a file that was made and sent later would not show in this log";
  return amend(result, unmet, [
    `the witness's log confirms the first ${last.bytes} bytes (${when})`,
    "a log is only as good as its keeping: it does not prove who sent a line, its times " +
      "may be the sender's, and it says nothing of sessions recorded without a witness",
  ]);
}

// <<The faults that a log can show>>
const LATEST = 10 * 60_000;

function faultsOf(
  claims: readonly LoggedClaim[], holding: Set<LoggedClaim>, result: Verification,
): string[] {
  if (claims.length === 0) {
    return ["the witness's log does not know this file: it was recorded without this " +
      "witness, or could not reach it, or was made anew"];
  }
  const faults: string[] = [];
  const wrong = claims.find((claim) => claim.bytes <= result.size && !holding.has(claim));
  if (wrong) {
    faults.push(`the witness's log has another digest of its first ${wrong.bytes} bytes`);
  }
  const beyond = claims.filter(({ bytes }) => bytes > result.size);
  const what = beyond.some(({ kind }) => kind === "start") ? "a later session" : "its end";
  if (beyond.length > 0) {
    faults.push(`the witness's log knows ${beyond.at(-1)?.bytes} bytes, and the file has ` +
      `${result.size}: ${what} is missing`);
  }
  if (faults.length > 0) return faults;
  const session = result.sessions.at(-1);
  const seal = session?.seals.findLast(({ kind }) => kind !== "certificate");
  const least = seal?.covers ?? (session?.start.offset ?? 0) + 1;
  const last = claims.find(({ bytes }) => bytes >= least);
  if (!last) return ["the witness's log lacks the file's last seal"];
  const stated = Date.parse(session?.soundUntil?.time ?? session?.start.time ?? "");
  const delay = (last.time ?? NaN) - stated;
  if (!(delay > LATEST)) return [];
  return [`the witness logged its last seal ${Math.round(delay / 60_000)} minutes after ` +
    "the time that the file states: a clock was wrong, or the file was made later"];
}
