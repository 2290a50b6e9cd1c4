// <<file: finder/profiles.ts>> from appendices/finder/shells.lit.md. Generated: do not edit.
export interface Profile {
  readonly names: RegExp;
  readonly editing: EditorHabits;
  readonly grammar: Grammar;
  /** It never has a line editor, or has none when given this option. */
  readonly noEditor?: true | string;
  /** Another key that gives a line up, unless it only ends a search. */
  readonly cancelKey?: string;
  /** It shows no `^C` when a line is cancelled. */
  readonly cancelsSilently?: true;
  /** What it prints before it runs a command that is bound to a key. */
  readonly bindingSign?: string;
  /** Its prompts for a further line of a command, if they cannot be mistaken. */
  readonly continuation?: RegExp;
  /** Output, as Latin-1, that gives it away behind a proxy. */
  readonly signs?: readonly string[];
  /** It draws text that was not typed: suggestions, abbreviations, `…` for a cut. */
  readonly rewrites?: true;
  /** Its editor knows of a right-hand prompt, and takes it away whole. */
  readonly drawsRightPrompt?: true;
  /** Enter in an unfinished command only adds a row, which it indents. */
  readonly editsBlocks?: true;
  /** It prints a closing mark only for a line that it runs. */
  readonly marksOnlyCommands?: true;
}

// <<How shells edit a line>>
export interface EditorHabits {
  readonly word: RegExp;
  /** The characters of a word for Ctrl-W. */
  readonly longWord: RegExp;
  readonly killsWholeLine?: true;
}

const LETTER = /[\p{L}\p{N}]/u;
const ZSH_WORD = /[\p{L}\p{N}*?_\-.[\]~=/&;!#$%^(){}<>]/u;

// <<How shells nest their commands>>
export interface Grammar {
  /** The word that closes a block, by the word that opens it. */
  readonly blocks: ReadonlyMap<string, string>;
  /** It has here-documents, no escapes in single quotes, and two ends for `else if`. */
  readonly isBourne: boolean;
}

const BOURNE: Grammar = {
  blocks: new Map(Object.entries({
    if: "fi", case: "esac", "{": "}",
    for: "done", while: "done", until: "done", select: "done",
  })),
  isBourne: true,
};

// <<The profiles of the shells>>
const USUAL = { editing: { word: LETTER, longWord: /\S/ }, grammar: BOURNE };
const BASH: Profile =
  { ...USUAL, names: /^r?bash$/, noEditor: "--noediting", bindingSign: "\r\x1b[K" };
const FISH_BLOCKS = ["if", "switch", "for", "while", "begin", "function"];

export const PROFILES: readonly Profile[] = [
  BASH,
  { ...USUAL, names: /^(d?a)?sh$/, noEditor: true },
  { ...USUAL, names: /^(yash|[mol]?ksh|t?csh|nu|pwsh)$/ },
  {
    names: /^zsh$/, noEditor: "+Z", cancelKey: "\x07", cancelsSilently: true,
    editing: { word: ZSH_WORD, longWord: ZSH_WORD, killsWholeLine: true }, grammar: BOURNE,
    drawsRightPrompt: true,
    continuation: new RegExp(
      "^((for|foreach|while|until|select|if|then|elif|else|case|function|subsh|cursh|" +
        "array|[db]?quote|heredocd?|pipe|cmdand|cmdor|cmdsubst|braceparam|math|cond)" +
        "( |(?=>)))+> $",
    ),
  },
  {
    names: /^fish$/, signs: ["\xe2\x8f\x8e \r\x1b[K", "Welcome to fish"],
    editing: { word: LETTER, longWord: /[^\s/={,}'":@|;<>&]/ },
    grammar: { blocks: new Map(FISH_BLOCKS.map((word) => [word, "end"])), isBourne: false },
    rewrites: true, editsBlocks: true, marksOnlyCommands: true, drawsRightPrompt: true,
  },
];

// <<Telling a shell by its name and arguments>>
export const baseName = (path = ""): string => path.slice(path.lastIndexOf("/") + 1);

function find(path?: string): Profile | undefined {
  const name = baseName(path).slice(0, 64).replace(/^-|(-static|-?[\d.]+)$/g, "");
  return PROFILES.find(({ names }) => names.test(name));
}

export const isShellName = (path?: string): boolean => find(path) !== undefined;
export const profileOf = (path?: string): Profile => (path && find(path)) || BASH;

export function hasNoEditor(path: string | undefined, argv: readonly string[]): boolean {
  const { noEditor = "" } = profileOf(path);
  return noEditor === true || (noEditor !== "" && argv.includes(noEditor));
}

export function isInteractiveShell(argv: readonly string[]): boolean {
  const [first, ...words] = baseName(argv[0]) === "busybox" ? argv.slice(1) : argv;
  const takesValue = /^([-+]\w*[oO]|-C|--(rcfile|init-file|init-command|features))$/;
  for (let at = 0; at < words.length; at++) {
    const word = words[at] ?? "";
    if (/^-[a-zA-Z]*c|^--command|^[^-+]/.test(word)) return false;
    if (/^-[a-z]*s/.test(word)) break;
    if (takesValue.test(word)) at++;
  }
  return isShellName(first);
}
