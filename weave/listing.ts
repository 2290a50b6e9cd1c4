import type { CodeLine, Part } from "../tangle/document.js";
import { where } from "../tangle/problems.js";
import type { Program } from "../tangle/program.js";
import { alphabetical, entryId, mention } from "./indexes.js";
import type { Inline, Line, Listing, Name, Text } from "./model.js";
import type { Placement, Stretch } from "./placement.js";
import type { Identifier, Symbols } from "./symbols.js";
import { append, chunkId, chunkLink, chunkLinks, code, joined, link } from "./text.js";

/** Longer lists of uses are left to the index. */
const MOST_USES = 6;

function stretchText({ path, first, last }: Stretch): Text {
  return [`${path}:${first}${last > first ? `–${last}` : ""}`];
}

function usesOf(identifier: Identifier): Text {
  const { size } = identifier.usedIn;
  if (size === 0) return [];
  if (size <= MOST_USES) return [" (used in\u00a0", ...chunkLinks(identifier.usedIn), ")"];
  return [" (used in\u00a0", link(entryId(identifier), `${size}\u00a0chunks`), ")"];
}

/** One note. Two names that are spelt alike are told apart by their owners. */
function note(label: string, list: Identifier[], after: (one: Identifier) => Text): Text[] {
  const items = list.toSorted(alphabetical).map((one, index, all): Text => {
    const isShared = [all[index - 1], all[index + 1]].some((other) => other?.name === one.name);
    const owner: Inline[] = isShared && one.owner ? [" of ", code(one.owner)] : [];
    return [mention(one), ...owner, ...after(one)];
  });
  return items.length > 0 ? [[{ kind: "em", content: [label] }, " ", ...joined(items), "."]] : [];
}

/** Gives each part its header, its coloured lines and its notes. */
export class Listings {
  private readonly defined = new Map<number, Identifier[]>();
  private readonly used = new Map<number, Identifier[]>();

  constructor(
    private readonly program: Program,
    private readonly placement: Placement,
    private readonly symbols: Symbols,
  ) {
    for (const identifier of symbols.identifiers) {
      append(this.defined, identifier.definedIn, identifier);
      for (const number of identifier.usedIn) append(this.used, number, identifier);
    }
  }

  of(part: Part): Listing {
    const { number, continues } = part;
    const definition = ({ definedIn }: Identifier): Text => ["\u00a0", chunkLink(definedIn)];
    return {
      kind: "listing",
      id: chunkId(number),
      number,
      name: this.name(part.name),
      continues,
      facts: this.facts(part),
      lines: part.lines.map((line) => this.line(line)),
      notes: [
        ...note("Defines", this.defined.get(number) ?? [], usesOf),
        ...note("Uses", this.used.get(number) ?? [], definition),
      ],
    };
  }

  private name(name: string): Name {
    return { kind: "name", name, number: this.program.chunks.get(name)?.parts[0].number ?? 0 };
  }

  private facts(part: Part): Text[] {
    const parts = this.program.chunks.get(part.name)?.parts ?? [part];
    const index = parts.indexOf(part);
    const neighbour = (label: string, other: Part | undefined): Text[] =>
      other ? [[label, chunkLink(other.number)]] : [];
    const users = this.placement.users.get(part.name);
    return [
      ...(users ? [["used in ", ...chunkLinks(users)]] : []),
      ...neighbour("previous ", parts[index - 1]),
      ...neighbour("next ", parts[index + 1]),
      ...(this.placement.stretches.get(part)?.map(stretchText) ?? [["no lines"]]),
    ];
  }

  private line(line: CodeLine): Line {
    const { reference } = line;
    if (!reference) return { spans: this.symbols.spans.get(where(line)) ?? [] };
    return { spans: [{ text: reference.indent }], reference: this.name(reference.name) };
  }
}
