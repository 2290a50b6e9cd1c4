// <<file: cli/options.ts>> from appendices/cli/index.lit.md. Generated: do not edit.
export interface Command {
  readonly name: string;
  readonly summary: string;
  readonly usage: readonly string[];
  /** Lines of a paragraph; an empty one starts the next. */
  readonly description: readonly string[];
  readonly options: readonly Option[];
  readonly examples: readonly string[];
  readonly exits: readonly (readonly [code: number | string, meaning: string])[];
  /** The exit code after an error, if not 1. */
  readonly errorExit?: number;
  readonly load: () => Promise<{ run: (args: Arguments) => Promise<number> | number }>;
}

// <<What an option is>>
export interface Option {
  readonly name: string;
  /** One letter, or several that mean the same. */
  readonly short?: string;
  readonly aliases?: readonly string[];
  /** The placeholder of its value; without one, the option is a flag. */
  readonly value?: string;
  /** The value may be left out, and is never the next word. */
  readonly optional?: true;
  readonly choices?: readonly string[];
  /** Every use counts, not only the last. */
  readonly repeats?: true;
  readonly help: string;
}

export function optionsOf(command: Command): Option[] {
  const short = command.options.some((option) => option.short?.includes("h")) ? "" : "h";
  return [...command.options, { name: "help", short, help: "print this help" }];
}

// <<The arguments of one run>>
export class UsageError extends Error {
  override name = UsageError.name;
}

export class Arguments {
  /** Each option as it was given, in order; a flag's value is empty. */
  readonly given: [name: string, value: string][] = [];
  readonly operands: string[] = [];
  /** How many operands came before `--`, if there was one. */
  dashes: number | undefined;
  /** The environment that the user gave, exactly. */
  environment: readonly string[] = [];

  constructor(readonly command: Command) {}

  all(name: string): string[] {
    return this.given.filter(([other]) => other === name).map(([, value]) => value);
  }

  text(name: string): string | undefined {
    return this.all(name).at(-1);
  }

  flag(name: string): boolean {
    return this.text(name) !== undefined;
  }

  // <<Read a number that is not negative>>
  number(name: string): number | undefined {
    const text = this.text(name);
    if (text === undefined) return undefined;
    if (/^(\d+\.?\d*|\.\d+)(e[-+]?\d{1,2})?$/i.test(text)) return Number(text);
    throw new UsageError(`--${name} takes a number such as 2 or 0.5, not '${text}'`);
  }

  // <<Demand a count of operands>>
  expect(least: 1, most?: number): [string, ...string[]];
  expect(least: 2, most?: number): [string, string, ...string[]];
  expect(least: number, most?: number): string[];
  expect(least: number, most = least): string[] {
    if (this.operands.length < least) throw new UsageError("an argument is missing");
    const extra = this.operands[most];
    if (extra !== undefined) throw new UsageError(`unexpected argument '${extra}'`);
    return this.operands;
  }
}

export function layoutOf(args: Arguments): string {
  const format = args.text("format") ?? (args.flag("json") ? "json" : "text");
  if (!args.flag("json") || format === "json") return format;
  throw new UsageError("give --json or --format, not both");
}

// <<Parsing arguments>>
export function parse(command: Command, words: readonly string[]): Arguments {
  const args = new Arguments(command);
  const options = optionsOf(command);
  const queue = [...words];
  // <<Define how an option takes its value>>
  const take = (option: Option, spelled: string, attached?: string): void => {
    const needed = option.value !== undefined && !option.optional;
    const value = attached ?? (needed ? queue.shift() : undefined);
    if (needed && value === undefined) {
      throw new UsageError(`${spelled} needs a value: ${option.value}`);
    }
    if (option.value === undefined && value !== undefined) {
      throw new UsageError(`${spelled} takes no value`);
    }
    if (value !== undefined && option.choices?.includes(value) === false) {
      const choices = option.choices.join(", ");
      throw new UsageError(`${spelled} takes one of ${choices}; not '${value}'`);
    }
    args.given.push([option.name, value ?? ""]);
  };
  for (let word; (word = queue.shift()) !== undefined; ) {
    if (word === "--") {
      args.dashes = args.operands.length;
      args.operands.push(...queue.splice(0));
    } else if (word.startsWith("--")) {
      const [, name = "", value] = /^--([^=]*)(?:=(.*))?$/s.exec(word) ?? [];
      take(longOption(options, name), `--${name}`, value);
    } else if (word.startsWith("-") && word !== "-") {
      // <<Take a cluster of short options>>
      const letters = [...word.slice(1)];
      for (let letter: string | undefined; (letter = letters.shift()) !== undefined; ) {
        const wanted = letter;
        const option = options.find(({ short }) => short?.includes(wanted));
        if (!option) throw new UsageError(`unknown option -${letter}`);
        const isFlag = (other: string, at: number): boolean =>
          options.some(({ short, value }) =>
            short?.includes(other) && (!value || at === letters.length - 1));
        const takesRest = option.value && !(option.optional && letters.every(isFlag));
        const rest = takesRest ? letters.splice(0).join("") : "";
        take(option, `-${letter}`, rest || undefined);
      }
    } else {
      args.operands.push(word);
    }
  }
  return args;
}

function longOption(options: readonly Option[], name: string): Option {
  const names = (option: Option): string[] => [option.name, ...(option.aliases ?? [])];
  const exact = options.find((option) => names(option).includes(name));
  const near = options.filter((option) => names(option).some((n) => n.startsWith(name)));
  const found = exact ?? (near.length === 1 ? near[0] : undefined);
  if (found) return found;
  if (near.length === 0 || name === "") throw new UsageError(`unknown option --${name}`);
  const candidates = near.map((option) => `--${option.name}`).join(", ");
  throw new UsageError(`--${name} could be any of ${candidates}`);
}
