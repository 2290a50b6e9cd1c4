// <<file: report/pdf-sheets.ts>> from appendices/report-pdf.lit.md. Generated: do not edit.
import { deflateSync } from "node:zlib";
import PDFDocument from "pdfkit";
import { INK, type Write } from "./document.js";
import { Face } from "./pdf-face.js";
import type { Line } from "./pdf-flow.js";

const PAPER = { a4: [595.28, 841.89], letter: [612, 792] };
export type Paper = keyof typeof PAPER;
export const [LEFT, TOP] = [56, 66];

export class Sheets {
  readonly pdf: PDFKit.PDFDocument;
  readonly faces: Readonly<Record<"sans" | "bold" | "mono" | "monoBold", Face>>;
  readonly right: number;
  readonly bottom: number;
  /** How far down the page we are, in points. */
  y = TOP;
  private drawing = "";
  private readonly pages: { stream: PDFKit.PDFKitReference; late: (() => void)[] }[] = [];

  // <<Open a PDF that is the same on every run>>
  constructor(title: string, paper: Paper, private readonly write: Write) {
    const [width = 0, height = 0] = PAPER[paper];
    [this.right, this.bottom] = [width - LEFT, height - TOP];
    const info = { Title: title, Creator: "forscript", CreationDate: new Date(0) };
    const size = [width, height];
    this.pdf = new PDFDocument({ size, info, lang: "en", autoFirstPage: false, font: "" });
    Object.defineProperty(this.pdf.info, "CreationDate", { enumerable: false });
    const face = (name: string): Face => new Face(this.pdf, `DejaVuSans${name}`);
    this.faces = {
      sans: face(""), bold: face("-Bold"), mono: face("Mono"), monoBold: face("Mono-Bold"),
    };
  }

  // <<Turn the page>>
  get count(): number {
    return this.pages.length;
  }

  turn(): void {
    this.finishPage();
    const { page } = this.pdf.addPage();
    const fonts = page.fonts as Record<string, unknown>;
    for (const face of Object.values(this.faces)) fonts[face.id] = face.reference;
    this.pages.push({ stream: this.pdf.ref({}), late: [] });
    this.y = TOP;
  }

  private finishPage(): void {
    const late = this.pages.at(-1)?.stream;
    if (!late) return;
    const { dictionary, content } = this.pdf.page;
    const body = this.pdf.ref({});
    this.fill(body);
    Object.assign(dictionary.data, { Contents: [content, body, late] });
  }

  // <<Draw what had to wait, and close the file>>
  /** Has `draw` draw on the current page once all pages exist. */
  later(draw: () => void): void {
    this.pages.at(-1)?.late.push(draw);
  }

  close(): void {
    this.finishPage();
    for (const { stream, late } of this.pages) {
      for (const draw of late) draw();
      this.fill(stream);
    }
    this.pdf.end();
    this.drain();
  }

  private fill(stream: PDFKit.PDFKitReference): void {
    Object.assign(stream, { compress: false, data: { Filter: "FlateDecode" } });
    stream.end(deflateSync(Buffer.from(this.drawing, "latin1"), { level: 3 }));
    this.drawing = "";
    this.drain();
  }

  private drain(): void {
    for (let data; (data = this.pdf.read() as Buffer | null); ) this.write(data);
  }

  // <<Draw boxes and text>>
  box(x: number, y: number, width: number, height: number, colour: string): void {
    this.drawing += `${paint(colour)} ${n(x)} ${n(y)} ${n(width)} ${n(height)} re f\n`;
  }

  /** Draws a line of text in the band of this height that begins at `y`. */
  text(line: Line, left: number, y: number, height: number): void {
    const base = y + height / 2 + 0.34 * (line[0]?.pen.size ?? 0);
    for (const { pen, x, width } of line) {
      if (pen.background) this.box(left + x, y, width + 0.2, height, pen.background);
    }
    for (const { text, pen, x, width } of line) {
      const { face, size, colour = INK.text } = pen;
      const place = `1 0 ${pen.italic ? 0.18 : 0} -1 ${n(left + x)} ${n(base)} Tm`;
      this.drawing +=
        `BT ${paint(colour)} /${face.id} ${n(size)} Tf ${place} ${face.encode(text)} ET\n`;
      if (pen.underline) this.box(left + x, base + 0.12 * size, width, 0.4, colour);
      if (pen.strike) this.box(left + x, base - 0.3 * size, width, 0.4, colour);
    }
  }
}

// <<Numbers and colours in a drawing>>
function remembering<Key>(spell: (key: Key) => string): (key: Key) => string {
  const known = new Map<Key, string>();
  return (key) => {
    if (known.size > 100_000) known.clear();
    let text = known.get(key);
    if (text === undefined) known.set(key, (text = spell(key)));
    return text;
  };
}

const hundredths = remembering((whole: number) => `${whole / 100}`);
const n = (value: number): string => hundredths(Math.round(value * 100));

const paint = remembering((colour: string) => {
  const rgb = Buffer.from(colour.slice(1), "hex");
  return `${[...rgb].map((value) => (value / 255).toFixed(3)).join(" ")} rg`;
});
