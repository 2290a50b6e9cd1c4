// <<file: witness/message.ts>> from appendices/witness/index.lit.md. Generated: do not edit.
import { createHash } from "node:crypto";
import type { Events } from "../format/events.js";
import type { Claim } from "../seal/sealer.js";

export function messageText(tag: string, { kind, bytes, digest }: Claim): string {
  return `forscript-witness/1 file=${tag} kind=${kind} bytes=${bytes} sha256=${digest}`;
}

export function claimIn(line: string, tag: string): Claim | undefined {
  const pattern = /forscript-witness\/1 file=(\w+) kind=(\w+) bytes=(\d+) sha256=(\w{64})/;
  const [, own, kind = "", bytes, digest = ""] = pattern.exec(line) ?? [];
  return own === tag ? { kind, bytes: Number(bytes), digest } : undefined;
}

export const tagOf = (id: string): string =>
  createHash("sha256").update(`forscript-witness ${id}`).digest("hex").slice(0, 32);

/** The id of the first session that has one. */
export async function firstId(events: Events): Promise<string | undefined> {
  for await (const batch of events) {
    for (const event of batch) {
      if (event.type === "details" && event.fields.id) return event.fields.id;
    }
  }
  return undefined;
}
