// <<file: seal/parse.ts>> from appendices/seal/verifier.lit.md. Generated: do not edit.
import { TYPE } from "../format/chunks.js";
import type { Piece } from "../format/scanner.js";
import type { SealPlace } from "./verdict.js";

export interface Seal extends SealPlace {
  /** A certificate's session key. */
  readonly key: string | undefined;
  readonly digest: string;
  readonly signature: string | undefined;
}

const KINDS = ["certificate", "checkpoint", "seal"] as const;
const PATTERN = new RegExp(
  String.raw`^(...(?:key=(ssh-ed25519 [\w+/]{68})\0|clock=[ -~]*\0)(?:[ -~]*\0)*?sha256=)` +
    String.raw`([0-9a-f]{64})\0(?:signature=([ -~\n]+)\0)?\x0f$`,
  "s",
);

export function parseSeal({ kind: form, raw, offset }: Piece): Seal | undefined {
  const kind = form === "meta" && KINDS.find((name) => TYPE[name] === raw[2]);
  if (!kind || raw.length > 16384) return undefined;
  const [, head, key, digest, signature] = PATTERN.exec(raw.toString("latin1")) ?? [];
  if (!head || !digest) return undefined;
  if ((kind === "certificate") !== (key !== undefined)) return undefined;
  const place = { offset, covers: offset + head.length, end: offset + raw.length };
  return { kind, ...place, signed: signature !== undefined, key, digest, signature };
}
