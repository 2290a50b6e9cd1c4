import type { Block, Heading, Inline, Name, Text } from "./model.js";

export const code = (text: string): Inline => ({ kind: "code", text });
export const link = (to: string, ...content: Text): Inline => ({ kind: "link", to, content });
export const paragraph = (...content: Text): Block => ({ kind: "paragraph", content });

export const chunkId = (number: number): string => `chunk-${number}`;
export const chunkLink = (number: number): Inline => link(chunkId(number), `${number}`);

export function joined(items: readonly Text[], separator = ", "): Inline[] {
  return items.flatMap((item, index) => (index === 0 ? item : [separator, ...item]));
}

export function chunkLinks(numbers: Iterable<number>): Inline[] {
  return joined([...new Set(numbers)].sort((a, b) => a - b).map((number) => [chunkLink(number)]));
}

/** The heading of a part of the paper that the weaver writes. */
export function backHeading(id: string, title: string): Heading {
  return { kind: "heading", id, depth: 1, number: "", content: [title] };
}

export function nameText({ name, number }: Omit<Name, "kind">): string {
  return `⟨${name} ${number}⟩`;
}

export function plain(text: Text): string {
  const of = (inline: Inline): string => {
    if (typeof inline === "string") return inline;
    if ("content" in inline) return plain(inline.content);
    if (inline.kind === "name") return nameText(inline);
    if ("text" in inline) return inline.text;
    return inline.kind === "break" ? " " : "";
  };
  return text.map(of).join("");
}

/** Curls apostrophes, and quotation marks that pair up around words. */
export function curl(text: string): string {
  return text
    .replace(/(?<=^|\s|\s\()"(?=\S)([^"]*[^\s"])"(?![\p{L}\p{N}])/gu, "“$1”")
    .replace(/(?<=^|\s|\s\()'(?=\S)([^']*[^\s'])'(?![\p{L}\p{N}])/gu, "‘$1’")
    .replace(/(?<=\p{L})'(?=\p{L})|(?<=s)'(?=\s)|^'(?=s\b)/gu, "’");
}

/** Splits "Name: what it is" for a title page. */
export function titleLines(title: string): [main: string, rest: string] {
  const colon = title.indexOf(": ");
  return colon < 0 ? [title, ""] : [title.slice(0, colon), title.slice(colon + 2)];
}

export function append<K, V>(lists: Map<K, V[]>, key: K, value: V): void {
  const list = lists.get(key);
  if (list) list.push(value);
  else lists.set(key, [value]);
}
