import fc from "fast-check";
import { describe, expect } from "vitest";
import { parseSeal } from "../../generated/seal/parse.ts";
import { chunksOf, command, makeKey, piecesOf, verify, withSession } from "../seal/files.js";
import { forgeries, WORK } from "../seal/forgeries.js";
import { testWith } from "../support/run.js";
import { desk, entriesOf, reportOn, rowsOf, spaced } from "./cases.js";

const withKeys = testWith("ssh-keygen");
const FIELDS = { case: "C-1", examiner: "Examiner 1" };
const FORGED = { case: "C-2", examiner: "Forged Name" };

function signed(events = WORK) {
  const here = desk();
  const signers = makeKey(here, "key");
  makeKey(here, "other");
  const file = withSession(undefined, events, { key: here.path("key"), fields: FIELDS });
  const ends = piecesOf(file).flatMap((piece) => parseSeal(piece)?.end ?? []);
  return { here, signers, file, ends };
}

const frontOf = (text) => spaced(text.split("2  Recording")[0].replaceAll("** ", ""));
/** Part 4, up to the box from which text is set apart. */
const vouched = (text) =>
  entriesOf(text)
    .flat()
    .join("\n")
    .split(/^\*\* |^Session 2$/m)[0]
    .replace(/^Session 1\n-+$/m, "")
    .replace(/\n+/g, "\n")
    .trim();

describe("what the seals do not cover", () => {
  withKeys("a whole file is signed up to the last entry, and nothing is set apart", async () => {
    const { here, signers, file } = signed();
    const text = await reportOn(here, file, { signers });
    expect(frontOf(text)).toContain("Signed by key@example.org up to entry 4, the last.");
    expect(text).not.toMatch(/Set apart|covered by no seal/);
    expect(frontOf(await reportOn(here, file))).toMatch(/Signed by the unconfirmed key SHA256:/);
  });

  withKeys(
    "a forged tail is set apart on page 1, in the facts, the table and the body",
    async () => {
      const { here, signers, file, ends } = signed();
      const tail = chunksOf([
        { type: "output", data: "0 of them\r\n" },
        ...command(7200, "rm -r /srv", "done\r\n"),
        { type: "ending", fields: { reason: "exit" }, time: 7300e9 },
      ]);
      const text = await reportOn(here, Buffer.concat([file.subarray(0, ends[3]), tail]), {
        signers,
      });
      expect(frontOf(text)).toContain(
        "Signed by key@example.org up to entry 3. What follows, with entry 4, is covered by no seal.",
      );
      expect(frontOf(text)).toContain(
        "Contents 3 commands; 1 of these is not certain Set apart 1 command (covered by no seal)",
      );
      expect(spaced(text)).toContain("Ended by exit (covered by no seal)");
      expect(text).toMatch(/^ +4 .* no seal +> rm -r \/srv$/m);
      expect(text).not.toMatch(/^ +[123] .* no seal/m);
      expect(vouched(text)).toMatch(/1 \| owner: J. Smith\n +2 \| bad sectors: 412$/);
      expect(entriesOf(text)[4]).toContain("    ** Covered by no seal");
    },
  );

  withKeys("another signer's session lends nothing to the case, and masks nothing", async () => {
    const { here, signers, file } = signed();
    const work = command(1, "export A_TOKEN='J. Smith'");
    const both = withSession(file, work, { key: here.path("other"), fields: FORGED });
    for (const [options, caution] of [
      [{ signers }, "not by an allowed signer"],
      [{}, "not signed with the file's first key"],
    ]) {
      const text = await reportOn(here, both, options);
      expect(frontOf(text)).toContain(`up to entry 4. What follows, with entry 5, is ${caution}.`);
      expect(frontOf(text)).toContain(
        `Examiner Examiner 1 (from the recording) Set apart Forged Name (given as the examiner in a part that is ${caution})`,
      );
      expect(text).toContain("End of the report. Case: C-1.");
      expect(text).toContain("| owner: J. Smith");
      expect(text).not.toMatch(/altered/);
    }
  });

  withKeys('"altered" is said only where bytes disagree with seals', async () => {
    const { here, signers, file } = signed();
    const unsigned = await reportOn(here, withSession(undefined, WORK), { signers });
    expect(unsigned).toContain("The recording is not signed");
    expect(unsigned).not.toContain("altered");
    const added = await reportOn(here, withSession(file, WORK), { signers });
    expect(added).toContain("Part of the recording is not signed");
    const changed = Buffer.from(file.latin1Slice().replace("Smith", "Jones"), "latin1");
    const front = frontOf(await reportOn(here, changed, { signers }));
    expect(front).toContain("The recording is altered");
    expect(front).toContain(
      "up to entry 2. What follows, with entries 3 to 4, is covered by no seal",
    );
  });

  withKeys("added lines push no signed line out of a shortened output", async () => {
    const lines = (word) => Array.from({ length: 99 }, (_, n) => `${word} ${n}\r\n`).join("");
    const { here, signers, file, ends } = signed([
      ...command(1, "cat", lines("true")),
      "checkpoint",
    ]);
    const cut = file.subarray(0, ends[1]);
    const added = Buffer.concat([cut, chunksOf([{ type: "output", data: lines("false") }])]);
    const text = vouched(await reportOn(here, added, { signers }));
    expect(text).toContain("| true 98");
    expect(text).toBe(vouched(await reportOn(here, cut, { signers })));
  });

  withKeys("without the key, nobody changes what is printed as signed", async () => {
    const { here, signers, file } = signed();
    const original = entriesOf(await reportOn(here, file, { signers }));
    let compared = 0;
    await fc.assert(
      fc.asyncProperty(forgeries(file, here.path("other")), async (forged) => {
        const text = await reportOn(here, forged, { signers });
        const [first] = verify(forged, { signers }).sessions;
        const shown = vouched(text);
        const claimed = Number(/Signed by \S+ up to entry (\d+)/.exec(frontOf(text))?.[1] ?? 0);
        const entries = shown.split(/^(?=\[\d+\] )/m).filter((entry) => entry.startsWith("["));
        expect(entries).toHaveLength(claimed);
        expect(shown).not.toMatch(/FORGED|masked/);
        expect(frontOf(text)).not.toMatch(/Examiner (Examiner 1; )?Forged/);
        entries.forEach((entry, at) => {
          const [lines, before] = [entry.trimEnd().split("\n"), original[at + 1]];
          const decided = at < claimed - 1 && !entry.includes("where the seals end");
          if (decided) return expect(lines).toEqual(before);
          const typed = (all) => rowsOf(all).filter((row) => row.startsWith(">"));
          if (!entry.includes("not certain")) expect(typed(lines)).toEqual(typed(before));
        });
        if (claimed === 0) return;
        expect(first.cover).toBe("signed");
        const alone = await reportOn(here, file.subarray(0, first.coveredUntil), { signers });
        expect(shown).toBe(vouched(alone));
        compared += claimed;
      }),
      { numRuns: 40, seed: 14 },
    );
    expect(compared).toBeGreaterThan(25);
  });
});
