import { spawn } from "node:child_process";
import * as fs from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { ROOT, run, scratch, until } from "../support/run.js";
import {
  define,
  DOCUMENT,
  extend,
  fence,
  filesIn,
  generated,
  project,
  tangle,
  tool,
  write,
} from "./literate.js";

const MAIN =
  "# Title\n\n" +
  define("file: src/a.ts", "function f() {", "  // <<Body>>", "}") +
  define("Body", "if (1 << 2 >> 1) {", "\t// <<Inner>>", "}", "") +
  "@include [More](more/b.lit.md)\n\n" +
  extend("Body", "last();");
const MORE = "# More\n\n" + define("Inner", "inner();") + extend("Body", "middle();");
const A = `// <<file: src/a.ts>> from doc.lit.md. Generated: do not edit.
function f() {
  // <<Body>>
  if (1 << 2 >> 1) {
  \t// <<Inner>>
  \tinner();
  }

  middle();
  last();
}
`;

test("expands in document order, keeps indentation and leaves names as comments", () => {
  const folder = project(MAIN, { "more/b.lit.md": MORE });
  expect(tangle(folder)).toMatchObject({ status: 0, stderr: "" });
  expect(generated(folder)).toEqual({ "src/a.ts": A });
});

test.each([
  ["CRLF", (text) => text.replaceAll("\n", "\r\n")],
  ["a byte-order mark", (text) => `\ufeff${text.replace(/^# .*\n\n/, "")}`],
  ["UTF-16", (text) => Buffer.from(`\ufeff${text}`, "utf16le")],
  ["no last newline", (text) => text.trimEnd()],
])("%s gives the same result as a clean file", (_, change) => {
  const folder = project(change(MAIN), { "more/b.lit.md": change(MORE) });
  expect(tangle(folder).stderr).toBe("");
  expect(generated(folder)).toEqual({ "src/a.ts": A });
});

test("other languages use their own comments, and #! stays first", () => {
  const folder = project(
    fence("sh", "# <<file: a.sh>>=", "#!/bin/sh", "# <<Say>>") +
      fence("sh", "# <<Say>>=", "cat <<END", "END") +
      fence("css", "/* <<file: a.css>>= */", "a {", "  /* <<Rules>> */", "}") +
      fence("css", "/* <<Rules>>= */", "color: red;") +
      fence("json", "// <<file: a.json>>=", "{}"),
  );
  expect(tangle(folder).stderr).toBe("");
  const from = "from doc.lit.md. Generated: do not edit.";
  expect(generated(folder)).toEqual({
    "a.sh": `#!/bin/sh\n# <<file: a.sh>> ${from}\n# <<Say>>\ncat <<END\nEND\n`,
    "a.css": `/* <<file: a.css>> ${from} */\na {\n  /* <<Rules>> */\n  color: red;\n}\n`,
    "a.json": "{}\n",
  });
});

test("builds chunks in lists and longer fences, and no illustration", () => {
  const literal = ["const t = `one", "  two`;", 'const family = "👩\u200d👧 ❤\ufe0f";'];
  const folder = project(
    "- A step.\n\n  ~~~ts\n  // <<file: a.ts>>=\n  // <<Text>>\n  ~~~\n\n" +
      `\`\`\`\`ts\n// <<Text>>=\n${literal.join("\n")}\n/*\n\`\`\`\n*/\n\`\`\`\`\n\n` +
      fence("ts", "// example", "// <<file: b.ts>>=", "// <<Nowhere>>") +
      fence("ts", "unnamed();"),
  );
  expect(tangle(folder).stderr).toBe("");
  const { "a.ts": text, ...others } = generated(folder);
  expect(text.split("\n").slice(2)).toEqual([...literal, "/*", "```", "*/", ""]);
  expect(others).toEqual({});
});

test("writes only changed files, and removes stale files and their folders", () => {
  const kept = define("file: kept.ts", "1;");
  const folder = project(kept + define("file: changed.ts", "2;") + define("file: old/x.ts", "3;"));
  tangle(folder);
  const path = join(folder, "generated/kept.ts");
  fs.utimesSync(path, 1000, 1000);
  write(folder, { [DOCUMENT]: kept + define("file: changed.ts", "4;") });
  expect(tangle(folder).stdout).toBe("tangle: 2 files, 1 written, 1 removed\n");
  expect(fs.statSync(path).mtimeMs).toBe(1000_000);
  expect(fs.readdirSync(join(folder, "generated")).sort()).toEqual(["changed.ts", "kept.ts"]);
  expect(generated(folder)["changed.ts"]).toMatch(/\n4;\n$/);
});

test("does not write through a link in generated/", () => {
  const outside = write(scratch(), { "a.ts": "precious" });
  const folder = project(define("file: sub/a.ts", "1;") + define("file: b.ts", "2;"));
  fs.mkdirSync(join(folder, "generated"));
  fs.symlinkSync(outside, join(folder, "generated/sub"));
  fs.symlinkSync(join(outside, "a.ts"), join(folder, "generated/b.ts"));
  expect(tangle(folder).status).toBe(0);
  expect(filesIn(outside)).toEqual({ "a.ts": "precious" });
  expect(Object.keys(generated(folder))).toEqual(["b.ts", "sub/a.ts"]);
});

test("--check names changed, missing and stale files, and writes nothing", () => {
  const folder = project(define("file: a.ts", "1;") + define("file: b.ts", "2;"));
  tangle(folder);
  expect(tangle(folder, "--check")).toMatchObject({ status: 0, stderr: "" });
  fs.appendFileSync(join(folder, "generated/a.ts"), " ");
  fs.renameSync(join(folder, "generated/b.ts"), join(folder, "generated/c.ts"));
  const before = generated(folder);
  const { status, stderr } = tangle(folder, "--check");
  expect(status).toBe(1);
  expect(stderr).toMatch(/a\.ts: differs.*\n.*b\.ts: differs.*\n.*c\.ts: stale/);
  expect(generated(folder)).toEqual(before);
});

test("--watch follows each source, through errors and into new folders", async () => {
  const main = define("file: a.ts", "// <<Value>>") + "@include [B](one/b.lit.md)\n\n";
  const folder = project(main, { "one/b.lit.md": "" });
  const [node, ...args] = tool("tangle/cli.ts");
  const child = spawn(node, [...args, "--watch", join(folder, DOCUMENT)]);
  onTestFinished(() => child.kill("SIGKILL"));
  let errors = "";
  child.stderr.on("data", (data) => (errors += data));
  const output = join(folder, "generated/a.ts");
  const built = (text) =>
    until(() => fs.existsSync(output) && fs.readFileSync(output, "utf8").includes(text));

  await until(() => errors.includes("undefined chunk <<Value>>"));
  write(folder, { "one/b.lit.md": define("Value", "first;") });
  await built("first;");
  // As an editor saves: a new file takes the place of the old.
  write(folder, { "one/b.new": "@include [C](two/c.lit.md)\n" });
  fs.renameSync(join(folder, "one/b.new"), join(folder, "one/b.lit.md"));
  await until(() => errors.includes("cannot include one/two/c.lit.md"));
  write(folder, { "one/two/c.lit.md": define("Value", "second;") });
  await built("second;");
  expect(child.exitCode).toBe(null);
});

test("the committed generated/ is what the paper says", () => {
  expect(run([...tool("tangle/cli.ts"), "--check"], { cwd: ROOT })).toMatchObject({
    status: 0,
    stderr: "",
  });
});
