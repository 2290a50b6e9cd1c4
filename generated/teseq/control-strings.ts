// <<file: teseq/control-strings.ts>> from appendices/teseq/control-strings.lit.md. Generated: do not edit.
import { fromBytes, harmless } from "../format/text.js";

export const LONGEST_STRING = 4096;

/** `string` is the byte that opened the string and then its content, as Latin-1. */
export function describeString(string: string): string {
  const [kind, content] = [string.charAt(0), string.slice(1, LONGEST_STRING + 1)];
  const cut = string.length > LONGEST_STRING + 1;
  const note = cut ? ` Only its first ${LONGEST_STRING} bytes were read for this.` : "";
  if (kind === "]") return systemCommand(content) + note;
  if (kind === "k") return `Title the screen or tmux window ${quoted(content)}.${note}`;
  const known = OTHER_STRINGS.find(([pattern]) => pattern.test(kind + content));
  return known?.[1] ?? "The string ends; its meaning is not known here.";
}

// <<Quoting recorded text in a description>>
function quoted(bytes: string, encoding: BufferEncoding = "latin1"): string {
  const text = fromBytes(Buffer.from(bytes, encoding)).replace(/["\\]/g, "\\$&");
  const code = (character: string): string =>
    `<U+${character.codePointAt(0)?.toString(16).toUpperCase().padStart(4, "0")}>`;
  return `"${harmless(text).replace(/[^ -~]/gu, code)}"`;
}

// <<Operating system commands>>
function systemCommand(content: string): string {
  const [, digits, all = ""] = /^(\d+)(?:;([^]*))?$/.exec(content) ?? [];
  const [, first = "", rest = ""] = /^([^;]*);?([^]*)$/.exec(all) ?? [];
  const code = Number(digits);
  switch (code) {
    case 0: return `Set the window title and the icon name to ${quoted(all)}.`;
    case 1: return `Set the icon name to ${quoted(all)}.`;
    case 2: return `Set the window title to ${quoted(all)}.`;
    case 4: return palette(all.split(";"));
    case 7: return workingDirectory(all);
    case 8: return rest ? `Begin a hyperlink to ${quoted(rest)}.` : "End the hyperlink.";
    case 9:
      if (first === "4") return "Report progress to the desktop.";
      if (first === "9" && rest) return workingDirectory(rest);
      if (/^\d\d?;/.test(all)) return `Give ConEmu the command ${quoted(all)}.`;
      return `Show the desktop notification ${quoted(all)}.`;
    case 52: return clipboard(first, rest);
    case 104: return "Return palette colours to their defaults.";
    case 133:
    case 633: return promptMark(first, rest);
    case 777: return `Send ${quoted(all)} to an extension, such as notifications.`;
    case 1337: return `Give iTerm2 the command ${quoted(all.replace(/=[^]*/, ""))}.`;
  }
  const [thing, reset] = [SETTINGS[code], SETTINGS[code - 100]];
  if (code >= 10 && code <= 19) return namedColours(code, all.split(";"));
  if (thing) return setting(thing, all);
  return reset ? `Return ${reset} to its default.` : "This command is not known here.";
}

const SETTINGS: Readonly<Record<number, string>> = {
  10: "the default foreground colour", 11: "the default background colour",
  12: "the cursor's colour", 17: "the selection's background colour",
  19: "the selection's foreground colour", 22: "the pointer's shape", 50: "the font",
};

function setting(thing: string, value = ""): string {
  return value.startsWith("?") ? `Ask for ${thing}.` : `Set ${thing} to ${quoted(value)}.`;
}

function palette(words: string[]): string {
  const sentences = [];
  for (let at = 0; at < words.length; at += 2) {
    sentences.push(setting(`palette colour ${quoted(words[at] ?? "")}`, words[at + 1]));
  }
  return sentences.join(" ");
}

function namedColours(first: number, values: string[]): string {
  const nameOf = (code: number): string => SETTINGS[code] ?? `xterm's colour ${code}`;
  const used = values.slice(0, 20 - first);
  return used.map((value, at) => setting(nameOf(first + at), value)).join(" ");
}

function clipboard(places: string, data: string): string {
  const place = places === "" || places.includes("c") ? "clipboard" : "selection";
  if (data === "?") return `Ask for what is on the ${place}.`;
  if (!/^[\w+/\r\n]+={0,2}$/.test(data)) return `Empty the ${place}.`;
  return `Put ${quoted(data, "base64")} on the ${place}.`;
}

function workingDirectory(path: string): string {
  return `Tell the terminal that the working directory is ${quoted(path)}.`;
}

function promptMark(kind: string, rest: string): string {
  const status = /^\d+/.exec(rest)?.[0];
  const marks = new Map([
    ["A", "a prompt begins"],
    ["B", "the prompt ends, and the user's command begins"],
    ["C", "the command's output begins"],
    ["D", `the command has ended${status ? ` with exit status ${status}` : ""}`],
    ["E", `the command line is ${quoted(rest)}`],
  ]);
  return `Prompt mark: ${marks.get(kind) ?? `of the kind ${quoted(kind)}`}.`;
}

// <<Device control strings and others>>
const OTHER_STRINGS: readonly (readonly [RegExp, string])[] = [
  [/^P\$q/, "Ask for the value of a setting (DECRQSS)."],
  [/^P\d?\$r/, "An answer: the value of a setting (DECRPSS)."],
  [/^P\+q/, "Ask for entries of the terminal's description (XTGETTCAP)."],
  [/^P\d?\+r/, "An answer: entries of the terminal's description."],
  [/^P>\|/, "An answer: the terminal's name and version."],
  [/^P[\d;]*q/, "Draw a sixel image."],
  [/^P[\d;]*p/, "Draw ReGIS graphics."],
  [/^P[\d;]*\|/, "Redefine what function keys send (DECUDK)."],
  [/^P[\d;]*\{/, "Load the shapes of characters (DECDLD)."],
  [/^_G/, "Send an image, or a command about one (kitty graphics)."],
];
