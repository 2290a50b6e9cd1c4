// <<file: emulator/shortcut.ts>> from appendices/emulator/internals.lit.md. Generated: do not edit.
import { around, CONTENT, type Core, type Row } from "./internals.js";
import { widthOf } from "./widths.js";

const NARROW = 1 << CONTENT.widthShift;
/** The flag of a style that the library keeps outside the cell. */
const EXTENDED = 1 << 28;

export function installShortcut(core: Core): void {
  const { _inputHandler: actions, _bufferService: size } = core;
  // <<Print directly>>
  around(actions, "print", (print) => (codes, start, end) => {
    while (start < end) {
      const { buffer } = core;
      const row = buffer.lines.get(buffer.ybase + buffer.y);
      if (wrap(core, row, codes[start] ?? 0)) continue;
      start += store(core, row, codes, start, end);
      if (start === end) return;
      const wraps = buffer.x >= size.cols - 1 && core.coreService.decPrivateModes.wraparound;
      const stop = wraps ? start + 1 : end;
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
    const { _data: data } = row;
    for (let cell = 3 * from; cell < 3 * to; cell += 3) setCell(data, cell, NARROW, fg, bg);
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

/** `cell` is the index of its first word. */
function setCell(
  data: Uint32Array, cell: number, content: number, fg: number, bg: number,
): void {
  data[cell] = content;
  data[cell + 1] = fg;
  data[cell + 2] = bg;
}

// <<Storing characters in their cells>>
/** Prints as many of the codes as need no special care, and returns how many. */
export function store(
  core: Core, row: Row, codes: Uint32Array, start: number, end: number,
): number {
  const { buffer, _inputHandler: actions, _bufferService: { cols } } = core;
  const { x: from } = buffer;
  if (core._charsetService.charset || core.coreService.modes.insertMode) return 0;
  if (from > 0 && row.getWidth(from - 1) === 2) return 0;
  const { _data: data } = row;
  const { _curAttrData: style } = actions, fg = style.fg | 0, bg = style.bg | 0;
  const edge = 3 * cols;
  let at = start, cell = 3 * from;
  // <<Store the characters, while they fit>>
  for (const shift = CONTENT.widthShift | 0; at < end && cell < edge; at++, cell += 3) {
    const code = (codes[at] ?? 0) | 0;
    const width = code < 0x300 ? 1 : widthOf(code);
    if (width !== 1 && (width === 0 || cell + 3 === edge)) break;
    data[cell] = code | (width << shift);
    data[cell + 1] = fg;
    data[cell + 2] = bg;
    if (width === 2) setCell(data, (cell += 3), 0, fg, bg);
  }
  if (at === start) return 0;
  buffer.x = (cell / 3) | 0;
  actions._parser.precedingJoinState = widthOf(codes[at - 1] ?? 0) << 1;
  // <<Mend a wide character that was cut, and note the underline>>
  if (cell < edge && data[cell] === 0) {
    setCell(data, cell, NARROW, fg, bg);
    cell += 3;
  }
  if (bg & EXTENDED) {
    for (let x = from; 3 * x < cell; x++) row._extendedAttrs[x] = style.extended;
  }
  return at - start;
}

// <<Wrapping at the bottom of the screen>>
/** Makes room for `code` if that is all that a full row needs, and says whether it did. */
export function wrap(core: Core, row: Row, code: number): boolean {
  const { buffer, _inputHandler: actions, _bufferService: size } = core;
  if (buffer.x !== size.cols || buffer.y !== buffer.scrollBottom) return false;
  if (!core.coreService.decPrivateModes.wraparound || widthOf(code) === 0) return false;
  if (row.getWidth(size.cols - 1) === 2) return false;
  buffer.x = 0;
  size.scroll(actions._eraseAttrData(), true);
  return true;
}
