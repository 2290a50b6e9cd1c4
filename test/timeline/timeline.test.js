import { expect, test } from "vitest";
import { shell } from "../report/cases.js";
import { encode } from "../support/transcripts.js";
import { partsOf } from "./support.js";

function brief({ type, entry, item, under, prompt, range }) {
  if (type === "entry") return `entry ${entry.text}`;
  if (type === "shown") return `${prompt ? "prompt" : "shown"} ${under} ${item.text}`;
  return type === "close" ? `close ${range.from} ${range.from + range.size}` : type;
}

test("the paper's example: echoes are taken out, and a later secret is masked", async () => {
  const events = shell([
    ["cat notes", "the vault opens with tangerine-42\r\n"],
    ["export VAULT_TOKEN=tangerine-42", "$ "],
  ]);
  expect((await partsOf(encode(events))).map(brief)).toEqual([
    "session",
    "prompt 0 $",
    "close 0 13",
    "entry cat notes",
    "shown 1 the vault opens with [masked]",
    "prompt 1 $",
    "close 13 83",
    "entry export VAULT_TOKEN=[masked]",
    "shown 2 $",
    "close 83 85",
  ]);
});
