// <<file: terminal/shortcut.ts>> from appendices/emulator-inside.lit.md. Generated: do not edit.
import { around, CONTENT, type Core, type Row } from "./internals.js";
import { widthOf } from "./widths.js";

const NARROW = 1 << CONTENT.widthShift;
/** The flag of a style, such as underlining, that the library keeps outside the cell. */
const EXTENDED = 1 << 28;

export function installShortcut(core: Core): void {
  const { _inputHandler: actions, _bufferService: size } = core;
  // <<Print narrow characters directly>>
  around(actions, "print", (print) => (codes, start, end) => {
    while (start < end) {
      const { buffer } = core;
      const row = buffer.lines.get(buffer.ybase + buffer.y);
      start += storeNarrow(core, row, codes, start, end);
      if (start === end) return;
      const stop = buffer.x === size.cols ? start + 1 : end;
      print(codes, start, stop);
      start = stop;
    }
  });
  // <<Erase to the end of a row directly>>
  around(actions, "_eraseInBufferLine", (erase) => (y, from, to, unwrap, selective) => {
    const row = core.buffer.lines.get(core.buffer.ybase + y);
    const { fg, bg } = actions._eraseAttrData();
    if (selective || to !== row.length || (from > 0 && row.getWidth(from - 1) === 2)) {
      return erase(y, from, to, unwrap ?? false, selective ?? false);
    }
    for (let cell = 3 * from, { _data: data } = row; cell < 3 * to; cell += 3) {
      data[cell] = NARROW;
      data[cell + 1] = fg;
      data[cell + 2] = bg;
    }
    if (unwrap) row.isWrapped = false;
  });
  // <<Reuse the row that scrolls away directly>>
  let blank: Row | undefined;
  around(size, "scroll", (scroll) => (attributes, wrapped = false) => {
    const { lines, scrollTop, scrollBottom } = core.buffer;
    const whole = scrollTop === 0 && scrollBottom === size.rows - 1 && lines.isFull;
    if (!whole || attributes.bg !== 0) return scroll(attributes, wrapped);
    if (blank?.length !== size.cols) blank = core.buffer.getBlankLine();
    const row = lines.recycle();
    if (row.length === blank.length) row._data.set(blank._data);
    else row.copyFrom(blank);
    row.isWrapped = wrapped;
  });
}

// <<Storing narrow characters>>
/** Prints the narrow characters that the codes begin with, and returns how many. */
export function storeNarrow(
  core: Core, row: Row, codes: Uint32Array, start: number, end: number,
): number {
  const { buffer, _inputHandler: actions } = core;
  const { fg, bg } = actions._curAttrData;
  const from = buffer.x;
  const to = Math.min(from + end - start, core._bufferService.cols);
  if ((bg & EXTENDED) !== 0 || core._charsetService.charset) return 0;
  if (core.coreService.modes.insertMode || from >= to) return 0;
  if (from > 0 && row.getWidth(from - 1) === 2) return 0;
  if (to < row.length && row.getWidth(to) === 0) return 0;
  const { _data: data } = row;
  let x = from;
  for (let at = start, cell = 3 * x; x < to; x++, at++, cell += 3) {
    const code = codes[at] ?? 0;
    if (code >= 0x300 && widthOf(code) !== 1) break;
    data[cell] = code | NARROW;
    data[cell + 1] = fg;
    data[cell + 2] = bg;
  }
  if (x > from) actions._parser.precedingJoinState = 1 << 1;
  buffer.x = x;
  return x - from;
}
