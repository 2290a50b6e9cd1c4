// <<file: seal/ask-keygen.ts>> from appendices/seal/signatures.lit.md. Generated: do not edit.
import type { SpawnSyncReturns } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { concerning } from "../format/errors.js";
import { toBytes } from "../format/text.js";
import { keygen } from "./keygen.js";
import { WireReader } from "./wire.js";

function inFolderWith<T>(
  files: Record<string, string | Buffer>, work: (cwd: string) => T,
): T {
  const folder = mkdtempSync(`${tmpdir()}/forscript-`);
  try {
    for (const [name, data] of Object.entries(files)) {
      writeFileSync(`${folder}/${name}`, data);
    }
    return work(folder);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

function noAnswer({ stderr }: SpawnSyncReturns<string>): Error {
  const words = stderr.trim().split(/\r?\n/)[0]?.slice(0, 200) || "no message";
  return new Error(`ssh-keygen gave no answer, and may be too old (${words})`);
}

// <<Having a signature checked>>
export function checkWithKeygen(
  message: string | Buffer, signature: string, namespace: string,
): { keyType: string; fingerprint: string } | undefined {
  const args = ["-Y", "check-novalidate", "-s", "signature", "-n", namespace];
  const result = inFolderWith({ signature }, (cwd) => keygen(args, message, { cwd }));
  const [, keyType, fingerprint] = / with (\S+) key (\S+)/.exec(result.stdout) ?? [];
  if (result.status === 0 && keyType && fingerprint) return { keyType, fingerprint };
  if (result.stderr.includes("incorrect signature")) return undefined;
  throw noAnswer(result);
}

// <<Looking a key up in a revocation list>>
interface RevocationList {
  readonly bytes: Buffer;
  readonly answers: Map<string, boolean>;
}

const lists = new Map<string, RevocationList>();

export function readRevoked(path: string): RevocationList {
  const load = (): Buffer => concerning(path, () => readFileSync(toBytes(path)));
  const list = lists.get(path) ?? { bytes: load(), answers: new Map<string, boolean>() };
  lists.set(path, list);
  return list;
}

export function isRevoked(blob: Buffer, path: string): boolean {
  const { bytes, answers } = readRevoked(path);
  const key = `${String(new WireReader(blob).item())} ${blob.toString("base64")}\n`;
  const isBinary = bytes.toString("latin1", 0, 7) === "SSHKRL\n";
  const ask = (cwd: string): boolean => {
    const made = !isBinary && keygen(["-q", "-k", "-f", "krl", "revoked"], "", { cwd });
    if (made && made.status !== 0) throw noAnswer(made);
    const result = keygen(["-Q", "-f", isBinary ? "revoked" : "krl", "key"], "", { cwd });
    if (!/: (ok|REVOKED)$/m.test(result.stdout)) throw noAnswer(result);
    return /: REVOKED$/m.test(result.stdout);
  };
  const answer = answers.get(key) ?? inFolderWith({ revoked: bytes, key }, ask);
  answers.set(key, answer);
  return answer;
}
