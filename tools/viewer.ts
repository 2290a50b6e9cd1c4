import { readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import * as esbuild from "esbuild";
import type { Program } from "../tangle/program.js";

/** Builds the script and the style that `view` puts into each page, beside the executable. */
export async function bundleViewer(program: Program, tangled: esbuild.Plugin): Promise<void> {
  const style = program.files.find(({ path }) => path === "viewer/page/style.css");
  if (!style) return; // A program need not have a viewer.
  const { directory } = program.document;
  const xterm = dirname(createRequire(import.meta.url).resolve("@xterm/xterm/package.json"));
  const read = (path: string): string => readFileSync(join(xterm, path), "utf8");
  await esbuild.build({
    absWorkingDir: directory,
    entryPoints: [join(program.target, "viewer/page/main.ts")],
    outfile: "dist/bin/viewer.js",
    bundle: true,
    format: "iife",
    mainFields: ["module"],
    minify: true,
    target: "es2022",
    logLevel: "silent",
    banner: { js: `/* This script includes xterm.js.\n\n${read("LICENSE")}*/` },
    plugins: [tangled],
  });
  const css = await esbuild.transform(read("css/xterm.css") + style.text, {
    loader: "css",
    minify: true,
    legalComments: "none",
  });
  writeFileSync(join(directory, "dist/bin/viewer.css"), css.code);
}
