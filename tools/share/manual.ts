import { explain, spell } from "../../generated/cli/help.js";
import { type Command, optionsOf } from "../../generated/cli/options.js";

/** Text as roff will show it unchanged. */
function plain(text: string): string {
  const names: Record<string, string> = { "\\": "e", "-": "-", "'": "(aq", "`": "(ga" };
  return text
    .replace(/[\\'`-]/g, (character) => `\\${names[character]}`)
    .replace(/[~^]/g, (character) => (character === "~" ? "\\(ti" : "\\(ha"))
    .replace(
      /[^\n -~]/g,
      (c) => `\\[u${c.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0")}]`,
    )
    .replace(/^\./gm, "\\&.");
}

const term = (name: string, text: string): string => `.TP\n\\fB${plain(name)}\\fR\n${plain(text)}`;

const synopsis = (command: Command): string[] =>
  command.usage.map((usage) => `.SY "${`forscript ${command.name}`.trim()}"\n${plain(usage)}\n.YS`);

function reference(command: Command): string[] {
  return [
    ...command.description.map((line) => (line === "" ? ".PP" : plain(line))),
    ...optionsOf(command).map((option) => term(spell(option), explain(option))),
    ".PP\nExit codes:",
    ...command.exits.map(([code, meaning]) => term(`${code}`, meaning)),
    ".PP\nFor example:\n.PP\n.RS 2",
    command.examples.map((example) => `\\fB${plain(example)}\\fR`).join("\n.br\n"),
    ".RE",
  ];
}

const ENVIRONMENT = {
  SHELL: "the shell to record; /bin/sh if it is unset or empty",
  NO_COLOR: "if set, the reading commands use no colour of their own",
};

export function manual(recorder: Command, commands: readonly Command[], version: string): string {
  const lines = [
    `.TH FORSCRIPT 1 "" "forscript ${version}" "User Commands"\n.nh\n.ad l`,
    `.SH NAME\nforscript \\- ${plain(recorder.summary)}`,
    ".SH SYNOPSIS",
    ...[recorder, ...commands].flatMap(synopsis),
    ".SH DESCRIPTION",
    "A first argument that names a command selects it; anything else starts a recording.",
    "To record to a file named like a command, write ./NAME.\n.PP",
    ...reference(recorder),
    ".SH COMMANDS",
    ...commands.flatMap((c) => [`.SS ${c.name} \\- ${plain(c.summary)}`, ...reference(c)]),
    ".SH ENVIRONMENT",
    ...Object.entries(ENVIRONMENT).map(([name, text]) => term(name, text)),
    ".SH HISTORY",
    "Andreas Dewald, Felix C. Freiling and Tim Weber published the transcript format in 2010.",
    '.SH "SEE ALSO"\n.BR script (1),\n.BR scriptreplay (1),\n.BR ssh\\-keygen (1)',
  ];
  return `${lines.join("\n")}\n`;
}
