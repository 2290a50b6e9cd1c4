import { execFileSync } from "node:child_process";
import * as fs from "node:fs";
import { join } from "node:path";
import { KIT_NODE, nodeBuild, sha256 } from "./node-builds.js";
import { runTool } from "./run.js";
import { packageVersion } from "./share/write.js";

// Packs Node, the built program, the woven paper and their licences into one archive in dist/
// for each platform, or for those that are named.
const PLATFORMS = ["linux-x64", "linux-arm64", "win32-x64"];

class Kit {
  readonly name: string;
  readonly folder: string;

  constructor(readonly platform: string) {
    this.name = `forscript-${packageVersion()}-${platform}`;
    this.folder = join("dist", this.name);
  }

  copy(from: string, to: string): void {
    fs.cpSync(from, join(this.folder, to), { recursive: true, dereference: true });
  }

  /** The build for Windows comes without Node's licence, which is the same on all. */
  addNode(): void {
    const file = this.platform === "win32-x64" ? "node.exe" : "node";
    this.copy(join(nodeBuild(this.platform, KIT_NODE), "bin", file), join("node", file));
    this.copy(join(nodeBuild("linux-x64", KIT_NODE), "LICENSE"), "licences/node/LICENSE");
  }

  /** Installs the locked packages for the platform, less what node-pty has for others. */
  addPackages(): void {
    const [os, cpu] = this.platform.split("-");
    const cwd = join(this.folder, "program");
    for (const file of ["package.json", "package-lock.json"]) this.copy(file, `program/${file}`);
    const quietly = ["-s", "--no-audit", "--prefer-offline", "--ignore-scripts", "--no-bin-links"];
    execFileSync("npm", ["ci", ...quietly, "--omit=dev", `--os=${os}`, `--cpu=${cpu}`], { cwd });
    const prebuilds = join(cwd, "node_modules/node-pty/prebuilds");
    for (const path of fs.readdirSync(prebuilds, { recursive: true, encoding: "utf8" })) {
      if (path.startsWith(this.platform) && !path.endsWith(".pdb")) continue;
      fs.rmSync(join(prebuilds, path), { recursive: true, force: true });
    }
  }

  /** A package that ships no licence text is listed with the licence that it declares. */
  addLicences(): void {
    const { packages } = JSON.parse(fs.readFileSync("package-lock.json", "utf8")) as {
      packages: Record<string, { version: string; license?: string }>;
    };
    let index = "";
    for (const [path, { version, license }] of Object.entries(packages)) {
      const isInViewer = path === "node_modules/@xterm/xterm";
      const from = isInViewer ? path : join(this.folder, "program", path);
      if (path === "" || !fs.existsSync(from)) continue;
      const name = path.replace(/^node_modules\//, "");
      for (const file of fs.readdirSync(from)) {
        if (/^(licen[cs]e|copy)/i.test(file))
          this.copy(join(from, file), `licences/${name}/${file}`);
      }
      index += `${name} ${version}: ${license ?? "see its licence text"}\n`;
    }
    fs.writeFileSync(join(this.folder, "licences/PACKAGES.txt"), index);
    this.copy("LICENSE", "licences/forscript/LICENSE");
  }

  addProgram(): void {
    const launcher = this.platform === "win32-x64" ? "forscript.cmd" : "forscript";
    this.copy(`kit/${launcher}`, launcher);
    this.copy("dist/bin", "program/dist/bin");
    this.copy("dist/share", "share");
    this.copy("dist/paper", "paper");
    this.copy("docs", "docs");
    const readme = fs
      .readFileSync("kit/README.txt", "utf8")
      .replace("@VERSION@", packageVersion())
      .replace("@PLATFORM@", this.platform)
      .replace("@NODE@", KIT_NODE);
    fs.writeFileSync(join(this.folder, "README.txt"), readme);
  }

  pack(): string {
    const sums = fs
      .readdirSync(this.folder, { recursive: true, encoding: "utf8" })
      .filter((path) => fs.statSync(join(this.folder, path)).isFile())
      .sort()
      .map((path) => `${sha256(join(this.folder, path))}  ${path}\n`);
    fs.writeFileSync(join(this.folder, "SHA256SUMS"), sums.join(""));
    const archive = `${this.folder}.tar.gz`;
    const neutral = [
      "--sort=name",
      "--owner=0",
      "--group=0",
      "--numeric-owner",
      "--mode=a+rX,go-w",
    ];
    execFileSync("tar", [...neutral, "-czf", archive, "-C", "dist", this.name]);
    return archive;
  }
}

await runTool(() => {
  const named = process.argv.slice(2);
  const unknown = named.filter((platform) => !PLATFORMS.includes(platform));
  if (unknown.length > 0) return [`kit: the platforms are ${PLATFORMS.join(", ")}`];
  for (const platform of named.length > 0 ? named : PLATFORMS) {
    const kit = new Kit(platform);
    fs.rmSync(kit.folder, { recursive: true, force: true });
    kit.addNode();
    kit.addPackages();
    kit.addLicences();
    kit.addProgram();
    const archive = kit.pack();
    fs.rmSync(kit.folder, { recursive: true });
    console.log(`${sha256(archive)}  ${archive}`);
  }
  return [];
});
