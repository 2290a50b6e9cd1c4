import { execSync } from "node:child_process";
import { existsSync, lstatSync, readdirSync, realpathSync, renameSync, rmSync } from "node:fs";
import { dirname, join } from "node:path";

// npm runs this after `npm ci`, before `npm pack`, and in its clone when installing from git.
// It is plain JavaScript because the tools that run TypeScript may not be there yet.
const { npm_config_global: isGlobal, npm_config_global_prefix: prefix } = process.env;
const env = { ...process.env, npm_config_global: "false", npm_config_prefix: undefined };
const npm = (line) => execSync(`npm ${line}`, { env, stdio: ["ignore", 2, 2] });

// With `install -g` from git, npm passes -g on to its own work in the clone. So it installs no
// build tools there, moves the half-unpacked package aside, and links to the clone in its place.
if (isGlobal === "true" && /\/git-clone[^/]*$/.test(process.cwd())) {
  const target = join(prefix, "lib/node_modules/forscript");
  const isLink = lstatSync(target, { throwIfNoEntry: false })?.isSymbolicLink();
  if (isLink && realpathSync(target) === process.cwd()) {
    rmSync(target);
    const aside = readdirSync(dirname(target)).find((name) => /^\.forscript-\w{8}$/.test(name));
    if (aside) renameSync(join(dirname(target), aside), target);
  }
}
if (!existsSync("node_modules/tsx")) npm("ci --include=dev --ignore-scripts");
npm("run -s build");
