import { existsSync, readFileSync } from "node:fs";
import { dirname, relative, resolve } from "node:path";

const IMPORT = /^(?:import|export)\b[^;"]*"(\.[^"]*)\.js"/gm;

const targetOf = (file, path) => resolve(dirname(file), `${path}.ts`);

function importsOf(file) {
  const text = existsSync(file) ? readFileSync(file, "utf8") : "";
  return [...text.matchAll(IMPORT)].map(([, path]) => targetOf(file, path));
}

/** The files that lead from one to another by their imports, if any do. */
function route(from, to, seen = new Set()) {
  if (from === to) return [to];
  if (seen.has(from)) return undefined;
  seen.add(from);
  for (const next of importsOf(from)) {
    const rest = route(next, to, seen);
    if (rest) return [from, ...rest];
  }
  return undefined;
}

/** An eslint rule. Imports of types count; an `import()`, which runs later, does not. */
export const noImportCircle = {
  create(context) {
    const { filename, cwd } = context;
    const check = ({ source }) => {
      const [, path] = /^(\..*)\.js$/.exec(source?.value ?? "") ?? [];
      const circle = path && route(targetOf(filename, path), filename);
      if (!circle) return;
      const names = [filename, ...circle].map((file) => relative(cwd, file));
      context.report({ node: source, message: `import circle: ${names.join(" -> ")}` });
    };
    return { ImportDeclaration: check, ExportNamedDeclaration: check, ExportAllDeclaration: check };
  },
};
