// <<file: cases/manifest.ts>> from appendices/cases/index.lit.md. Generated: do not edit.
import { createHash } from "node:crypto";
import { readdirSync } from "node:fs";
import { failure } from "../format/errors.js";
import { fromBytes, toBytes } from "../format/text.js";
import { readBlocks } from "../system/blocks.js";

export const MANIFEST = "SHA256SUMS";
const OWN = /^SHA256SUMS(\.sig|\.tsq|\.tsr(\.\d+)?)?$/;

/** The SHA-256 of each file by its name, or null for what is no regular file. */
export type Inventory = Map<string, string | null>;

export async function inventoryOf(folder: string, under = ""): Promise<Inventory> {
  const inventory: Inventory = new Map();
  const how = { withFileTypes: true, encoding: "buffer" } as const;
  const entries = readdirSync(toBytes(`${folder}/${under}`), how);
  for (const entry of entries.sort((a, b) => a.name.compare(b.name))) {
    const name = under + fromBytes(entry.name);
    if (entry.isDirectory()) {
      for (const file of await inventoryOf(folder, `${name}/`)) inventory.set(...file);
    } else if (!OWN.test(name)) {
      inventory.set(name, entry.isFile() ? await digestOf(`${folder}/${name}`) : null);
    }
  }
  return inventory;
}

async function digestOf(path: string): Promise<string> {
  const hash = createHash("sha256");
  try {
    for await (const block of readBlocks(path)) hash.update(block);
  } catch (error) {
    throw failure(path, error);
  }
  return hash.digest("hex");
}

const ESCAPES: Record<string, string> = { "\\": "\\\\", "\n": "\\n", "\r": "\\r" };

export function manifestOf(inventory: Inventory): Buffer {
  const lines = [...inventory].map(([name, digest]) => {
    const escaped = name.replace(/[\\\n\r]/g, (one) => ESCAPES[one] ?? one);
    return `${escaped === name ? "" : "\\"}${digest}  ${escaped}\n`;
  });
  return toBytes(lines.join(""));
}

export function parseManifest(bytes: Buffer): Inventory {
  const plain = (escape: string): string =>
    Object.keys(ESCAPES).find((one) => ESCAPES[one] === escape) ?? escape;
  const lines = fromBytes(bytes).replace(/\r?\n$/, "").split(/\r?\n/);
  return new Map(lines.map((line, index) => {
    const [, mark, digest, name] = /^(\\?)([0-9a-f]{64}) [ *](.+)$/s.exec(line) ?? [];
    if (!digest || !name) throw new Error(`line ${index + 1} is not a line of sha256sum`);
    return [mark ? name.replace(/\\./g, plain) : name, digest];
  }));
}

export function differences(listed: Inventory, found: Inventory): Differences {
  const names = [...listed.keys()];
  return {
    missing: names.filter((name) => !found.has(name)),
    added: [...found.keys()].filter((name) => !listed.has(name)),
    changed: names.filter((one) => found.has(one) && found.get(one) !== listed.get(one)),
  };
}

export type Differences = Record<"missing" | "added" | "changed", string[]>;
