// <<file: report/render/pdf-layout.ts>> from appendices/report/render/pdf-layout.lit.md. Generated: do not edit.
import { type BlockOf, INK, type ReportDocument } from "../document.js";
import type { PageDrawing } from "./pdf-drawing.js";
import { flow, type PdfLine, type PdfPen, type PenText, widthOfLine } from "./pdf-lines.js";
import { LEFT, type PdfPages, TOP } from "./pdf-pages.js";
import type { PdfTag, PdfTags } from "./pdf-tags.js";
import type { TypefaceName } from "./pdf-typeface.js";

export const BAR = LEFT + 46;

export class PdfLayout {
  readonly drawing: PageDrawing;
  readonly tags: PdfTags;
  y = TOP;
  /** What is being set needs a page that lies on its side. */
  wide = false;
  outputSize = 0;
  /** The entry that the next lines belong to. */
  entry: BlockOf<"entry"> | undefined;
  readonly pageOfEntry = new Map<number, number>();
  /** The bookmark of the current part. */
  part: PDFKit.PDFOutline | undefined;
  digest: string;

  constructor(readonly pages: PdfPages, readonly document: ReportDocument) {
    [this.drawing, this.tags] = [pages.drawing, pages.tags];
    this.digest = document.margin.digest;
    this.turn();
  }

  // <<Make room, on a new page if need be>>
  get right(): number {
    return this.pages.rightEdge(this.wide);
  }

  /** Says whether it turned the page. */
  need(height: number): boolean {
    const isFull = this.y + height > this.pages.bottom && this.y > TOP;
    const turns = isFull || (this.wide && !this.pages.wide);
    if (turns) this.turn();
    return turns;
  }

  turn(): void {
    const { drawing, pages, digest, entry, right, document: { margin } } = this;
    pages.turn(this.wide);
    const [page, foot] = [pages.count, pages.bottom + 18];
    const pen = this.pen("sans", 7.5, "muted");
    for (const y of [TOP - 16, foot - 2]) {
      drawing.box(LEFT, y, right - LEFT, 0.4, INK.hairline);
    }
    this.tags.artifact(() => {
      const room = right - LEFT - 30 - widthOfLine(this.line(margin.verdict, pen));
      const [name = [], more] = flow([[margin.case, pen]], room, "any");
      drawing.text(name, LEFT, TOP - 30, 12);
      if (more) drawing.text(this.line("[…]", pen), LEFT + widthOfLine(name), TOP - 30, 12);
      this.flushRight(margin.verdict, pen, right, TOP - 30, 12);
      if (!entry) return;
      const what = entry.number ? `Entry ${entry.number}` : entry.title;
      const text = `${what}, continued${entry.caution ? `. ${entry.caution}` : ""}`;
      const ink = this.pen("sans", 7, entry.caution ? "warning" : "muted");
      drawing.text(this.line(text, { ...ink, italic: true }), BAR, TOP, 10);
    });
    pages.later(() => this.tags.artifact(() => {
      drawing.text(this.line(digest, pen), LEFT, foot, 12);
      this.flushRight(`Page ${page} of ${pages.count}`, pen, right, foot, 12);
    }));
    this.y = entry ? TOP + 14 : TOP;
  }

  // <<Set lines of our own words>>
  pen(face: TypefaceName, size: number, ink: keyof typeof INK = "text"): PdfPen {
    return { face: this.pages.faces.get(face), size, colour: INK[ink] };
  }

  line(text: string, pen: PdfPen): PdfLine {
    return flow([[text, pen]], Infinity, "any")[0] ?? [];
  }

  flushRight(text: string, pen: PdfPen, right: number, y: number, height: number): void {
    const line = this.line(text, pen);
    this.drawing.text(line, right - widthOfLine(line), y, height);
  }

  hairline(distance: number, colour: string, thickness = 0.4): void {
    this.y += distance;
    this.drawing.box(LEFT, this.y, this.right - LEFT, thickness, colour);
  }

  lines(lines: readonly PdfLine[], left: number, height: number): void {
    for (const line of lines) {
      this.need(height);
      this.tags.mark();
      this.drawing.text(line, left, this.y, height);
      this.y += height;
    }
  }

  prose(tag: PdfTag, pieces: readonly PenText[], left: number, after: number): void {
    const lines = flow(pieces, this.right - left, "words");
    this.tags.within(tag, () => this.lines(lines, left, 1.4 * (pieces[0]?.[1].size ?? 0)));
    this.y += after;
  }
}
