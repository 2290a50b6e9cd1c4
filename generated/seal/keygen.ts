// <<file: seal/keygen.ts>> from appendices/seal/keygen.lit.md. Generated: do not edit.
import { spawnSync, type SpawnSyncReturns } from "node:child_process";
import { existsSync } from "node:fs";
import { failure } from "../format/errors.js";
import { armoured, blobOf, namespaceOf, type Purpose } from "./sshsig.js";

export function keygen(
  args: string[], input: string | Buffer,
  options: { env?: NodeJS.ProcessEnv; cwd?: string },
): SpawnSyncReturns<string> {
  const result = spawnSync("ssh-keygen", args, { ...options, input, encoding: "utf8" });
  const { code } = (result.error ?? {}) as NodeJS.ErrnoException;
  if (code === "ENOENT") throw new Error("we need ssh-keygen, which is not on PATH");
  if (result.error && code !== "EPIPE") throw failure("ssh-keygen", result.error);
  return result;
}

// <<Signing with the examiner's key>>
export function signWithKey(
  keyFile: string, message: string | Buffer, purpose: Purpose = "certificate",
): string {
  const subject = `cannot sign with ${keyFile}`;
  if (!existsSync(keyFile)) throw failure(subject, "no such file");
  const prompt = process.env.SSH_ASKPASS ? {} : { SSH_ASKPASS_REQUIRE: "never" };
  const args = ["-Y", "sign", "-q", "-f", keyFile, "-n", namespaceOf(purpose)];
  const env = { ...prompt, ...process.env };
  const { status, stdout, stderr } = keygen(args, message, { env });
  if (status === 0) return armoured(blobOf(stdout));
  throw failure(subject, stderr.trim().split("\n").at(-1) || "ssh-keygen failed");
}
