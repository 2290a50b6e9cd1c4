import { expect } from "vitest";
import { forscript, jsonLines, scratch, testWith } from "../support/run.js";
import { giving, recordBash } from "./support.js";

testWith("bash")("a password is masked before its prompt, and after it", async () => {
  const steps = ["echo tulip-42x", ...giving("tulip-42x"), "echo key: $p"];
  const file = await recordBash(scratch(), steps);
  const entries = jsonLines(forscript(["commands", "--json", file]).stdout);
  expect(entries[0].text).toBe("echo [masked]");
  expect(entries[2]).toMatchObject({ kind: "secret" });
  expect(entries[2].text).toBeUndefined();
  const report = forscript(["report", file, "-o", "-"]).stdout;
  expect(report).toContain("key: [masked]");
  expect(report).not.toContain("tulip");
  expect(forscript(["search", "tulip", file]).status).toBe(1);
  expect(forscript(["search", "--show-secrets", "tulip", file]).status).toBe(0);
});
