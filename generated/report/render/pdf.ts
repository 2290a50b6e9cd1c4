// <<file: report/render/pdf.ts>> from appendices/report/render/pdf.lit.md. Generated: do not edit.
import { harmless } from "../../format/text.js";
import {
  type ReportBlock, type ReportDocument, type Fact, INDEX_COLUMNS, INK, type PageMargin,
  type FrameRole, type FrameRow, TINT, type WriteReport,
} from "../document.js";
import type { PageDrawing } from "./pdf-drawing.js";
import { flow, type PdfLine, type PdfPen, type PenText, widthOf } from "./pdf-lines.js";
import { LEFT, type PaperSize, PdfPages, TOP } from "./pdf-pages.js";

// <<The measures of a page>>
type BlockOf<T extends ReportBlock["type"]> = Extract<ReportBlock, { type: T }>;
/** Where the bar of a frame stands, and where the values of facts begin. */
const [BAR, VALUES] = [LEFT + 46, LEFT + 100];
const LEADING = { typed: 1.6, output: 1.28, screen: 1.17 };
const FAINT = "#e4e8ec";
export function writePdf(
  document: ReportDocument, write: WriteReport, paper: PaperSize,
): void {
  const pages = new PdfPages(harmless(document.title), paper, write);
  const layout = new PdfLayout(pages, document.margin);
  for (const block of document.blocks) layout.set(block);
  pages.close();
}

class PdfLayout {
  // <<What the layout remembers>>
  private previous: ReportBlock | undefined;
  /** The entry that the next lines belong to. */
  private entry: BlockOf<"entry"> | undefined;
  private readonly pageOfEntry = new Map<number, number>();
  private chapter: PDFKit.PDFOutline | undefined;
  private readonly drawing: PageDrawing;
  private digest: string;

  constructor(private readonly pages: PdfPages, private readonly margin: PageMargin) {
    this.drawing = pages.drawing;
    this.digest = margin.digest;
    this.turn();
  }
  // <<Set one block>>
  set(block: ReportBlock): void {
    switch (block.type) {
      case "title":
        this.prose([[block.text, this.pen("bold", 19, INK.accent)]], LEFT, 2);
        this.prose([[block.subtitle, this.pen("sans", 9.5, INK.muted)]], LEFT, 8);
        break;
      case "paragraph": this.prose([[block.text, this.pen("sans", 8.5)]], LEFT, 5); break;
      case "remark":
        this.pages.y += 3;
        this.prose(
          [[block.text, this.pen("sans", 7, INK.muted)]], this.entry ? BAR : LEFT, 4,
        );
        break;
      case "facts":
        for (const fact of block.facts) this.fact(fact);
        this.pages.y += 5;
        break;
      case "script": this.script(block.lines); break;
      case "heading": this.heading(block); break;
      case "notice": this.notice(block); break;
      case "index": this.indexRow(block); break;
      case "entry": this.entryHead(block); break;
      case "frame": this.frame(block); break;
      case "signature": this.signature(block); break;
    }
    this.previous = block;
  }
  // <<Make room, on a new page if need be>>
  private need(height: number): boolean {
    const full = this.pages.y + height > this.pages.bottom && this.pages.y > TOP;
    if (full) this.turn();
    return full;
  }

  private turn(): void {
    const { drawing, pages, margin, digest } = this;
    pages.turn();
    const [page, pen, foot] = [
      pages.count, this.pen("sans", 7.5, INK.muted), pages.bottom + 18,
    ];
    this.hairline(TOP - 16, INK.rule);
    this.hairline(foot - 2, INK.rule);
    const [name = [], more] = flow([[margin.case, pen]], pages.right - LEFT - 130, "any");
    drawing.text(name, LEFT, TOP - 30, 12);
    if (more) drawing.text(this.line("[…]", pen), LEFT + widthOf(name), TOP - 30, 12);
    this.flushRight(margin.verdict, pen, pages.right, TOP - 30, 12);
    pages.later(() => {
      drawing.text(this.line(digest, pen), LEFT, foot, 12);
      this.flushRight(`Page ${page} of ${pages.count}`, pen, pages.right, foot, 12);
    });
    if (this.entry) this.aside(`Entry ${this.entry.number}, continued`);
  }

  // <<Set lines of our own words>>
  private pen(
    face: keyof PdfPages["faces"], size: number, colour: string = INK.text,
  ): PdfPen {
    return { face: this.pages.faces[face], size, colour };
  }

  private line(text: string, pen: PdfPen): PdfLine {
    return flow([[text, pen]], Infinity, "any")[0] ?? [];
  }

  private flushRight(
    text: string, pen: PdfPen, right: number, y: number, height: number,
  ): void {
    const line = this.line(text, pen);
    this.drawing.text(line, right - widthOf(line), y, height);
  }

