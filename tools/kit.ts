import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import * as fs from "node:fs";
import { dirname, join } from "node:path";
import { runTool } from "./run.js";
import { packageVersion } from "./share/write.js";

// Packs Node, the built program, the woven paper and their licences into one archive in dist/.
const PLATFORM = `${process.platform}-${process.arch}`;
const NAME = `forscript-${packageVersion()}-${PLATFORM}`;
const KIT = join("dist", NAME);

function copy(from: string, to: string): void {
  const filter = (path: string): boolean => !path.slice(from.length).includes("node_modules");
  fs.cpSync(from, join(KIT, to), { recursive: true, dereference: true, filter });
}

/** The shared libraries that Node and koffi load; any but the system's own would be missing. */
function hostLibraries(): string[] {
  const koffi = `node_modules/@koromix/koffi-${PLATFORM}/linux_${process.arch}/koffi.node`;
  const listing = execFileSync("ldd", [process.execPath, koffi], { encoding: "utf8" });
  const names = [...new Set(listing.match(/\S+(?= =>)/g))].sort();
  const unusual = names.filter((n) => !/^lib(c|m|dl|rt|pthread|atomic|gcc_s|stdc\+\+)\.so/.test(n));
  if (unusual.length > 0) {
    throw new Error(`kit: this Node needs ${unusual.join(", ")}; use an official build of Node`);
  }
  return names;
}

function addNode(): void {
  const prefix = dirname(dirname(fs.realpathSync(process.execPath)));
  const places = ["LICENSE", "share/doc/node/LICENSE", "share/doc/nodejs/LICENSE"];
  const licence = [...places, "share/doc/nodejs/copyright"]
    .map((place) => join(prefix, place))
    .find((path) => fs.existsSync(path));
  if (!licence) throw new Error(`kit: cannot find Node's licence under ${prefix}`);
  copy(process.execPath, "node/node");
  copy(licence, "licences/node/LICENSE");
}

/** A package that ships no licence text is listed with the licence that it declares. */
function addPackages(): void {
  const { packages } = JSON.parse(fs.readFileSync("package-lock.json", "utf8")) as {
    packages: Record<string, { dev?: boolean; version: string; license?: string }>;
  };
  let index = "";
  for (const [path, { dev, version, license }] of Object.entries(packages)) {
    if (path === "" || dev || !fs.existsSync(path)) continue;
    const name = path.replace(/^node_modules\//, "");
    copy(path, join("program", path));
    const texts = fs.readdirSync(path).filter((file) => /^(licen[cs]e|copying)/i.test(file));
    for (const text of texts) copy(join(path, text), join("licences", name, text));
    index += `${name} ${version}: ${license ?? "see its licence text"}\n`;
  }
  fs.writeFileSync(join(KIT, "licences/PACKAGES.txt"), index);
}

function addChecksums(): void {
  const sums = fs
    .readdirSync(KIT, { recursive: true, encoding: "utf8" })
    .filter((path) => fs.statSync(join(KIT, path)).isFile())
    .sort()
    .map((path) => `${sha256(join(KIT, path))}  ${path}\n`);
  fs.writeFileSync(join(KIT, "SHA256SUMS"), sums.join(""));
}

function sha256(path: string): string {
  return createHash("sha256").update(fs.readFileSync(path)).digest("hex");
}

await runTool(() => {
  const readme = fs
    .readFileSync("kit/README.txt", "utf8")
    .replace("@VERSION@", packageVersion())
    .replace("@PLATFORM@", PLATFORM)
    .replace("@NODE@", process.versions.node)
    .replace(
      "@LIBRARIES@",
      hostLibraries()
        .map((name) => `      ${name}`)
        .join("\n"),
    );
  fs.rmSync(KIT, { recursive: true, force: true });
  addNode();
  addPackages();
  copy("kit/forscript", "forscript");
  copy("package.json", "program/package.json");
  copy("dist/bin", "program/dist/bin");
  copy("dist/share", "share");
  copy("dist/paper", "paper");
  copy("docs", "docs");
  copy("LICENSE", "licences/forscript/LICENSE");
  fs.writeFileSync(join(KIT, "README.txt"), readme);
  addChecksums();
  const archive = `${KIT}.tar.gz`;
  const neutral = ["--sort=name", "--owner=0", "--group=0", "--numeric-owner", "--mode=a+rX,go-w"];
  execFileSync("tar", [...neutral, "-czf", archive, "-C", "dist", NAME]);
  fs.rmSync(KIT, { recursive: true });
  console.log(`${sha256(archive)}  ${archive}`);
  return [];
});
