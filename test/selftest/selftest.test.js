import { cpSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "vitest";
import { forscript, ROOT, run, scratch, testWith } from "../support/run.js";

testWith("ssh-keygen")(
  "every trial passes, the record names the program, and nothing is left",
  () => {
    const TMPDIR = scratch();
    const { status, stdout } = forscript(["selftest"], { env: { TMPDIR } });
    expect(stdout).toMatch(/^11 passed, 0 failed, 0 not tried$/m);
    expect(stdout).toContain(/\w{64}/.exec(forscript(["--version"]).stdout)[0]);
    expect(stdout).toMatch(/^time +\d{4}-.*Z$/m);
    expect([status, readdirSync(TMPDIR)]).toEqual([0, []]);
  },
);

testWith("ssh-keygen")("a broken build fails the trials that its faults concern", () => {
  const home = scratch();
  cpSync(join(ROOT, "dist/bin"), join(home, "dist/bin"), { recursive: true });
  symlinkSync(join(ROOT, "node_modules"), join(home, "node_modules"));
  const spoil = (file, good, bad) => {
    const path = join(home, "dist/bin", file);
    const text = readFileSync(path, "utf8");
    expect(text).toMatch(good);
    writeFileSync(path, text.replace(good, bad));
  };
  spoil(
    "forscript.cjs",
    /if \(!event\.own\) return outputChunks\(event\.data\)/,
    "if (!event.own) return [event.data]",
  );
  spoil("forscript.cjs", /inner\.resize\(size\);/, "");
  spoil(
    "forscript.cjs",
    /\(0, \w+\.renameSync\)\(real, backup\(n\)\)/,
    'require("fs").unlinkSync(real)',
  );
  spoil("commands.cjs", /"cancelled"/g, '"submitted"');
  const { status, stdout } = run(
    [process.execPath, "dist/bin/forscript.cjs", "selftest", "--json"],
    { cwd: home },
  );
  const failed = JSON.parse(stdout).trials.filter(({ result }) => result === "failed");
  expect([status, ...failed.map(({ claim }) => claim.split(":")[0])]).toEqual([
    ...[1, "Exact", "Invisible", "Destroys nothing", "Finder"],
  ]);
});