  private hairline(y: number, colour: string, thickness = 0.4): void {
    this.drawing.box(LEFT, y, this.pages.right - LEFT, thickness, colour);
  }

  private hairlineBelow(distance: number, colour: string): void {
    this.pages.y += distance;
    this.hairline(this.pages.y, colour);
  }

  private prose(pieces: readonly PenText[], left: number, after: number): void {
    const height = 1.4 * (pieces[0]?.[1].size ?? 0);
    for (const line of flow(pieces, this.pages.right - left, "words")) {
      this.need(height);
      this.drawing.text(line, left, this.pages.y, height);
      this.pages.y += height;
    }
    this.pages.y += after;
  }

  // <<Set a heading or a notice>>
  private heading({ level, text, digest }: BlockOf<"heading">): void {
    const { pages } = this;
    this.entry = undefined;
    const wanted = digest ?? (level === 1 ? this.margin.digest : this.digest);
    const otherFile = digest !== undefined && this.digest !== this.margin.digest;
    const turn = otherFile && wanted !== this.digest;
    this.digest = wanted;
    if (turn) this.turn();
    else if (!this.need(level === 1 ? 100 : 75)) pages.y += level === 1 ? 11 : 7;
    const bookmark = (level === 2 && this.chapter) || pages.pdf.outline;
    const item = bookmark.addItem(harmless(text));
    if (level === 1) this.chapter = item;
    this.prose([[text, this.pen("bold", level === 1 ? 11.5 : 9, INK.accent)]], LEFT, 2);
    if (level === 1) this.hairline(pages.y, INK.accent, 0.8);
    pages.y += level === 1 ? 5 : 0;
  }

  private notice({ tone, title, lines }: BlockOf<"notice">): void {
    const { drawing, pages } = this;
    const set = (text: string, pen: PdfPen): PdfLine[] =>
      flow([[text, pen]], pages.right - LEFT - 24, "words");
    const body = lines.flatMap((text) => set(text, this.pen("sans", 8.5)));
    for (const line of [[], ...set(title, this.pen("bold", 10.5, INK[tone])), ...body, []]) {
      const height = 1.45 * (line[0]?.pen.size ?? 4);
      this.need(height);
      drawing.box(LEFT, pages.y, pages.right - LEFT, height + 0.5, TINT[tone]);
      drawing.box(LEFT, pages.y, 4, height + 0.5, INK[tone]);
      drawing.text(line, LEFT + 14, pages.y, height);
      pages.y += height;
    }
    pages.y += 5;
  }

  // <<Set a fact>>
  private fact({ label, value, exact, note }: Fact): void {
    const { drawing, pages } = this;
    const pieces: PenText[] = [[value, exact ? this.pen("mono", 8) : this.pen("sans", 8.5)]];
    if (note) pieces.push([`   ${note}`, this.pen("sans", 7, INK.muted)]);
    const lines = flow(pieces, pages.right - VALUES, "words");
    this.need(11.5 * Math.min(lines.length, 4) + 3);
    pages.y += 1.4;
    drawing.text(this.line(label, this.pen("sans", 8, INK.muted)), LEFT, pages.y, 11.5);
    for (const line of lines) {
      this.need(11.5);
      drawing.text(line, VALUES, pages.y, 11.5);
      pages.y += 11.5;
    }
    this.hairlineBelow(1.4, FAINT);
  }

  // <<Set a row of the table of commands>>
  private indexRow({ number, cells, text }: BlockOf<"index">): void {
    const { drawing, pages } = this;
    const [plain, bold] = [this.pen("sans", 7), this.pen("bold", 7)];
    const columns = [28, 110, 152, 185, 209].map((x) => LEFT + x);
    const row = ([first = "", ...rest]: readonly string[], pen: PdfPen): void => {
      this.flushRight(first, pen, LEFT + 20, pages.y, 10);
      rest.forEach((cell, at) =>
        drawing.text(this.line(cell, pen), columns[at] ?? 0, pages.y, 10),
      );
    };
    const left = columns.at(-1) ?? 0;
    const lines = flow([[text, this.pen("mono", 7)]], pages.right - left - 26, "any");
    const first = this.previous?.type !== "index";
    if (this.need(10 * lines.length + (first ? 18 : 4)) || first) {
      row([...INDEX_COLUMNS, "Text"], bold);
      this.flushRight("Page", bold, pages.right, pages.y, 10);
      this.hairlineBelow(12, INK.accent);
    }
    pages.y += 1.8;
    const { y } = pages;
    row([`${number}`, ...cells], plain);
    lines.forEach((line, at) => drawing.text(line, left, y + 10 * at, 10));
    const page = (): string => `${this.pageOfEntry.get(number)}`;
    pages.later(() => this.flushRight(page(), plain, pages.right, y, 10));
    this.hairlineBelow(10 * lines.length + 1.8, FAINT);
  }

