// <<file: secrets/mask.ts>> from appendices/secrets/mask.lit.md. Generated: do not edit.
import { nameOf } from "../format/credentials.js";
import type { Fields } from "../format/events.js";
import { listFields, listOf } from "../format/summary.js";
import type { StyledText } from "../emulator/style.js";
import type { Shown } from "../text/shown.js";
import type { Entry } from "../finder/entry.js";
import {
  isSecretVariable, secretsInEntry, secretsInLine, secretsInWords,
} from "./arguments.js";
import type { Secrets, Where } from "./learn.js";
import { merged, type Range } from "./strings.js";

export const MASK = "[masked]";

export type SecretFinder = Pick<Secrets, "find">;

export function maskText(
  text: string, secrets: SecretFinder, where: Where, by = MASK,
): string {
  return replaced(text, secrets.find(text, where), by);
}

export function replaced(text: string, ranges: readonly Range[], by: string): string {
  return ranges.length === 0 ? text : replaceRanges({ text, spans: [] }, ranges, by).text;
}

// <<Mask an entry>>
export function maskEntry(entry: Entry, secrets: Secrets): [Entry, count: number] {
  const { text, ...rest } = entry;
  const masked = maskStrings(rest, ["cwd", "program", "prompt", "doubt"], secrets, entry);
  if (entry.via) {
    masked.via = entry.via.map((hop) => maskStrings(hop, ["user", "host"], secrets, entry));
  }
  if (text === undefined) return [masked, 0];
  const isSecret = entry.kind === "secret" || entry.mayBeSecret;
  if (isSecret && !secrets.shown && !secrets.isUnmasked(text)) return [masked, 0];
  const found = secrets.find(text, entry, secretsInEntry(entry).map(({ range }) => range));
  return [{ ...masked, text: replaced(text, found, MASK) }, found.length];
}

function maskStrings<Thing extends object>(
  thing: Thing, names: (keyof Thing)[], secrets: Secrets, where: Where,
): { -readonly [Name in keyof Thing]: Thing[Name] } {
  const masked = names.flatMap((name) => {
    const value = thing[name];
    return typeof value === "string" ? [[name, maskText(value, secrets, where)]] : [];
  });
  return { ...thing, ...(Object.fromEntries(masked) as Partial<Thing>) };
}

// <<Mask the facts of a session>>
export function maskEnvironment(
  entries: readonly string[], secrets: SecretFinder, where: Where, by = MASK,
): string[] {
  return entries.map((entry) => {
    const value: Range = [nameOf(entry).length + 1, entry.length];
    const found = secrets.find(entry, where, isSecretVariable(entry) ? [value] : []);
    return replaced(entry, found, by);
  });
}

export function maskWords(
  words: readonly string[], secrets: SecretFinder, where: Where, by = MASK,
): string[] {
  const placed = secretsInWords(words).map(({ range }) => range);
  const shares = shareOut(secrets.find(words.join(" "), where, placed), words, () => 1);
  return words.map((word, at) => replaced(word, shares[at] ?? [], by));
}

export function maskFields(
  fields: Fields, secrets: SecretFinder, where: Where, by = MASK,
): Fields {
  const each = Object.entries(fields).map(
    ([name, value]) => [name, value && maskText(value, secrets, where, by)] as const,
  );
  const argv = maskWords(listOf(fields, "argv"), secrets, where, by);
  return { ...Object.fromEntries(each), ...listFields("argv", argv) };
}

// <<Mask what was shown>>
export function maskItem(
  item: Shown, secrets: Secrets, where: Where,
): [Shown, count: number] {
  if (item.kind === "note") return [item, 0];
  if (item.kind !== "screen") {
    const isDraft = item.kind === "erased" && /edited|redrawn/.test(item.reason);
    const placed = isDraft ? inDraft(item.text, secrets, where) : [];
    const found = secrets.find(item.text, where, placed);
    if (found.length === 0) return [item, 0];
    return [{ ...item, ...replaceRanges(item, found, MASK) }, found.length];
  }
  // <<Mask the rows of a screen>>
  const texts = item.rows.map(({ text }) => text);
  const gap = (text: string): number => (text.length < item.columns ? 1 : 0);
  const lines = texts.map((text) => text + "\n".repeat(gap(text))).join("");
  const inLines = shareOut(secrets.find(lines, where), texts, gap);
  const acrossRows = shareOut(secrets.findStrings(texts.join(""), where), texts, () => 0);
  let count = 0;
  const rows = item.rows.map((row, at) => {
    const found = merged([...(inLines[at] ?? []), ...(acrossRows[at] ?? [])]);
    count += found.length;
    return { ...row, ...replaceRanges(row, found, MASK) };
  });
  return [{ ...item, rows }, count];
}

function inDraft(text: string, secrets: Secrets, where: Where): Range[] {
  const command = text.replace(/^.*?[$#%>] /, (prompt) => " ".repeat(prompt.length));
  const spelled = secretsInLine(command).map(({ range }) => range);
  return [...spelled, ...secrets.findBeginnings(text, where)];
}

// <<Share ranges out among the parts of a text>>
/** `gap` says how many characters were put after a part when they were joined. */
function shareOut(
  ranges: readonly Range[], parts: readonly string[], gap: (part: string) => number,
): Range[][] {
  let [start, next] = [0, 0];
  return parts.map((part) => {
    const [end, share] = [start + part.length, [] as Range[]];
    for (let range; (range = ranges[next]) && range[0] < end; next++) {
      const [from, to] = [Math.max(range[0], start), Math.min(range[1], end)];
      if (from < to) share.push([from - start, to - start]);
      if (range[1] > end) break;
    }
    start = end + gap(part);
    return share;
  });
}

// <<Replace parts of a styled text>>
/** The ranges are in order, and do not overlap. */
export function replaceRanges(
  old: StyledText, ranges: readonly Range[], by: string,
): StyledText {
  let [text, done] = ["", 0];
  for (const [from, to] of ranges) {
    [text, done] = [text + old.text.slice(done, from) + by, to];
  }
  let [next, shift] = [0, 0];
  const moved = (place: number): number => {
    for (let range; (range = ranges[next]) && range[0] < place; next++) {
      if (place < range[1]) return range[0] + shift + by.length;
      shift += by.length - (range[1] - range[0]);
    }
    return place + shift;
  };
  const spans = old.spans
    .map(({ start, end, style }) => ({ start: moved(start), end: moved(end), style }))
    .filter(({ start, end }) => start < end);
  return { text: text + old.text.slice(done), spans };
}
