// <<file: viewer/page/display.ts>> from appendices/viewer/page/player.lit.md. Generated: do not edit.
// eslint-disable-next-line no-restricted-imports -- here it only draws
import { Terminal } from "@xterm/xterm";
import { cssColour, DARK } from "../../emulator/style.js";
import { byId, INDEX } from "./elements.js";
import type { PageScreen } from "./screens.js";

const FONT = '"DejaVu Sans Mono", Menlo, Consolas, "Liberation Mono", monospace';
/** In pixels: what should still fit into the window below the screen. */
const CONTROLS_AND_TEXT = 330;
const cellsOf = (code: number): 0 | 1 | 2 => (INDEX.widths[code] ?? 1) as 0 | 1 | 2;

export class TerminalDisplay {
  private drawn: string[] = [];
  private readonly terminal = new Terminal({
    allowProposedApi: true, disableStdin: true, scrollback: 0, fontFamily: FONT,
    cursorInactiveStyle: "block", drawBoldTextInBrightColors: false, theme: themeOf(),
    minimumContrastRatio: 4.5,
  });

  // <<Open the terminal in the page>>
  constructor() {
    const { terminal } = this;
    const charProperties = (code: number, before: number): number =>
      cellsOf(code) > 0 ? cellsOf(code) << 1 : before | 1;
    terminal.unicode.register({ version: "page", wcwidth: cellsOf, charProperties });
    terminal.unicode.activeVersion = "page";
    terminal.attachCustomKeyEventHandler(() => false);
    terminal.attachCustomWheelEventHandler(() => false);
    terminal.open(byId("terminal"));
    terminal.textarea?.setAttribute("tabindex", "-1");
    addEventListener("resize", () => this.fit());
    new ResizeObserver(() => this.fit()).observe(byId("top"));
  }

  // <<Draw a screen, and read it back>>
  async draw({ columns, rows, cursor }: PageScreen, reveals: boolean): Promise<void> {
    const { terminal } = this;
    if (terminal.cols !== columns || this.drawn.length !== rows.length) {
      terminal.resize(columns, rows.length);
      terminal.write("\x1bc\x1b[?1049h\x1b[?7l");
      this.drawn = [];
      this.fit();
    }
    const wanted = rows.map(reveals ? revealed : blanked);
    const changes = wanted.map((row, y) =>
      row === this.drawn[y] ? "" : `\x1b[${y + 1}H\x1b[0m\x1b[2K${row}`);
    const place = `\x1b[${Math.floor(cursor / columns) + 1};${(cursor % columns) + 1}H`;
    const end = cursor < 0 ? "\x1b[?25l" : `${place}\x1b[?25h`;
    this.drawn = wanted;
    await new Promise<void>((resolve) => terminal.write(changes.join("") + end, resolve));
  }

  get text(): string {
    const { active } = this.terminal.buffer;
    const rows = this.drawn.map((_, y) => active.getLine(y)?.translateToString() ?? "");
    return rows.map((row) => row.replace(/ +$/, "")).join("\n");
  }

  // <<Fit the terminal into the page>>
  private fit(): void {
    const { cols, rows, options } = this.terminal;
    const pen = document.createElement("canvas").getContext("2d");
    if (pen) pen.font = `100px ${FONT}`;
    const advance = (pen?.measureText("W").width ?? 60) / 100;
    const byWidth = (byId("stage").clientWidth - 18) / cols / advance;
    const rest = byId("stage").getBoundingClientRect().top + scrollY + CONTROLS_AND_TEXT;
    const byHeight = (innerHeight - rest) / rows / 1.17;
    const size = Math.min(byWidth, Math.max(byHeight, 11), 22);
    options.fontSize = Math.max(6, Math.floor(4 * size) / 4);
  }
}

// <<Concealed text on the screen>>
const CONCEALED = /(\x1b\[0;8[\d;]*m)([^\x1b]*)/g;

function blanked(row: string): string {
  const spaces = (character: string): string =>
    " ".repeat(cellsOf(character.codePointAt(0) ?? 0));
  return row.replace(CONCEALED, (_, style: string, text: string) =>
    style + [...text].map(spaces).join(""));
}

function revealed(row: string): string {
  return row.replace(CONCEALED, (all, _, text: string) =>
    text.trim() ? `\x1b[0;4;38;5;16;48;5;214m${text}` : all);
}

export const hasConcealed = ({ rows }: PageScreen): boolean =>
  rows.some((row) => revealed(row) !== row);

// <<The terminal's colours>>
function themeOf(): Record<string, string> {
  const plain = ["black", "red", "green", "yellow", "blue", "magenta", "cyan", "white"];
  const bright =
    plain.map((name) => `bright${name.charAt(0).toUpperCase()}${name.slice(1)}`);
  const palette = [...plain, ...bright].map((name, at) => [name, cssColour(at)] as const);
  return { ...DARK, ...Object.fromEntries(palette), selectionBackground: "#8fb9ee66" };
}
