import { describe, expect } from "vitest";
import { jsonLines, testWith } from "../support/run.js";
import { allRowsOf, desk, entriesOf, rowsOf, spaced } from "./cases.js";

describe("a real session, as an opposing expert reads it", () => {
  testWith("bash", "sh")(
    "each question stands with its answer, and a prompt where it changes",
    async () => {
      const here = desk();
      here.write("ask", "read -p 'Case number: ' a; read -sp 'Passphrase: ' b; echo; echo taken\n");
      await here.bash([
        ["bash ask\r", "Case number: "],
        ["26/114\r", "Passphrase: "],
        "tr0ub4dor-x9",
        ["PS1='$ ' sh\r", "\r$ "],
        "exit",
        "true",
      ]);
      expect(entriesOf(here.report()).slice(1, 7).map(allRowsOf)).toEqual([
        ["prompt | lab$", "> bash ask"],
        ["asked | Case number:", "> 26/114"],
        ["asked | Passphrase:", "1 | taken"],
        ["> PS1='$ ' sh"],
        ["prompt | $", "> exit"],
        ["prompt | lab$", "> true"],
      ]);
    },
  );

  testWith("bash")(
    "unexplained keys stand where they occurred, and all input adds up",
    async () => {
      const here = desk();
      await here.bash([
        `bind -x '"\\e[15~": echo "go""ne"'`,
        ["\x1b[15~", /gone[^]*lab\$ /],
        ["echo sle''eping; sleep 0.5\r", "sleeping"],
        ["echo ah''ead\r", /ahead[^]*lab\$ /],
      ]);
      const text = here.report();
      expect(text).toContain("unexplained keys after entry 1");
      expect(text).toMatch(/^ +- .* keys .*> <Esc>\[15~$/m);
      const entries = entriesOf(text).map((lines) => spaced(lines.join(" ")));
      const [first, ahead] = [entries[1], entries.at(-2)];
      expect(first).toMatch(/\[-\] Unexplained keys, .* keys > <Esc>\[15~/);
      expect(ahead).toMatch(/Typed ahead, before it was asked for. It was taken at 2/);
      const all = jsonLines(here.forscript(["commands", "--all", "--json", "t"]).stdout);
      const sum = (some) => some.reduce((bytes, { inputBytes }) => bytes + inputBytes, 0);
      const lines = all.filter(({ kind }) => kind !== "keys");
      expect(spaced(text)).toContain(
        `All input ${sum(all)} bytes = ${sum(lines)} bytes in ${lines.length} entries + ${sum(all) - sum(lines)} byte`,
      );
      expect(text).not.toContain("not accounted for");
      for (const { rule } of lines) expect(text).toMatch(new RegExp(`^  ${rule} +[A-Z]`, "m"));
    },
  );

  testWith(
    "bash",
    "less",
    "vim",
  )("what was paged through is there, without ~ or a warning", async () => {
    const here = desk();
    here.write("ledger", Array.from({ length: 200 }, (_, n) => `item ${n + 1}.\n`).join(""));
    here.write("short", "one line\n");
    await here.bash([
      ["less ledger\r", "item 23."],
      [" ", "item 46."],
      [" ", "item 69."],
      "q",
      ["vim -u NONE -i NONE -n short\r", "one line"],
      ":q",
      "for n in 1 2 3; do printf '\\r%d0%% copied' $n; sleep 0.6; done; echo",
    ]);
    const text = here.report();
    const [, less, vim, counter] = entriesOf(text).map(rowsOf);
    const items = less.flatMap((row) => /item (\d+)/.exec(row)?.[1] ?? []).map(Number);
    expect(items).toEqual(Array.from({ length: 69 }, (_, n) => n + 1));
    expect(vim.join("\n")).toMatch(/\| one line/);
    expect(vim.join("\n")).not.toContain("~");
    expect(counter.slice(1)).toEqual([
      "earlier | 10% copied",
      "earlier | 20% copied",
      "1 | 30% copied",
    ]);
    expect(text).not.toContain("Take note");
  });

  testWith("bash")(
    "a shortened output that holds a secret has no digest to guess it by",
    async () => {
      const here = desk();
      await here.bash(["seq 99; printenv API_TOKEN"], { env: { API_TOKEN: "tok-91c4e7a0b3" } });
      expect(spaced(here.report())).toContain("100 lines. Its digest could give a secret away");
      await here.bash(["seq 99; true https://ex:Zq81xw7Lp@host"]);
      expect(spaced(here.report())).toContain("99 lines. Its digest could give a secret away");
    },
  );

  testWith("bash")("a redacted copy says so first, and gives its schedule", async () => {
    const here = desk();
    await here.bash(["echo J. Smith"], { name: "original" });
    here.forscript(["redact", "original", "t", "--text", "J. Smith", "--reason", "third party"]);
    const text = spaced(here.report().replaceAll("** ", ""));
    expect(text).toMatch(/The recording is a redacted copy .* signer is whoever made the copy/);
    expect(text).toMatch(
      /What was withheld from this copy .* third party \(a given text; \d+ place/,
    );
    expect(text).not.toContain("Smith");
  });
});
