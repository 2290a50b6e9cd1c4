import { expect, test } from "vitest";
import { testWith } from "../support/run.js";
import { compare, linesFor, trial } from "./accuracy.js";
import { LINES } from "./lines.js";

// A share of `npm run bench -- accuracy`: every shell, rhythm and prompt, but not every pairing.
const TRIALS = [
  ["bash", "whole lines", "coloured"],
  ["bash", "piped", "two-line"],
  ["zsh", "several lines at once", "right-hand"],
  ["zsh", "key by key", "coloured", (_, index) => index % 12 === 4],
  ["fish", "piped", "plain"],
  ["dash", "during a command", "coloured"],
];

for (const [shell, rhythm, prompt, chosen = () => true] of TRIALS) {
  const needs = shell === "dash" ? [shell, "strace"] : [shell];
  testWith(...needs)(`${shell}, ${rhythm}, ${prompt} prompt: all that ran, exactly`, async () => {
    const lines = linesFor(LINES, shell).filter(chosen);
    const result = await trial({ shell, rhythm, prompt, lines });
    expect(result.lines).toBeGreaterThan(lines.length / 2);
    expect(result).toMatchObject({ missed: [], wrong: [], invented: 0 });
  });
}

test("the comparison tells a wrong text from an invented line", () => {
  const entries = ["a", "B", "c", "extra"].map((text) => ({ text, certain: true }));
  expect(compare(["a", "b", "c"], entries, "zsh")).toMatchObject({
    exact: 2,
    missed: ["b"],
    invented: 1,
  });
});
