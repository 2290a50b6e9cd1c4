// <<file: terminal/shortcut.ts>> from appendices/emulator-inside.lit.md. Generated: do not edit.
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
    for (let x = from, { _data: data } = row; x < to; x++) setCell(data, x, NARROW, fg, bg);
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

function setCell(
  data: Uint32Array, x: number, content: number, fg: number, bg: number,
): void {
  data[3 * x] = content;
  data[3 * x + 1] = fg;
  data[3 * x + 2] = bg;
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
  const { fg, bg, extended } = actions._curAttrData;
  let at = start, x = from;
  // <<Store the characters, while they fit>>
  for (; at < end && x < cols; at++) {
    const code = (codes[at] ?? 0) | 0;
    if (code < 0x300) {
      setCell(data, x++, code | NARROW, fg, bg);
      continue;
    }
    const width = widthOf(code);
    if (width === 0 || x + width > cols) break;
    setCell(data, x++, code | (width << CONTENT.widthShift), fg, bg);
    if (width === 2) setCell(data, x++, 0, fg, bg);
  }
  if (at === start) return 0;
  buffer.x = x;
  actions._parser.precedingJoinState = widthOf(codes[at - 1] ?? 0) << 1;
  // <<Mend a wide character that was cut, and note the underline>>
  if (x < cols && data[3 * x] === 0) setCell(data, x++, NARROW, fg, bg);
  if (bg & EXTENDED) {
    for (let cell = from; cell < x; cell++) row._extendedAttrs[cell] = extended;
  }
  return at - start;
}
