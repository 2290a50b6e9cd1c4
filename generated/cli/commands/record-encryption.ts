// <<file: cli/commands/record-encryption.ts>> from appendices/cli/commands/record-encryption.lit.md. Generated: do not edit.
import { type Encryptor, encryptorFor } from "../../encryption/encryptor.js";
import type { Arguments } from "../options.js";

export function encryptorOf(args: Arguments): Promise<Encryptor> {
  for (const [name, value] of args.given) {
    if (/^(log-|key-log|timing)/.test(name) && value) {
      throw new Error(`--encrypt-to cannot be used with --${name}, which writes in clear`);
    }
  }
  if (args.flag("append")) {
    throw new Error("--encrypt-to cannot be used with -a; give each session its file");
  }
  return encryptorFor(args.all("encrypt-to"));
}
