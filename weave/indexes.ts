import type { Program } from "../tangle/program.js";
import type { Block, Entry, Inline, Text } from "./model.js";
import type { Placement } from "./placement.js";
import type { Identifier } from "./symbols.js";
import * as text from "./text.js";

const { append, backHeading, chunkId, chunkLink, chunkLinks, code, joined, paragraph } = text;

export const entryId = ({ id }: Identifier): string => `index-${id}`;

export function mention({ name, id }: Identifier): Inline {
  return { kind: "identifier", text: name, id };
}

const sortKey = (name: string): string =>
  name
    .normalize("NFD")
    .toLowerCase()
    .replace(/^[^\p{L}\p{N}]+/u, "");
const order = (a: string, b: string): number => (a < b ? -1 : a > b ? 1 : 0);

/** Not the locale's order, which would differ between machines. */
export function alphabetical(a: { name: string }, b: { name: string }): number {
  return order(sortKey(a.name), sortKey(b.name)) || order(a.name, b.name);
}

export function lettered<T extends { name: string }>(
  items: T[],
  entryOf: (item: T) => Entry,
): Block {
  const groups = new Map<string, Entry[]>();
  for (const item of items.toSorted(alphabetical)) {
    const [letter = "#"] = /^\p{L}/u.exec(sortKey(item.name).toUpperCase()) ?? [];
    append(groups, letter, entryOf(item));
  }
  return { kind: "index", groups: [...groups].map(([letter, entries]) => ({ letter, entries })) };
}

const page = (number: number): Inline => ({ kind: "page", of: chunkId(number) });
const usedIn = (numbers: readonly number[]): Text =>
  numbers.length > 0 ? ["; used in\u00a0", ...chunkLinks(numbers)] : [];

/** Writes consecutive numbers as "52–64". */
function chunkRanges(numbers: readonly number[]): Text {
  const all = new Set(numbers.toSorted((a, b) => a - b));
  const ranges = [...all]
    .filter((number) => !all.has(number - 1))
    .map((first): Text => {
      let last = first;
      while (all.has(last + 1)) last++;
      return last > first ? [chunkLink(first), "–", chunkLink(last)] : [chunkLink(first)];
    });
  return joined(ranges);
}

export function fileIndex({ chunks, files }: Program): Block[] {
  const roots = new Map([...chunks.values()].map((chunk) => [chunk.path, chunk.parts[0].number]));
  const rows = files.map(({ path, lines }): Text[] => {
    const root = roots.get(path) ?? 0;
    const others = lines.map(({ part }) => part.number).filter((number) => number !== root);
    return [[code(path)], [`${lines.length}`], [chunkLink(root), page(root)], chunkRanges(others)];
  });
  const head = [["File"], ["Lines"], ["Root chunk"], ["Other chunks"]];
  const alignments = ["left", "right", "left", "left"] as const;
  return [
    backHeading("files", "Index of files"),
    paragraph("The files in ", code("generated/"), ", and the chunks that each is made of."),
    { kind: "table", alignments, rows: [head, ...rows], small: true },
  ];
}

export function chunkIndex({ chunks }: Program, { users }: Placement): Block[] {
  const index = lettered([...chunks.values()], ({ name, parts: [{ number }, ...rest] }) => {
    const later = joined(rest.map((part) => [chunkLink(part.number), page(part.number)]));
    const continued = rest.length > 0 ? ["; continued in ", ...later] : [];
    const uses = usedIn(users.get(name) ?? []);
    return { content: [{ kind: "name", name, number }, page(number), ...continued, ...uses] };
  });
  return [
    backHeading("chunks", "Index of chunks"),
    paragraph(
      "Each chunk’s name carries the number of its first part. A part’s own number, by which it ",
      "is cited, stands before its header. The generated lines that a header gives include those ",
      "of the chunks that the part refers to.",
    ),
    index,
  ];
}

export function identifierIndex(identifiers: readonly Identifier[]): Block[] {
  const index = lettered([...identifiers], (one) => ({
    id: entryId(one),
    content: [
      mention(one),
      " ",
      { kind: "small", content: [`${one.what} ${one.owner || one.path}`] },
      " ",
      { kind: "strong", content: [chunkLink(one.definedIn)] },
      page(one.definedIn),
      ...usedIn([...one.usedIn]),
    ],
  }));
  return [
    backHeading("identifiers", "Index of identifiers"),
    paragraph(
      "The bold number is the chunk that defines the name. This index and the notes under the ",
      "chunks come from the TypeScript compiler’s symbols. They list all that is declared at the ",
      "top of a file, the members of classes and named types, and each local name that another ",
      "chunk uses. An import alone does not count as a use. Under “Uses”, the number ",
      "after a name is the chunk that defines it.",
    ),
    index,
  ];
}
