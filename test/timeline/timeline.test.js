import { expect, test } from "vitest";
import { sortByEntry } from "../../generated/timeline/order.ts";
import { Spool, Store } from "../../generated/timeline/store.ts";
import { shell } from "../report/cases.js";
import { encode } from "../support/transcripts.js";
import { partsOf } from "./support.js";

function brief({ type, entry, item, under, prompt, range }) {
  if (type === "entry") return `entry ${entry.text}`;
  if (type === "shown") return `${prompt ? "prompt" : "shown"} ${under} ${item.text}`;
  return type === "close" ? `close ${range.from} ${range.from + range.size}` : type;
}

test("the paper's example: echoes are taken out, and a secret is masked", async () => {
  const events = shell([
    ["export VAULT_TOKEN=tangerine-42"],
    ["cat notes", "the vault opens with tangerine-42\r\n", "$ "],
  ]);
  const parts = await partsOf(encode(events));
  expect(parts.map(brief)).toEqual([
    "session",
    "prompt 0 $",
    "close 0 35",
    "entry export VAULT_TOKEN=[masked]",
    "prompt 1 $",
    "close 35 48",
    "entry cat notes",
    "shown 2 the vault opens with [masked]",
    "shown 2 $",
    "close 48 85",
  ]);
  expect(JSON.stringify(parts)).not.toContain("tangerine");
});

test("a spool gives back what it was given, in order and by index, from memory or disk", () => {
  const store = new Store();
  const spool = new Spool(store);
  const itemOf = (n) => ({ n, data: Buffer.alloc(50_000, n) });
  for (let n = 0; n < 1500; n++) spool.push(itemOf(n), 50_000);
  expect(Array.from(spool, ({ n }) => n)).toEqual([...Array(1500).keys()]);
  for (let n = 0; n < 1500; n += 37) {
    for (const at of [n, 1499 - n]) expect(spool.at(at).data.equals(itemOf(at).data)).toBe(true);
  }
  store.close();
});

test("more text than one run holds is sorted by entry, and keeps its order under each", () => {
  const item = { kind: "line", text: "x".repeat(20_000), spans: [] };
  const parts = Array.from({ length: 3000 }, (_, n) => ({ n, under: (n * 7) % 11, item }));
  const sorted = Array.from(sortByEntry(parts, new Store()), ({ n }) => n);
  expect(sorted).toEqual(parts.toSorted((a, b) => a.under - b.under).map(({ n }) => n));
});
