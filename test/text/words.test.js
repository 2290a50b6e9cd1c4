import fc from "fast-check";
import { expect, test } from "vitest";
import { MARGIN, sameWords } from "../../generated/text/words.ts";

/** The rule as one pattern: take out units, and all that is no letter. */
const wordsOf = (text) =>
  text.replace(/\d ?(?:[kKMGT]i?B?|B|ms|[smh])\b|[^\p{L}\p{Cs}\d]+|\d/gu, "");

const piece = fc.constantFrom(..."1 .MiBms_é𝒜😀\udcff", "1 MiB", "2ms");
const text = (maxLength) => fc.array(piece, { maxLength }).map((all) => all.join(""));

test("words are the letters outside units, and a margin is enough to compare them", () => {
  const seen = { true: 0, false: 0 };
  const check = (start, one, other, end) => {
    const same = wordsOf(start + one + end) === wordsOf(start + other + end);
    seen[same]++;
    expect(sameWords(start + one + end, start + other + end)).toBe(same);
    const near = (middle) => start.slice(-MARGIN) + middle + end.slice(0, MARGIN);
    expect(sameWords(near(one), near(other))).toBe(same);
  };
  fc.assert(fc.property(text(10), text(2), text(2), text(10), check), { numRuns: 5000 });
  expect(Math.min(seen.true, seen.false)).toBeGreaterThan(500);
});
