// <<file: teseq/modes.ts>> from appendices/teseq/control-functions.lit.md. Generated: do not edit.
import { type Choices, type Meaning, numberOf } from "./parameters.js";

// <<The modes of ECMA-48>>
const STANDARD: Choices = {
  1: "guarded area transfer mode (GATM)", 2: "the keyboard lock (KAM)",
  3: "the display of controls as symbols (CRM)", 4: "insert mode (IRM)",
  5: "status report transfer mode (SRTM)", 6: "erasure of protected text (ERM)",
  7: "line editing mode (VEM)", 8: "bi-directional support mode (BDSM)",
  9: "device component select mode (DCSM)", 10: "character editing mode (HEM)",
  11: "positioning unit mode (PUM)", 12: "the suppression of local echo (SRM)",
  13: "format effector action mode (FEAM)", 14: "format effector transfer mode (FETM)",
  15: "multiple area transfer mode (MATM)", 16: "transfer termination mode (TTM)",
  17: "selected area transfer mode (SATM)", 18: "tabulation stop mode (TSM)",
  20: "the carriage return that goes with each line feed (LNM)",
  21: "graphic rendition combination mode (GRCM)", 22: "zero default mode (ZDM)",
};

// <<The private modes of DEC and xterm>>
const PRIVATE: Choices = {
  1: "application cursor keys (DECCKM)", 2: "ANSI mode, as against VT52 (DECANM)",
  3: "132 columns, and clear the screen (DECCOLM)", 4: "smooth scrolling (DECSCLM)",
  5: "reverse video for the whole screen (DECSCNM)",
  6: "positions counted from the margins (DECOM)",
  7: "wrapping at the right margin (DECAWM)", 8: "key repeat (DECARM)",
  9: "reports of mouse presses (X10)", 12: "the blinking of the cursor",
  25: "the cursor's visibility (DECTCEM)", 40: "switching between 80 and 132 columns",
  10: "rxvt's toolbar", 30: "the scroll bar", 42: "national character sets (DECNRCM)",
  44: "the bell near the right margin", 46: "xterm's logging to a file",
  45: "wrapping backwards at the left margin", 47: "the alternate screen",
  66: "the application keypad (DECNKM)", 67: "BS from the backspace key (DECBKM)",
  69: "left and right margins (DECLRMM)", 80: "sixel display mode (DECSDM)",
  1000: "reports of mouse buttons", 1001: "mouse highlight tracking",
  1002: "reports of mouse buttons and drags", 1003: "reports of all mouse movement",
  1004: "reports of focus", 1005: "the UTF-8 form of mouse reports",
  1006: "the SGR form of mouse reports", 1007: "arrow keys from the mouse wheel",
  1015: "the urxvt form of mouse reports", 1016: "mouse reports in pixels",
  1034: "the eighth bit for the Meta key", 1036: "an Escape for the Meta key",
  1010: "the jump to the last row on output", 1011: "the jump to the last row on a key",
  1039: "an Escape for the Alt key", 1042: "the call for attention on a bell",
  1043: "the raising of the window on a bell", 1046: "permission for the alternate screen",
  1047: "the alternate screen, which is cleared on leaving",
  1048: "a saved cursor (on saves it, off restores it)",
  1049: "the alternate screen, with a saved cursor", 2004: "bracketed paste",
  2026: "synchronised output", 2027: "the joining of grapheme clusters",
  2031: "reports of changes to the colour scheme", 2048: "reports of resizes",
};

const VERBS = {
  set: "Turn on", reset: "Turn off", ask: "Ask for the state of",
  save: "Remember the state of", restore: "Bring back the remembered state of",
};

export function modes(marker: "" | "?", verb: keyof typeof VERBS): Meaning {
  const [names, kind] = marker ? [PRIVATE, "private mode"] : [STANDARD, "mode"];
  return (parameters) =>
    parameters.map(numberOf).map((n) => {
      const cursor = { set: "Show", reset: "Hide" }[verb as string];
      if (marker && n === 25 && cursor) return `${cursor} the cursor (DECTCEM).`;
      return `${VERBS[verb]} ${names[n] ?? `${kind} ${n}, which is not known here`}.`;
    });
}
