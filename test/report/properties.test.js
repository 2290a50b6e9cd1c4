import fc from "fast-check";
import { expect, test } from "vitest";
import { writeHtml } from "../../generated/report/render/html.ts";
import { writePdf } from "../../generated/report/render/pdf.ts";
import { writeText } from "../../generated/report/render/text.ts";
import { encode, session } from "../support/transcripts.js";
import { desk, entriesOf, reportOn, shell } from "./cases.js";

const written = (events, render, lines = Infinity) =>
  reportOn(desk(), encode(events), { render, lines });

test("each word of output is printed once, under its own command, or said to be left out", () => {
  const dress = fc.constantFrom("", "\x1b[31m", "\x1b[m", "\r\n", "\x1b[H\x1b[2J", "-".repeat(76));
  const outputs = fc.array(fc.array(dress, { maxLength: 40, size: "max" }), { maxLength: 6 });
  return fc.assert(
    fc.asyncProperty(outputs, fc.constantFrom(Infinity, 3, 12), async (outputs, lines) => {
      const words = outputs.map((parts, n) => parts.map((_, at) => `w${n}_${at}`));
      const steps = outputs.map((parts, n) => [
        `run ${n}`,
        ...parts.map((part, at) => `${part}${words[n][at]}\r\n`),
      ]);
      const entries = entriesOf(await written(shell(steps), writeText, lines)).slice(1);
      expect(entries).toHaveLength(outputs.length);
      entries.forEach((entry, n) => {
        const text = entry.join("\n");
        const found = text.match(/w\d+_\d+/g) ?? [];
        const kept = text.includes("Shortened.") ? found : words[n];
        expect(found).toEqual(words[n].filter((word) => kept.includes(word)));
        const numbers = [...text.matchAll(/^ +(\d+) \||Lines? (\d+)(?: to (\d+))? /gm)];
        let next = 1;
        for (const [, line, from = line, to = from] of numbers) {
          expect(Number(from)).toBe(next);
          next = Number(to) + 1;
        }
      });
    }),
    { numRuns: 40 },
  );
});

test("no mixture of keys and sequences breaks a view, or escapes from its frame", () => {
  const piece = fc.constantFrom(
    ...[
      "\r",
      "\n",
      "\b",
      "\t",
      "\x03",
      "\x7f",
      "$ ",
      "EVIL",
      "<b>",
      "中",
      "\u0301",
      "😀",
      "\u202e",
    ],
    ...["8m", "7m", "m", "2J", "H", "3A", "9B", "K", "L", "99b", "?1049h", "?1049l", "?2004h"].map(
      (sequence) => `\x1b[${sequence}`,
    ),
  );
  const data = fc.array(piece, { minLength: 1, size: "medium" }).map((all) => all.join(""));
  const event = fc.oneof(
    fc.record({ type: fc.constantFrom("output", "output", "input"), data }),
    fc.record({ type: fc.constant("resize"), columns: fc.nat(200), rows: fc.nat(40) }),
  );
  let runs = 0;
  return fc.assert(
    fc.asyncProperty(fc.array(event, { maxLength: 20 }), async (events) => {
      const all = session(events);
      const text = await written(all, writeText, 9);
      const quoting = text.split("\n").filter((line) => line.includes("EVIL"));
      expect(
        quoting.filter((line) => !/^(.{12}[|>]| +[\d-]+ {2}\d{4}-.{20,60}>) /.test(line)),
      ).toEqual([]);
      expect(await written(all, writeHtml)).not.toMatch(/<b>(?![\d-]+<\/b>)|[\x1b\u202e]/);
      if (runs++ % 10 === 0) expect(await written(all, writePdf)).toMatch(/%%EOF\n$/);
    }),
    { numRuns: 60 },
  );
});
