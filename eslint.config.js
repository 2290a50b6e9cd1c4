import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import globals from "globals";
import typescript from "typescript-eslint";
import { noImportCircle } from "./tools/import-circles.js";

// What each folder of generated/ may import. The paper's section on layers says why.
export const LAYERS = {
  format: [],
  system: ["format"],
  seal: ["format"],
  record: ["format", "system", "seal"],
  stamp: ["format"],
  processes: ["format", "system", "record", "finder", "secrets"],
  witness: ["format", "seal"],
  cases: ["format", "system"],
  selftest: ["format", "seal"],
  encryption: ["format"],
  formats: ["format", "system", "encryption"],
  emulator: ["format"],
  text: ["format", "emulator"],
  screen: ["format", "emulator"],
  teseq: ["format"],
  replay: ["format", "system", "emulator"],
  finder: ["format", "emulator"],
  secrets: ["format", "emulator", "text", "finder"],
  timeline: ["format", "processes", "emulator", "text", "finder", "secrets"],
  search: ["format", "processes", "emulator", "text", "finder", "secrets", "timeline"],
  redact: ["format", "seal", "emulator", "text", "finder", "secrets"],
  report: [
    "format",
    "processes",
    "seal",
    "emulator",
    "text",
    "finder",
    "secrets",
    "timeline",
    "redact",
  ],
  viewer: [
    "format",
    "seal",
    "emulator",
    "text",
    "finder",
    "secrets",
    "timeline",
    "redact",
    "report",
  ],
};

const layerRules = Object.entries(LAYERS).map(([layer, allowed]) => {
  const others = [...Object.keys(LAYERS), "cli"].filter((l) => l !== layer && !allowed.includes(l));
  const patterns = [
    {
      regex: `^(\\.\\./)+((${others.join("|")})/|index\\.js)`,
      message: `${layer}/ may import only: ${allowed.join(", ") || "itself"}.`,
    },
  ];
  if (layer !== "system") patterns.push({ regex: "^koffi", message: "C calls belong in system/." });
  if (layer !== "emulator") patterns.push({ regex: "^@xterm/", message: "Use emulator/." });
  if (layer !== "emulator") {
    patterns.push({ regex: "/emulator/internals", message: "Use the emulator's adapter." });
  }
  if (layer === "format") {
    patterns.push({ regex: "^node:(?!buffer$|util$)", message: "format/ does no I/O." });
  }
  return {
    files: [`generated/${layer}/**`],
    rules: { "no-restricted-imports": ["error", { patterns }] },
  };
});

export default defineConfig(
  { ignores: ["dist/", "coverage/"] },
  js.configs.recommended,
  {
    languageOptions: { globals: globals.node },
    // Control characters are this program's subject.
    rules: { "no-control-regex": "off", eqeqeq: "error" },
  },
  {
    files: ["**/*.ts"],
    extends: [typescript.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
      "@typescript-eslint/no-non-null-assertion": "error",
    },
  },
  {
    files: ["generated/**/*.ts"],
    plugins: { forscript: { rules: { "no-import-circle": noImportCircle } } },
    rules: { "forscript/no-import-circle": "error" },
  },
  layerRules,
);
