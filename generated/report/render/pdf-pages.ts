// <<file: report/render/pdf-pages.ts>> from appendices/report/render/pdf-pages.lit.md. Generated: do not edit.
import { deflateSync } from "node:zlib";
import PDFDocument from "pdfkit";
import type { WriteReport } from "../document.js";
import { PageDrawing } from "./pdf-drawing.js";
import { PdfTags } from "./pdf-tags.js";
import { Typefaces } from "./pdf-typeface.js";

const PAPER = { a4: [595.28, 841.89], letter: [612, 792] } as const;
export type PaperSize = keyof typeof PAPER;
export const [LEFT, TOP] = [56, 66];

export class PdfPages {
  readonly pdf: PDFKit.PDFDocument;
  readonly faces: Typefaces;
  readonly drawing = new PageDrawing();
  readonly tags: PdfTags;
  /** The current page lies on its side. */
  wide = false;
  private readonly all: { stream: PDFKit.PDFKitReference; late: (() => void)[] }[] = [];

  // <<Open a PDF that is the same on every run>>
  constructor(
    title: string, private readonly paper: PaperSize, private readonly write: WriteReport,
  ) {
    const info = { Title: title, Creator: "forscript", CreationDate: new Date(0) };
    this.pdf = new PDFDocument({
      info, lang: "en", displayTitle: true, tagged: true, pdfVersion: "1.5",
      autoFirstPage: false, font: "",
    });
    Object.defineProperty(this.pdf.info, "CreationDate", { enumerable: false });
    Object.assign(this.pdf, { endMetadata: () => undefined });
    this.faces = new Typefaces(this.pdf);
    this.tags = new PdfTags(this.pdf, this.drawing);
  }

  // <<Turn the page>>
  get count(): number {
    return this.all.length;
  }

  get bottom(): number {
    return this.pdf.page.height - TOP;
  }

  rightEdge(wide: boolean): number {
    return PAPER[this.paper][wide ? 1 : 0] - LEFT;
  }

  turn(wide: boolean): void {
    this.finishPage();
    this.pdf.addPage(
      { size: [...PAPER[this.paper]], layout: wide ? "landscape" : "portrait" },
    );
    this.wide = wide;
    this.tags.beginPage();
    this.all.push({ stream: this.pdf.ref({}), late: [] });
  }

  private finishPage(): void {
    const late = this.all.at(-1)?.stream;
    if (!late) return;
    const { dictionary, content } = this.pdf.page;
    const body = this.pdf.ref({});
    this.tags.unmark();
    this.fill(body);
    Object.assign(this.pdf.page.fonts as object, this.faces.references());
    Object.assign(dictionary.data, { Contents: [content, body, late] });
  }

  // <<Draw what had to wait, and close the file>>
  /** Has `draw` draw on the current page once all pages exist. */
  later(draw: () => void): void {
    this.all.at(-1)?.late.push(draw);
  }

  close(): void {
    this.finishPage();
    for (const { stream, late } of this.all) {
      for (const draw of late) draw();
      this.fill(stream);
    }
    this.tags.close();
    this.pdf.end();
    this.drain();
  }

  private fill(stream: PDFKit.PDFKitReference): void {
    const bytes = this.drawing.take();
    const isShort = bytes.length < 400;
    const data = isShort ? {} : { Filter: "FlateDecode" };
    Object.assign(stream, { compress: false, data });
    stream.end(isShort ? bytes : deflateSync(bytes, { level: 3 }));
    this.drain();
  }

  private drain(): void {
    for (;;) {
      const data = this.pdf.read() as Buffer | null;
      if (!data) return;
      this.write(data);
    }
  }
}
