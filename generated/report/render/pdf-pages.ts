// <<file: report/render/pdf-pages.ts>> from appendices/report/render/pdf-pages.lit.md. Generated: do not edit.
import { deflateSync } from "node:zlib";
import PDFDocument from "pdfkit";
import type { WriteReport } from "../document.js";
import { PageDrawing } from "./pdf-drawing.js";
import { Typeface } from "./pdf-typeface.js";

const PAPER = { a4: [595.28, 841.89], letter: [612, 792] };
export type PaperSize = keyof typeof PAPER;
export const [LEFT, TOP] = [56, 66];

export class PdfPages {
  readonly pdf: PDFKit.PDFDocument;
  readonly faces: Readonly<Record<"sans" | "bold" | "mono" | "monoBold", Typeface>>;
  readonly right: number;
  readonly bottom: number;
  /** How far down the page we are, in points. */
  y = TOP;
  readonly drawing = new PageDrawing();
  private readonly all: { stream: PDFKit.PDFKitReference; late: (() => void)[] }[] = [];

  // <<Open a PDF that is the same on every run>>
  constructor(title: string, paper: PaperSize, private readonly write: WriteReport) {
    const [width = 0, height = 0] = PAPER[paper];
    [this.right, this.bottom] = [width - LEFT, height - TOP];
    const info = { Title: title, Creator: "forscript", CreationDate: new Date(0) };
    const size = [width, height];
    this.pdf = new PDFDocument({ size, info, lang: "en", autoFirstPage: false, font: "" });
    Object.defineProperty(this.pdf.info, "CreationDate", { enumerable: false });
    const face = (name: string): Typeface => new Typeface(this.pdf, `DejaVuSans${name}`);
    this.faces = {
      sans: face(""), bold: face("-Bold"), mono: face("Mono"), monoBold: face("Mono-Bold"),
    };
  }

  // <<Turn the page>>
  get count(): number {
    return this.all.length;
  }

  turn(): void {
    this.finishPage();
    const { page } = this.pdf.addPage();
    const fonts = page.fonts as Record<string, unknown>;
    for (const face of Object.values(this.faces)) fonts[face.id] = face.reference;
    this.all.push({ stream: this.pdf.ref({}), late: [] });
    this.y = TOP;
  }

  private finishPage(): void {
    const late = this.all.at(-1)?.stream;
    if (!late) return;
    const { dictionary, content } = this.pdf.page;
    const body = this.pdf.ref({});
    this.fill(body);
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
    this.pdf.end();
    this.drain();
  }

  private fill(stream: PDFKit.PDFKitReference): void {
    const bytes = this.drawing.take();
    const isShort = bytes.length < 400;
    const data = isShort ? {} : { Filter: "FlateDecode" };
    Object.assign(stream, { compress: false, data });
    stream.end(isShort ? Buffer.from(bytes) : deflateSync(bytes, { level: 3 }));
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
