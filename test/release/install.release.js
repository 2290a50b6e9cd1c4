import { existsSync, mkdirSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect } from "vitest";
import { ROOT, run, scratch, testWith, which } from "../support/run.js";

const USE = `import { type Event, openRecording, Verifier } from "forscript";
const inputs: Event[] = [];
for await (const batch of (await openRecording("transcript")).events) {
  for (const event of batch) if (event.type === "input" && event.data.length > 0) inputs.push(event);
}
// @ts-expect-error: this fails to be an error if the types are missing
const wrong: number = new Verifier().end().verdict;
console.log(inputs.length, wrong);
`;

const sources = {
  "npm pack": (folder, npm) => {
    const { stdout } = npm(["pack", "--pack-destination", folder], ROOT);
    return join(folder, stdout.trim().split("\n").at(-1));
  },
  // This installs the last commit, not the working tree.
  "a git URL": () => `git+${pathToFileURL(ROOT)}`,
};

for (const [name, source] of Object.entries(sources)) {
  testWith("npm", "git")(`installed from ${name}, with no compiler, everything works`, () => {
    const [cwd, tools] = [scratch(), scratch()];
    for (const tool of ["node", "npm", "git", "sh", "env", "sed", "basename", "uname"]) {
      symlinkSync(which(tool), join(tools, tool));
    }
    const succeed = (argv, options) => {
      const env = { ...process.env, PATH: tools, SHELL: "/bin/sh", NODE_ENV: undefined };
      const result = run(argv, { cwd, env, timeout: 900_000, ...options });
      expect(result.status, result.stdout + result.stderr).toBe(0);
      return result;
    };
    const npm = (args, folder = cwd) => succeed(["npm", ...args], { cwd: folder });
    mkdirSync(join(cwd, "packed"));
    writeFileSync(join(cwd, "package.json"), '{ "type": "module" }');
    npm(["install", source(join(cwd, "packed"), npm)]);

    const forscript = (args, input) => succeed(["node_modules/.bin/forscript", ...args], { input });
    expect(forscript(["-q"], "echo $((6 * 7))\n").stdout).toContain("42");
    expect(forscript(["verify", "transcript"]).stdout).toContain("intact");
    forscript(["report", "transcript", "-o", "report.pdf"]);
    expect(run(["head", "-c", "5", "report.pdf"], { cwd }).stdout).toBe("%PDF-");

    writeFileSync(join(cwd, "use.ts"), USE);
    const strict = "--strict --module nodenext --target es2022".split(" ");
    succeed(["node", join(ROOT, "node_modules/typescript/bin/tsc"), ...strict, "use.ts"]);
    expect(succeed(["node", "use.js"]).stdout).toBe("1 incomplete\n");
  });
}

testWith("npm", "git")("installed globally from a git URL, it records and has its manual", () => {
  const cwd = scratch();
  const install = ["npm", "install", "-g", "--prefix", cwd, sources["a git URL"]()];
  const { status, stderr } = run(install, { cwd, env: process.env, timeout: 900_000 });
  expect(status, stderr).toBe(0);
  expect(run([join(cwd, "bin/forscript"), "-q", "-c", "echo hi"], { cwd }).stdout).toBe("hi\r\n");
  expect(existsSync(join(cwd, "lib/node_modules/forscript/dist/share/man/man1"))).toBe(true);
});
