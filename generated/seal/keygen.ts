// <<file: seal/keygen.ts>> from appendices/seal/keygen.lit.md. Generated: do not edit.
import { spawnSync, type SpawnSyncReturns } from "node:child_process";
import { existsSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { failure } from "../format/errors.js";
import { readSigners } from "./signers.js";
import { armoured, blobOf, namespaceOf } from "./sshsig.js";

const NAMESPACE = ["-n", namespaceOf("certificate")];

function keygen(
  args: string[], input: string, env = process.env,
): SpawnSyncReturns<string> {
  const result = spawnSync("ssh-keygen", ["-Y", ...args], { input, env, encoding: "utf8" });
  const { code } = (result.error ?? {}) as NodeJS.ErrnoException;
  if (code === "ENOENT") {
    throw new Error("signatures need ssh-keygen, which is not on PATH");
  }
  if (result.error && code !== "EPIPE") throw failure("ssh-keygen", result.error);
  return result;
}

// <<Signing with the examiner's key>>
export function signWithKey(keyFile: string, digest: string): string {
  const subject = `cannot sign with ${keyFile}`;
  if (!existsSync(keyFile)) throw failure(subject, "no such file");
  const prompt = process.env.SSH_ASKPASS ? {} : { SSH_ASKPASS_REQUIRE: "never" };
  const args = ["sign", "-q", "-f", keyFile, ...NAMESPACE];
  const { status, stdout, stderr } = keygen(args, digest, { ...prompt, ...process.env });
  if (status === 0) return armoured(blobOf(stdout));
  throw failure(subject, stderr.trim().split("\n").at(-1) || "ssh-keygen failed");
}

// <<Finding out who signed>>
export interface Signer {
  readonly fingerprint: string;
  readonly keyType: string;
  readonly trust: "trusted" | "not allowed" | "not checked";
  readonly principal: string | null;
}

/** Who signed this digest; undefined if the signature is not good. */
export function signerOf(
  digest: string, signature: string, allowed: string | undefined, when: Date,
): Signer | undefined {
  if (signature !== armoured(blobOf(signature))) return undefined;
  const folder = mkdtempSync(`${tmpdir()}/forscript-`);
  try {
    const file = ["-s", `${folder}/signature`];
    writeFileSync(`${folder}/signature`, signature);
    const checked = keygen(["check-novalidate", ...file, ...NAMESPACE], digest);
    const [, keyType, fingerprint] = / with (\S+) key (\S+)/.exec(checked.stdout) ?? [];
    if (checked.status !== 0 || !keyType || !fingerprint) return undefined;
    // <<Look the key up among the allowed signers>>
    const key = { fingerprint, keyType };
    if (allowed === undefined) return { ...key, trust: "not checked", principal: null };
    const list = [...file, "-f", `${folder}/signers`, "-O", `verify-time=${keygenTime(when)}`];
    for (const entry of readSigners(allowed)) {
      writeFileSync(`${folder}/signers`, `${entry}\n`);
      const [principal] = keygen(["find-principals", ...list], "").stdout.split("\n");
      if (!principal) continue;
      const { status } = keygen(["verify", ...list, ...NAMESPACE, "-I", principal], digest);
      if (status === 0) return { ...key, trust: "trusted", principal };
    }
    return { ...key, trust: "not allowed", principal: null };
  } finally {
    rmSync(folder, { recursive: true });
  }
}

export const keygenTime = (when: Date): string =>
  `${when.toISOString().replace(/\D/g, "").slice(0, 14)}Z`;
