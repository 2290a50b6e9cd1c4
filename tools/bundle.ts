import { chmodSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import * as esbuild from "esbuild";
import { locate, manifest, type Program } from "../tangle/program.js";
import { bundleViewer } from "./viewer.js";

const HOOKS = "record/hooks/";

/** Serves generated/ from the tangled text, so what is built is what the digest covers. */
function tangled(program: Program): esbuild.Plugin {
  const texts = new Map(program.files.map((f) => [join(program.target, f.path), f.text]));
  return {
    name: "tangled",
    setup(build) {
      build.onResolve({ filter: /^[./]/ }, ({ path, importer }) => {
        const file = (importer ? join(importer, "..", path) : path).replace(/\.js$/, ".ts");
        return texts.has(file) ? { path: file } : { errors: [{ text: `no chunk makes ${path}` }] };
      });
      build.onLoad({ filter: /\.ts$/ }, ({ path }) => ({
        contents: texts.get(path),
        loader: "ts",
      }));
    },
  };
}

/**
 * Leaves each command, and each part that the recorder loads on demand, in a file of its own, so
 * that a start compiles only what it runs. The recorder itself stays in the main file, which spares
 * it a second search for a module. Notes their names and sources in `found`.
 */
function separateCommands(found: Map<string, string>): esbuild.Plugin {
  return {
    name: "commands",
    setup(build) {
      build.onResolve({ filter: /^\./ }, ({ path, importer, kind }) => {
        if (kind !== "dynamic-import" || !/cli\/(table|commands\/record)\.ts$/.test(importer))
          return undefined;
        if (path === "./commands/record.js") return undefined;
        const name = (importer.endsWith("table.ts") ? "" : "part-") + basename(path, ".js");
        found.set(name, join(importer, "..", path));
        return { path: `./${name}.cjs`, external: true };
      });
    },
  };
}

async function bundleAll(program: Program): Promise<void> {
  const { directory } = program.document;
  const { version } = JSON.parse(readFileSync(join(directory, "package.json"), "utf8")) as {
    version: string;
  };
  const define = {
    BUILD_VERSION: JSON.stringify(version),
    BUILD_DIGEST: JSON.stringify(manifest(program).digest),
  };
  const common: esbuild.BuildOptions = {
    absWorkingDir: directory,
    bundle: true,
    packages: "external",
    platform: "node",
    target: "node20",
    logLevel: "silent",
    define,
  };
  // CommonJS, because Node starts it faster than an ES module.
  const commands = new Map<string, string>();
  const executable = (entryPoints: Record<string, string>): Promise<unknown> =>
    esbuild.build({
      ...common,
      entryPoints,
      format: "cjs",
      outdir: "dist/bin",
      outExtension: { ".js": ".cjs" },
      supported: { "dynamic-import": false },
      define: {
        ...define,
        "import.meta.filename": "__filename",
        "import.meta.dirname": "__dirname",
      },
      plugins: [separateCommands(commands), tangled(program)],
    });
  const cli = (name: string): string => join(program.target, "cli", `${name}.ts`);
  await executable({ forscript: cli("main") });
  await executable(Object.fromEntries(commands));
  await executable(Object.fromEntries([...commands].filter(([name]) => name.startsWith("part-"))));
  chmodSync(join(directory, "dist/bin/forscript.cjs"), 0o755);
  // What an earlier build left would be packed with the rest.
  for (const file of readdirSync(join(directory, "dist/bin"))) {
    const name = /^(.*)\.cjs$/.exec(file)?.[1];
    if (name && name !== "forscript" && !commands.has(name))
      rmSync(join(directory, "dist/bin", file));
  }
  // The shells read their hooks from beside the executable.
  mkdirSync(join(directory, "dist/bin/hooks"), { recursive: true });
  for (const { path, text } of program.files.filter((file) => file.path.startsWith(HOOKS))) {
    writeFileSync(join(directory, "dist/bin/hooks", path.slice(HOOKS.length)), text);
  }
  await bundleViewer(program, tangled(program));
  await esbuild.build({
    ...common,
    entryPoints: [join(program.target, "index.ts")],
    format: "esm",
    outfile: "dist/lib/index.js",
    plugins: [tangled(program)],
  });
}

/** Builds the executable and the library. Returns errors, placed in the literate source. */
export async function bundle(program: Program): Promise<string[]> {
  try {
    await bundleAll(program);
    return [];
  } catch (error) {
    const { errors } = error as Partial<esbuild.BuildFailure>;
    if (!errors) throw error;
    return errors.map(({ text, location }) => {
      if (!location) return text;
      const at = locate(program, location.file, location.line, location.column + 1);
      return `${at.file}:${at.line}:${at.column}: ${text}`;
    });
  }
}