  // <<Set the head of an entry>>
  private entryHead(entry: BlockOf<"entry">): void {
    const { pages } = this;
    this.entry = undefined;
    if (!this.need(72)) pages.y += 10;
    this.entry = entry;
    this.pageOfEntry.set(entry.number, pages.count);
    const bold = this.pen("bold", 8.5, INK.accent);
    this.flushRight(`${entry.number}`, bold, BAR - 5, pages.y, 1.4 * bold.size);
    this.prose([[entry.title, bold], [`   ${entry.when}`, this.pen("sans", 7.5)]], BAR, 0);
    const facts = entry.facts.flatMap(({ label, value, exact }, at): PenText[] => [
      [`${at > 0 ? "    " : ""}${label} `, this.pen("sans", 6.8, INK.muted)],
      [value, this.pen(exact ? "mono" : "sans", 6.8)],
    ]);
    this.prose(facts, BAR, 2.5);
  }

  // <<Set a frame>>
  private frame({ role, rows }: BlockOf<"frame">): void {
    let size = role === "typed" ? 8 : 7.5;
    if (role === "screen") {
      const room = this.pages.right - BAR - 10;
      const widths = rows.map((row) =>
        "aside" in row
          ? 0
          : widthOf(flow(this.piecesOf(row, role, 1), Infinity, "any")[0] ?? []),
      );
      size = Math.max(4, Math.min(7, Math.floor((10 * room) / Math.max(...widths)) / 10));
      this.need(Math.min(LEADING.screen * size * rows.length + 24, 500));
    }
    for (const row of rows) {
      if ("aside" in row) this.aside(row.aside);
      else this.frameRow(row, role, size);
    }
    if (role === "screen") this.pages.y += 4;
  }

  private aside(text: string): void {
    this.need(24);
    this.pages.y += 2.5;
    this.prose([[text, { ...this.pen("sans", 7, INK.muted), italic: true }]], BAR, 2.5);
  }

  private piecesOf(
    { runs }: Exclude<FrameRow, { aside: string }>, role: FrameRole, size: number,
  ): PenText[] {
    const { mono, monoBold } = this.pages.faces;
    return runs.map(({ text, style }) => {
      const { bold, colour, background, italic, underline, strike } = style;
      const face =
        (bold || role === "typed") && monoBold.spell(text) === text ? monoBold : mono;
      return [text, { face, size, colour, background, italic, underline, strike }];
    });
  }

  private frameRow(
    row: Exclude<FrameRow, { aside: string }>, role: FrameRole, size: number,
  ): void {
    const { drawing, pages } = this;
    const height = size * LEADING[role];
    const ruled = row.flagged ? INK.warning : role === "typed" ? INK.accent : "#8c97a3";
    const pen = row.flagged
      ? this.pen("bold", 6, INK.warning)
      : this.pen("sans", 6, INK.muted);
    let { label } = row;
    const pieces = this.piecesOf(row, role, size);
    for (const line of flow(pieces, pages.right - BAR - 10, "any")) {
      this.need(height);
      const { y, right } = pages;
      drawing.box(BAR, y, right - BAR, height + 0.4, row.flagged ? INK.flagged : INK[role]);
      drawing.box(BAR, y, 1.8, height + 0.4, ruled);
      if (label) this.flushRight(label, pen, BAR - 5, y, height);
      drawing.text(line, BAR + 7, y, height);
      pages.y += height;
      label = "↳";
    }
  }

  // <<Set a script, and the signature block>>
  private script(lines: readonly string[]): void {
    const room = this.pages.right - LEFT - 10;
    for (const text of lines) {
      const natural = widthOf(this.line(text, this.pen("mono", 1)));
      const size = Math.max(4, Math.min(7, Math.floor((10 * room) / natural) / 10));
      for (const line of flow([[text, this.pen("mono", size)]], room, "any")) {
        this.need(9.5);
        this.drawing.text(line, LEFT + 10, this.pages.y, 9.5);
        this.pages.y += 9.5;
      }
    }
    this.pages.y += 6;
  }

  private signature({ heading, text, blanks }: BlockOf<"signature">): void {
    const { drawing, pages } = this;
    this.need(165);
    this.heading({ type: "heading", level: 1, text: heading });
    this.prose([[text, this.pen("sans", 8.5)]], LEFT, 0);
    const half = (pages.right - LEFT) / 2;
    blanks.forEach((label, at) => {
      if (at % 2 === 0) pages.y += this.need(56) ? 30 : 42;
      const x = LEFT + (at % 2) * (half + 12);
      drawing.box(x, pages.y, half - 12, 0.5, INK.text);
      drawing.text(this.line(label, this.pen("sans", 7.5, INK.muted)), x, pages.y + 1, 12);
    });
  }
}
