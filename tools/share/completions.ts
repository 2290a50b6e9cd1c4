import { type Command, type Option, optionsOf } from "../../generated/cli/options.js";

type Completion = (recorder: Command, commands: readonly Command[]) => string;

// teseq also has options such as -" and -&, which need quoting and are not offered.
const shorts = (option: Option): string[] => option.short?.match(/\w/g) ?? [];
const longs = (option: Option): string[] => [option.name, ...(option.aliases ?? [])];
const spellings = (option: Option): string[] => [
  ...shorts(option).map((letter) => `-${letter}`),
  ...longs(option).map((name) => `--${name}`),
];
const needsValue = (option: Option): boolean => option.value !== undefined && !option.optional;
const takesFile = (option: Option): boolean => /(FILE|OUT)$/.test(option.value ?? "");
const quoted = (text: string): string => `'${text.replaceAll("'", "'\\''")}'`;

/** Where nothing is offered, `-o default` completes file names. */
export const bash: Completion = (recorder, commands) => {
  const branch = (command: Command): string => {
    const options = optionsOf(command);
    const values = options.filter(needsValue).map((option) => {
      const offer = takesFile(option) ? "return" : `words='${option.choices?.join(" ") ?? ""}'`;
      return `      ${spellings(option).join("|")}) ${offer} ;;\n`;
    });
    return `  ${command.name || "*"})
    flags='${options.flatMap(spellings).join(" ")}'
    case $previous in
${values.join("")}    esac ;;\n`;
  };
  return `# bash completion for forscript
_forscript() {
  local current=\${COMP_WORDS[COMP_CWORD]} previous=\${COMP_WORDS[COMP_CWORD-1]} flags words=-
  [[ $previous == = ]] && previous=\${COMP_WORDS[COMP_CWORD-2]}
  [[ $current == = ]] && current=
  COMPREPLY=()
  case \${COMP_WORDS[1]} in
${[...commands, recorder].map(branch).join("")}  esac
  if [[ $words != - ]]; then compopt +o default 2>/dev/null
  elif [[ $current == -* ]]; then words=$flags
  elif ((COMP_CWORD == 1)); then words='${commands.map(({ name }) => name).join(" ")}'
  else return
  fi
  mapfile -t COMPREPLY < <(compgen -W "$words" -- "$current")
}
complete -o default -F _forscript forscript
`;
};

export const zsh: Completion = (recorder, commands) => {
  const specs = (command: Command): string =>
    optionsOf(command)
      .flatMap((option) => {
        const help = `[${option.help.replace(/[[\]:\\]/g, "\\$&")}]`;
        const action = option.choices
          ? `(${option.choices.join(" ")})`
          : takesFile(option)
            ? "_files"
            : " ";
        const value = `:${option.value?.replaceAll(":", "\\:")}:${action}`;
        return spellings(option).map((name) => {
          const long = name.startsWith("--");
          if (needsValue(option)) return `*${name}${long ? "=" : "+"}${help}${value}`;
          return option.optional && long ? `${name}=-${help}:${value}` : name + help;
        });
      })
      .map((spec) => ` \\\n    ${quoted(spec)}`)
      .join("");
  const branches = commands.map(
    (command) =>
      `${command.name})\n  shift words; (( CURRENT-- ))\n` +
      `  _arguments -s -S${specs(command)} '*:file:_files' ;;\n`,
  );
  return `#compdef forscript
local -a names=(${commands.map(({ name, summary }) => quoted(`${name}:${summary}`)).join("\n  ")})
(( CURRENT == 2 )) && [[ $PREFIX != -* ]] && _describe command names
case \${words[CURRENT > 2 ? 2 : 1]} in
${branches.join("")}*)
  _arguments -s -S${specs(recorder)} '*:file:_files' ;;
esac
`;
};

export const fish: Completion = (recorder, commands) => {
  const names = commands.map(({ name }) => name).join(" ");
  const options = (command: Command): string[] =>
    optionsOf(command).map((option) => {
      const when = command.name ? `__forscript_is ${command.name}` : `not __forscript_is ${names}`;
      const flags = [
        ...shorts(option).map((s) => `-s ${s}`),
        ...longs(option).map((l) => `-l ${l}`),
      ];
      if (needsValue(option)) flags.push(takesFile(option) ? "-r" : "-x");
      if (option.choices) flags.push(`-a ${quoted(option.choices.join(" "))}`);
      return `complete -c forscript -n '${when}' ${flags.join(" ")} -d ${quoted(option.help)}\n`;
    });
  const first = commands.map(
    ({ name, summary }) =>
      `complete -c forscript -n 'test (count (commandline -opc)) = 1' -a ${name} -d ${quoted(summary)}\n`,
  );
  return `# fish completion for forscript
function __forscript_is
    set -l words (commandline -opc)
    set -q words[2]; and contains -- $words[2] $argv
end
${[...first, ...[recorder, ...commands].flatMap(options)].join("")}`;
};
