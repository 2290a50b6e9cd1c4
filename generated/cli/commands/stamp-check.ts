// <<file: cli/commands/stamp-check.ts>> from appendices/cli/commands/stamp.lit.md. Generated: do not edit.
import { createHash } from "node:crypto";
import { readFileSync, statSync } from "node:fs";
import { concerning, failure } from "../../format/errors.js";
import { toBytes } from "../../format/text.js";
import type { TimeStamp, Verification } from "../../seal/verdict.js";
import { checkChain, type X509Parts, credentialsIn } from "../../stamp/certificates.js";
import { nameIn } from "../../stamp/certificates.js";
import { LONGEST_REPLY } from "../../stamp/post.js";
import { sizeIn } from "../../stamp/request.js";
import { type StampToken, tokenIn } from "../../stamp/token.js";
import { readBlocks } from "../../system/blocks.js";
import type { Arguments } from "../options.js";

export async function checkStamp(
  reply: Buffer, path: string,
  { roots, nonce, of }: { roots?: X509Parts[]; nonce?: Buffer; of?: Verification },
): Promise<TimeStamp> {
  const token = tokenIn(reply, roots ?? []);
  const { authority, certificates, time, accuracy } = token;
  if (nonce && !token.nonce?.equals(nonce)) throw new Error("it answers another request");
  if (roots) checkChain(authority, certificates, roots, time);
  const bytes = await stampedBytes(token, path, of);
  if (bytes === undefined) throw new Error("it is for other bytes than those of this file");
  return { time: time.toISOString(), accuracy, authority: nameIn(authority), bytes };
}

// <<Finding the stamped bytes>>
async function stampedBytes(
  { algorithm, digest, nonce }: StampToken, path: string, of: Verification | undefined,
): Promise<number | undefined> {
  if (digest.toString("hex") === of?.sha256) return of.size;
  const starts = of?.sessions.slice(1).map(({ start }) => start.offset) ?? [];
  const stops = [sizeIn(nonce) ?? 0, ...starts].filter((stop) => stop > 0);
  const { size, digests } = await digestsOf(path, algorithm, stops);
  const [bytes] = digests.findLast(([, found]) => found.equals(digest)) ?? [];
  return bytes === size ? (of?.size ?? size) : bytes;
}

/** The digests of a file's first so many bytes, for each of `stops` and then for all. */
export async function digestsOf(
  path: string, algorithm: string, stops: readonly number[],
): Promise<{ size: number; whole: Buffer; digests: [number, Buffer][] }> {
  const [hash, digests] = [createHash(algorithm), [] as [number, Buffer][]];
  const waiting = [...new Set(stops)].sort((one, other) => other - one);
  let size = 0;
  try {
    for await (let block of readBlocks(path)) {
      for (let stop; (stop = waiting.at(-1)) && stop <= size + block.length; ) {
        digests.push([stop, hash.update(block.subarray(0, stop - size)).copy().digest()]);
        [block, size] = [block.subarray(stop - size), stop];
        waiting.pop();
      }
      hash.update(block);
      size += block.length;
    }
  } catch (error) {
    throw failure(path, error);
  }
  const whole = hash.digest();
  return { size, whole, digests: [...digests, [size, whole]] };
}

// <<Reading roots and replies>>
const rootsByFile = new Map<string, X509Parts[]>();

export function rootsOf(args: Arguments): X509Parts[] | undefined {
  const path = args.text("tsa-root");
  if (path === undefined) return undefined;
  const load = (): X509Parts[] => credentialsIn(readFileSync(toBytes(path), "latin1"));
  const roots = rootsByFile.get(path) ?? concerning(path, load);
  rootsByFile.set(path, roots);
  return roots;
}

export function readReply(path: string): Buffer {
  if (statSync(toBytes(path)).size > LONGEST_REPLY) throw new Error("it is over 1 MiB");
  return readFileSync(toBytes(path));
}
