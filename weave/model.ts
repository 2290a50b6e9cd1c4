// The paper as plain data. Both views print this, so their numbers and indexes agree.

/** A chunk's name, with the number of its first part. */
export interface Name {
  readonly kind: "name";
  readonly name: string;
  readonly number: number;
}

export interface Picture {
  readonly kind: "picture";
  /** A key of `Paper.images`. */
  readonly path: string;
  readonly alt: string;
}

export type Inline =
  | string
  | Name
  | Picture
  | { readonly kind: "code"; readonly text: string }
  /** HTML links it to its definition. In the PDF, the chunk's number beside it is the link. */
  | { readonly kind: "identifier"; readonly text: string; readonly id: string }
  | { readonly kind: "break" }
  | { readonly kind: "em" | "strong" | "s" | "small"; readonly content: Text }
  | { readonly kind: "link"; readonly to: string; readonly content: Text }
  | { readonly kind: "url"; readonly url: string; readonly content: Text }
  /** The page that an anchor is on. HTML has no pages, and prints nothing. */
  | { readonly kind: "page"; readonly of: string };

export type Text = readonly Inline[];

export type Style = "keyword" | "string" | "number" | "comment" | "definition";

export interface Span {
  readonly text: string;
  readonly style?: Style;
  /** For an identifier: its own anchor if this defines it, or else its definition's. */
  readonly id?: string;
  readonly to?: string;
}

export interface Line {
  readonly spans: readonly Span[];
  /** If the line stands for a chunk, the spans hold only its indentation. */
  readonly reference?: Name;
}

/** One numbered part of a chunk. */
export interface Listing {
  readonly kind: "listing";
  readonly id: string;
  readonly number: number;
  readonly name: Name;
  readonly continues: boolean;
  /** Where it is used, its neighbours, and what it becomes. */
  readonly facts: readonly Text[];
  readonly lines: readonly Line[];
  /** "Defines" and "Uses". */
  readonly notes: readonly Text[];
}

export interface Heading {
  readonly kind: "heading";
  readonly id: string;
  /** 1 for a section or an appendix. */
  readonly depth: number;
  /** Such as "3.2" or "B"; empty for an index. */
  readonly number: string;
  /** It opens a part of the paper, which holds the sections and appendices up to the next. */
  readonly isPart?: boolean;
  readonly content: Text;
}

export type Alignment = "left" | "center" | "right";

export interface Table {
  readonly kind: "table";
  readonly alignments: readonly Alignment[];
  /** The first is the head. */
  readonly rows: readonly (readonly Text[])[];
  readonly caption?: Text;
  readonly small?: boolean;
}

export interface Entry {
  readonly id?: string;
  readonly content: Text;
}

export type Block =
  | Heading
  | Listing
  | Table
  | { readonly kind: "paragraph"; readonly content: Text }
  | { readonly kind: "example"; readonly lines: readonly Line[] }
  | { readonly kind: "list"; readonly start?: number; readonly items: readonly Block[][] }
  | { readonly kind: "quote"; readonly blocks: readonly Block[] }
  | { readonly kind: "rule" }
  | { readonly kind: "figure"; readonly picture: Picture; readonly caption: Text }
  | { readonly kind: "index"; readonly groups: readonly { letter: string; entries: Entry[] }[] };

export interface Image {
  readonly type: string;
  readonly bytes: Buffer;
}

export interface Paper {
  readonly title: string;
  readonly digest: string;
  readonly abstract: readonly Block[];
  readonly body: readonly Block[];
  readonly images: ReadonlyMap<string, Image>;
}

/** A view of the paper, and the lines that it holds under each chunk number. */
export interface Rendering {
  readonly bytes: Buffer;
  readonly printed: ReadonlyMap<number, readonly string[]>;
}
