// <<file: terminal/shortcut.ts>> from appendices/emulator-inside.lit.md. Generated: do not edit.
import { around, CONTENT, type Core, type Row } from "./internals.js";

const NARROW = 1 << CONTENT.widthShift;
/** The flag of a style, such as underlining, that the library keeps outside the cell. */
const EXTENDED = 1 << 28;

export function installShortcut(core: Core): void {
  const { _inputHandler: actions, _bufferService: size } = core;
  const { _charsetService, coreService } = core;
  around(actions, "print", (print) => (codes, start, end) => {
    const { buffer } = core;
    const { fg, bg } = actions._curAttrData;
    const [from, to] = [buffer.x, buffer.x + end - start];
    const row = buffer.lines.get(buffer.ybase + buffer.y);
    let plain = to <= size.cols && (bg & EXTENDED) === 0 && !_charsetService.charset;
    plain &&= !coreService.modes.insertMode && (from === 0 || row.getWidth(from - 1) !== 2);
    plain &&= to === size.cols || row.getWidth(to) !== 0;
    for (let at = start; plain && at < end; at++) plain = (codes[at] ?? 0) < 0x300;
    if (!plain) return print(codes, start, end);
    const { _data: data } = row;
    for (let at = start, cell = 3 * from; at < end; at++, cell += 3) {
      data[cell] = (codes[at] ?? 0) | NARROW;
      data[cell + 1] = fg;
      data[cell + 2] = bg;
    }
    buffer.x = to;
    actions._parser.precedingJoinState = 1 << 1;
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
    row._combined = {};
    row.isWrapped = wrapped;
  });
}
