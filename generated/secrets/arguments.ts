// <<file: secrets/arguments.ts>> from appendices/secrets/arguments.lit.md. Generated: do not edit.
import { isCredential, nameOf } from "../format/credentials.js";
import type { Entry } from "../finder/entry.js";
import { isPlaceholder } from "./common.js";
import { findShapes } from "./shapes.js";
import type { Range } from "./strings.js";
import * as table from "./tools.js";
import { commandsIn, type Word, wordsOf } from "./words.js";

export interface Credential {
  readonly range: Range;
  /** Without its quoting. */
  readonly value: string;
}

const [LONGEST, DEEPEST] = [65536, 3];

// <<Read an entry, a line or a list of arguments>>
const SQL = /(?<=\b(?:IDENTIFIED (?:WITH \w{1,40} )?BY|PASSWORD) ')[^'\n]+(?=')/gi;

export function secretsInEntry({ kind, text = "" }: Entry): Credential[] {
  return kind === "command" ? secretsInLine(text) : secretsInText(text);
}

function secretsInText(text: string): Credential[] {
  const ranges = findShapes(text);
  for (const { index, 0: value } of text.matchAll(SQL)) {
    if (!isPlaceholder(value)) ranges.push([index, index + value.length]);
  }
  return ranges.map((range) => ({ range, value: text.slice(...range) }));
}

export function secretsInLine(line: string): Credential[] {
  return [...inCommands(commandsIn(line.slice(0, LONGEST)), 0), ...secretsInText(line)];
}

/** The ranges are those in the words joined by spaces. */
export function secretsInWords(list: readonly string[]): Credential[] {
  let size = 0;
  const words = wordsOf(list.filter((word) => (size += word.length + 1) <= LONGEST));
  return [...inCommands([words], 0), ...secretsInText(list.join(" "))];
}

// <<Read the words of one command>>
function* inCommands(commands: Word[][], depth: number): Generator<Credential> {
  for (const [at, words] of commands.entries()) {
    const programs = programsIn(words);
    for (const program of programs) yield* inOptions(program);
    const next = commands[at + 1]?.map(({ text }) => text).join(" ") ?? "";
    const echoed = /^(echo|printf)$/.test(words[0]?.text ?? "") && words.slice(1).at(-1);
    if (echoed && table.READS_PASSWORD.test(next)) {
      yield* part(echoed, next.includes("chpasswd") ? echoed.text.indexOf(":") + 1 : 0);
    }
    if (table.SEARCHES.test(nameIn(programs.at(-1)?.[0]))) continue;
    for (const word of words) {
      yield* inSettings(word);
      if (depth >= DEEPEST || !/\s/.test(word.text)) continue;
      yield* inCommands(commandsIn(word.text, word.places), depth + 1);
    }
  }
}

function part(word: Word, from: number, to = word.text.length): Credential[] {
  const [first, last, value] = [
    word.places[from], word.places[to - 1], word.text.slice(from, to),
  ];
  const isExpanded = word.expansion >= from && word.expansion < to;
  if (first === undefined || last === undefined || isExpanded) return [];
  if (/^-?$/.test(value) || isPlaceholder(value)) return [];
  return [{ range: [first, last + 1], value }];
}

const nameIn = (word?: Word): string =>
  word?.text.slice(word.text.lastIndexOf("/") + 1) ?? "";

function programsIn(words: Word[]): Word[][] {
  const programs: Word[][] = [];
  for (let at = 0; at < words.length; ) {
    while (/^\w+=/.test(words[at]?.text ?? "")) at++;
    const start = at++;
    const [valued, operands = Infinity] = table.WRAPPERS.get(nameIn(words[start])) ?? [];
    for (let left = operands; at < words.length; at++) {
      const text = words[at]?.text ?? "";
      if (!text.startsWith("-") && left-- === 0) break;
      if (/^-\w+$/.test(text) && valued?.includes(text.slice(-1)) && text.length <= 3) at++;
    }
    programs.push(words.slice(start, at));
  }
  return programs;
}

// <<Read the options of a program>>
const ROWS = table.TOOLS.map((row) => ({
  ...row, tools: new RegExp(`^(${row.tools})$`), option: new RegExp(`^(${row.option})`),
}));
const KNOWN_TOOL = new RegExp(`^(${table.TOOLS.map(({ tools }) => tools).join("|")})$`);

function* inOptions([program, ...words]: Word[]): Generator<Credential> {
  const name = nameIn(program);
  if (table.SEARCHES.test(name)) return;
  const rows = (KNOWN_TOOL.test(name) ? ROWS : []).filter((row) =>
    row.tools.test(name) && (!row.with || words.some(({ text }) => text === row.with)));
  for (const [at, word] of words.entries()) {
    const next = words[at + 1];
    const general = table.GENERAL_OPTION.exec(word.text)?.[0];
    if (general?.endsWith("=")) yield* part(word, general.length);
    else if (general && next && !next.text.startsWith("-")) {
      if (!table.ASKS_BY_ITSELF.test(name)) yield* part(next, 0);
    }
    for (const { option, joined, after } of general ? [] : rows) {
      const size = option.exec(word.text)?.[0].length;
      if (size === undefined) continue;
      const [holder, start] = size < word.text.length || joined ? [word, size] : [next, 0];
      if (!holder || (start === 0 && /^--?[a-z]+$/i.test(holder.text))) continue;
      const split = after ? holder.text.indexOf(after, start) + 1 : start;
      if (split > 0 || !after) yield* part(holder, split);
    }
  }
}

// <<Read variables and settings>>
export function isSecretVariable(entry: string): boolean {
  const value = entry.slice(nameOf(entry).length + 1);
  const isSwitch = /^(true|false|yes|no|on|off|0|1)$/i.test(value);
  return isCredential(entry) && !isSwitch && !isPlaceholder(value);
}

function* inSettings(word: Word): Generator<Credential> {
  const [lead] = /^[A-Z_][A-Z\d_]{0,99}=/.exec(word.text) ?? [];
  if (lead && isCredential(`${lead}x`) && isSecretVariable(word.text)) {
    const isLong = word.text.length - lead.length >= 8;
    const saysPassword = /(PASS(WORD|WD|PHRASE)?|_PWD)=/.test(lead);
    if (isLong || saysPassword) yield* part(word, lead.length);
  }
  for (const { index, 0: name } of word.text.matchAll(table.SETTING)) {
    const from = index + name.length;
    const size = word.text.slice(from).search(/[,;&]|$/);
    yield* part(word, from, from + size);
  }
}
