import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { jsonLines } from "../support/run.js";
import { folderWith, load } from "./support.js";

let sealed;
function withSealed() {
  const here = folderWith();
  if (!sealed) {
    here.run(["-q", "-c", "echo sound", "t"]);
    sealed = readFileSync(here.path("t"));
  }
  const imports = async (name) => (await load(here.path(name))).all("import").map((e) => e.fields);
  return { ...here, imports };
}
const altered = () =>
  Buffer.from(sealed).fill("F", ...[0, 1].map((n) => sealed.indexOf("sound\r") + n));

test("a conversion keeps the verdict on its source, also a second one", async () => {
  const here = withSealed();
  here.put("intact", sealed);
  here.run(["convert", "intact", "a"]);
  const verifiedBytes = `${sealed.length}`;
  expect(await here.imports("a")).toMatchObject([{ verdict: "intact", verifiedBytes }]);
  const { stderr } = here.run(["convert", "-", "b"], { input: gzipSync(altered()) });
  expect(stderr).toMatch(/altered/);
  here.run(["convert", "b", "c"]);
  expect((await here.imports("c"))[0]).toMatchObject({ verdict: "altered", reason: "changed" });
  expect(here.run(["verify", "c"]).stdout).toMatch(/altered/);
  expect(here.run(["convert", "c", "c.cast"]).stderr).toMatch(/its own source was altered/);
});

test("an appended import cannot lend an altered file its own verdict", async () => {
  const here = withSealed();
  const claim = here.run(["convert", "-", "-"], { input: sealed }).bytes.subarray(5);
  here.put("both", Buffer.concat([altered(), claim]));
  here.run(["convert", "--session", "2", "both", "out"]);
  expect((await here.imports("out"))[0].verdict).toBe("altered");
});

test("what no seal covered is marked, or the loss of the mark is named", async () => {
  const here = withSealed();
  here.put("cut", sealed.subarray(0, sealed.indexOf("sound\r") + 7));
  const convert = (to, input) => here.run(["convert", "--to", to, input, "-"]);
  const markers = (input) =>
    jsonLines(convert("asciicast", input).stdout).filter((e) => e[1] === "m");
  here.run(["convert", "cut", "again"]);
  for (const input of ["cut", "again"]) {
    expect(markers(input).map((e) => e[2])).toEqual(["from here on, no seal covered the source"]);
  }
  expect(convert("ttyrec", "cut").stderr).toMatch(/not kept in ttyrec.*which part no seal covered/);
  here.put("whole", sealed);
  expect(markers("whole")).toEqual([]);
});
