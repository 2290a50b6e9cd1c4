import type { Token } from "markdown-it";
import type { Document } from "../tangle/document.js";

export interface Section {
  readonly id: string;
  readonly role: "title" | "abstract" | "part" | "section" | "appendix";
  readonly title: string;
  readonly depth: number;
  readonly number: string;
  readonly file: string;
  /** What follows `#` in a link to it. */
  readonly anchor: string;
}

/** The sections in order, by the token that opens the heading. */
export type Outline = ReadonlyMap<Token, Section>;

export function titleOf(inline: Token | undefined): string {
  const words = (inline?.children ?? []).map(({ type, content }) =>
    type === "softbreak" ? " " : type === "image" ? "" : content,
  );
  return words.join("");
}

/** Gives each title of one file the anchor that GitHub gives it. */
export function anchorMaker(): (title: string) => string {
  const taken = new Set<string>();
  return (title) => {
    const slug = title
      .toLowerCase()
      .replace(/[^\p{L}\p{M}\p{N}_ -]/gu, "")
      .replaceAll(" ", "-");
    let anchor = slug;
    for (let count = 1; taken.has(anchor); count++) anchor = `${slug}-${count}`;
    taken.add(anchor);
    return anchor;
  };
}

/** A, B, ..., Z, AA, AB, ... */
function letters(count: number): string {
  if (count === 0) return "";
  return letters(Math.floor((count - 1) / 26)) + String.fromCharCode(65 + ((count - 1) % 26));
}

class Numbering {
  private open: { level: number; number: string; children: number }[] = [];
  private sections = 0;
  private appendices = 0;
  private inAppendix = false;

  part(): Pick<Section, "role" | "depth" | "number"> {
    this.open = [];
    return { role: "part", depth: 1, number: "" };
  }

  /** A heading belongs to the nearest earlier one with fewer `#`. */
  next(level: number, inMain: boolean): Pick<Section, "role" | "depth" | "number"> {
    if (inMain && this.inAppendix) this.open = [];
    this.open = this.open.filter((outer) => outer.level < level);
    const parent = this.open.at(-1);
    const isAppendix = level === 1 && !inMain;
    if (!parent) this.inAppendix = isAppendix;
    let number: string;
    if (parent) number = `${parent.number}.${++parent.children}`;
    else number = isAppendix ? letters(++this.appendices) : `${++this.sections}`;
    const depth = this.open.push({ level, number, children: 0 });
    return { role: isAppendix ? "appendix" : "section", depth, number };
  }
}

export function outlineOf({ blocks, sources }: Document): Outline {
  const outline = new Map<Token, Section>();
  const anchors = new Map(sources.map(({ path }) => [path, anchorMaker()]));
  const unique = anchorMaker();
  const numbering = new Numbering();
  let inFront = true;
  blocks.forEach(({ token, file, nesting }, index) => {
    if (token.type !== "heading_open") return;
    // A file that an appendix includes is a section of that appendix.
    const level = Number(token.tag.slice(1)) + Math.max(0, nesting - 1);
    const title = titleOf(blocks[index + 1]?.token);
    const inMain = file === sources[0]?.path;
    const isTitle = outline.size === 0 && level === 1;
    inFront &&= inMain && token.level === 0 && (isTitle || /^abstract$/i.test(title));
    const place = inFront
      ? ({ role: isTitle ? "title" : "abstract", depth: 0, number: "" } as const)
      : inMain && level === 1 && /^Part \w+:/.test(title)
        ? numbering.part()
        : numbering.next(level, inMain);
    const id = inFront ? place.role : `section-${unique(title)}`;
    outline.set(token, { ...place, id, title, file, anchor: anchors.get(file)?.(title) ?? "" });
  });
  return outline;
}
