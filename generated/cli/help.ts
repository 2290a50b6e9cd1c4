// <<file: cli/help.ts>> from appendices/cli/index.lit.md. Generated: do not edit.
import { print } from "./messages.js";
import { type Arguments, type Option, optionsOf } from "./options.js";
import { COMMANDS } from "./table.js";

export function run({ command }: Arguments): number {
  const name = `forscript ${command.name}`.trim();
  const section = (title: string, lines: readonly string[]): string[] =>
    lines.length > 0 ? ["", `${title}:`, ...lines] : [];
  const others = command.name === "" ? COMMANDS : [];
  const lines = [
    ...command.usage.map((usage, at) => `${at ? "      " : "Usage:"} ${name} ${usage}`),
    "",
    ...command.description.join("\n").split("\n\n").flatMap((paragraph, at) =>
      [...(at ? [""] : []), ...wrap(paragraph, 80)]),
    ...section("Options", columns(optionsOf(command).map((o) => [spell(o), explain(o)]))),
    ...section(
      "Commands (each has --help; to record to a file of such a name, write ./NAME)",
      columns(others.map((other) => [other.name, other.summary])),
    ),
    ...section("Exit codes", columns(command.exits.map(([c, text]) => [`${c}`, text]))),
    ...section("Examples", command.examples.map((example) => `  ${example}`)),
  ];
  print(`${lines.join("\n")}\n`);
  return 0;
}

// <<Spelling an option out>>
export function spell({ name, short = "", aliases = [], value, optional }: Option): string {
  const names = [...short].map((letter) => `-${letter}`);
  names.push(...[name, ...aliases].map((long) => `--${long}`));
  return names.join(", ") + (value ? (optional ? `[=${value}]` : ` ${value}`) : "");
}

export function explain({ help, choices }: Option): string {
  return choices ? `${help}: ${choices.join(", ")}` : help;
}

// <<Laying out two columns>>
function columns(rows: readonly (readonly [string, string])[]): string[] {
  const width = Math.min(28, 4 + Math.max(...rows.map(([term]) => term.length)));
  return rows.flatMap(([term, text]) => {
    const lines = wrap(text, 80 - width).map((line) => " ".repeat(width) + line);
    if (term.length + 4 > width) return [`  ${term}`, ...lines];
    return lines.map((line, at) => (at ? line : `  ${term}${line.slice(term.length + 2)}`));
  });
}

function wrap(text: string, width: number): string[] {
  const line = new RegExp(String.raw`\S.{0,${width - 1}}(?= |$)|\S+`, "g");
  return text.replaceAll("\n", " ").match(line) ?? [""];
}
