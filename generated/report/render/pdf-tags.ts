// <<file: report/render/pdf-tags.ts>> from appendices/report/render/pdf-tags.lit.md. Generated: do not edit.
import type { PageDrawing } from "./pdf-drawing.js";

export type PdfTag =
  "Document" | "H1" | "H2" | "H3" | "H4" | "P" | "Code" | "Table" | "TR" | "TH" | "TD";
type PdfObject = PDFKit.PDFKitReference;

export class PdfTags {
  private readonly root: PdfObject;
  /** The elements that have begun and not ended, the outermost first. */
  private readonly open: { tag: PdfTag; object: PdfObject; children: unknown[] }[] = [];
  /** For each page, the element that owns each of its numbers. */
  private readonly owners: PdfObject[][] = [];
  /** Whether what is drawn now has a number, or is an artifact. */
  private state: "unmarked" | "marked" | "artifact" = "unmarked";

  constructor(
    private readonly pdf: PDFKit.PDFDocument, private readonly drawing: PageDrawing,
  ) {
    this.root = (pdf as unknown as { getStructTreeRoot(): PdfObject }).getStructTreeRoot();
    this.begin("Document");
    Object.assign(this.root.data, { K: this.open[0]?.object });
  }

  // <<Begin and end an element>>
  /** Says whether a new element began. */
  begin(tag: PdfTag): boolean {
    if (this.state === "artifact" || this.open.at(-1)?.tag === tag) return false;
    this.end("Code");
    this.unmark();
    const [parent, children] = [this.open.at(-1), []];
    const object = this.pdf.ref({ S: tag, P: parent?.object ?? this.root, K: children });
    parent?.children.push(object);
    this.open.push({ tag, object, children });
    return true;
  }

  end(tag: PdfTag): void {
    const element = this.open.at(-1);
    if (element?.tag !== tag) return;
    this.unmark();
    this.open.pop();
    element.object.end(undefined);
    Object.assign(element.object, { data: {} });
  }

  within(tag: PdfTag, draw: () => void): void {
    this.begin(tag);
    draw();
    this.end(tag);
  }

  // <<Give drawn text to an element>>
  /** What is drawn next belongs to the innermost element. */
  mark(): void {
    if (this.state !== "unmarked") return;
    this.drawing.operator(this.nextMark());
    this.state = "marked";
  }

  leaf(tag: PdfTag, draw: () => void): void {
    this.within(tag, () => (this.mark(), draw()));
  }

  reserve(tag: PdfTag, draw: () => void): () => void {
    let mark = "";
    this.within(tag, () => (mark = this.nextMark()));
    return () => (this.drawing.operator(mark), draw(), this.drawing.operator("EMC"));
  }

  artifact(draw: () => void): void {
    this.unmark();
    this.drawing.operator("/Artifact BMC");
    this.state = "artifact";
    draw();
    this.unmark();
  }

  unmark(): void {
    if (this.state !== "unmarked") this.drawing.operator("EMC");
    this.state = "unmarked";
  }

  // <<Tie the tags to the pages>>
  beginPage(): void {
    const key = this.owners.push([]) - 1;
    Object.assign(this.pdf.page.dictionary.data, { StructParents: key, Tabs: "S" });
  }

  private nextMark(): string {
    const [element, owners] = [this.open.at(-1), this.owners.at(-1)];
    if (!element || !owners) throw new Error("text was drawn outside the document");
    const [id, page] = [owners.push(element.object) - 1, this.pdf.page.dictionary];
    const data = element.object.data as { Pg?: unknown };
    data.Pg ??= page;
    element.children.push(data.Pg === page ? id : { Type: "MCR", Pg: page, MCID: id });
    return `/${element.tag}<</MCID ${id}>>BDC`;
  }

  close(): void {
    for (const { tag } of this.open.toReversed()) this.end(tag);
    const Nums = this.owners.flatMap((owners, page) => [page, owners]);
    Object.assign(
      this.root.data, { ParentTree: { Nums }, ParentTreeNextKey: Nums.length / 2 },
    );
  }
}
