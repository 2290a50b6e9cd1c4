// <<file: teseq/function-tables.ts>> from appendices/teseq/control-functions.lit.md. Generated: do not edit.
import { modes } from "./modes.js";
import { eachOf, type Meaning, numberOf, oneOf } from "./parameters.js";
import { renditions } from "./renditions.js";

type FunctionRow = readonly [label: string, meaning?: string | Meaning];

// <<Meanings that a pattern cannot give>>
function erasing(what: string, but = ""): Meaning {
  return oneOf({
    0: `Erase the rest of the ${what}, starting at the cursor${but}.`,
    1: `Erase the ${what} up to and including the cursor${but}.`,
    2: `Erase the whole ${what}${but}.`,
    ...(what === "screen" && { 3: "Erase the scrollback." }),
  });
}

function cursorStyle([code]: readonly string[]): string[] {
  const n = numberOf(code);
  if (n === 0) return ["Give the cursor its usual shape."];
  const shape = ["block", "underline", "bar"][Math.floor((n - 1) / 2)];
  if (!shape) return [`Shape ${n} is not known here.`];
  return [`Make the cursor a ${n % 2 === 1 ? "blinking" : "steady"} ${shape}.`];
}

function scrollingRegion([top, bottom]: readonly string[]): string[] {
  const last = numberOf(bottom) ? `row ${numberOf(bottom)}` : "the bottom";
  return [`Confine scrolling to the region from row ${numberOf(top) || 1} to ${last}.`];
}

function saveOrMargins(parameters: readonly string[]): string[] {
  if (parameters.join("") === "") return ["Remember the cursor's position."];
  return ["With parameters this is DECSLRM, which sets the left and right margins."];
}

function restoreOrKey(parameters: readonly string[]): string[] {
  if (parameters.join("") === "") return ["Return to the remembered position."];
  return [`With parameters this is a key, here of code ${numberOf(parameters[0])}.`];
}

function scrollOrTrack(parameters: readonly string[]): string[] {
  if (parameters.length > 1) return ["With several parameters this tracks the mouse."];
  const rows = numberOf(parameters[0]) || 1;
  return [`Slide the text ${rows} ${rows === 1 ? "row" : "rows"} down.`];
}

function windowOperation(parameters: readonly string[]): string[] {
  const [code = 0, first = 0, second = 0] = parameters.map(numberOf);
  if (code >= 24) return [`Give the window ${code} rows (DECSLPP).`];
  const side = (index: number, unit: string): string => {
    const size = numberOf(parameters[index]);
    if (size > 0) return `${size} ${unit}`;
    return parameters[index] ? "that of the display" : "unchanged";
  };
  return oneOf({
    1: "Bring the window back from its icon.", 2: "Shrink the window to an icon.",
    3: `Move the window to x ${first}, y ${second}.`,
    4: `Resize the window: height ${side(1, "pixels")}, width ${side(2, "pixels")}.`,
    5: "Raise the window.", 6: "Lower the window.", 7: "Redraw the window.",
    8: `Resize the window: height ${side(1, "rows")}, width ${side(2, "columns")}.`,
    9: "Maximise or restore the window.", 10: "Enter or leave full screen.",
    11: "Ask whether the window is an icon.", 13: "Ask where the window is.",
    14: "Ask for the window's size in pixels.", 15: "Ask for the display's size in pixels.",
    16: "Ask for a cell's size in pixels.", 18: "Ask for the window's size in cells.",
    19: "Ask for the display's size in cells.", 20: "Ask for the icon's name.",
    21: "Ask for the window's title.", 22: "Remember the window's title.",
    23: "Bring back the remembered title.",
  })(parameters);
}

const KEYS: Record<number, string> = {
  1: "The Home key.", 2: "The Insert key.", 3: "The Delete key.", 4: "The End key.",
  5: "The Page Up key.", 6: "The Page Down key.",
  200: "Pasted text begins.", 201: "Pasted text ends.",
};
[11, 12, 13, 14, 15, 17, 18, 19, 20, 21, 23, 24].forEach((code, index) => {
  KEYS[code] = `The F${index + 1} key.`;
});

export const ESCAPES = new Map<string, FunctionRow>(Object.entries<FunctionRow>({
  // <<The C1 controls, in their 7-bit form>>
  B: ["BPH: BREAK PERMITTED HERE", "A line may be broken at this point."],
  C: ["NBH: NO BREAK HERE", "A line may not be broken at this point."],
  D: ["IND: INDEX", "Go down a row, scrolling at the bottom margin."],
  E: ["NEL: NEXT LINE", "Go to the start of the next row, scrolling if need be."],
  F: ["SSA: START OF SELECTED AREA"],
  G: ["ESA: END OF SELECTED AREA"],
  H: ["HTS: CHARACTER TABULATION SET", "Put a tab stop in this column."],
  I: ["HTJ: CHARACTER TABULATION WITH JUSTIFICATION"],
  J: ["VTS: LINE TABULATION SET", "Put a vertical tab stop in this row."],
  K: ["PLD: PARTIAL LINE FORWARD", "Go down part of a row, as for a subscript."],
  L: ["PLU: PARTIAL LINE BACKWARD", "Go up part of a row, as for a superscript."],
  M: ["RI: REVERSE LINE FEED", "Go up a row, scrolling at the top margin."],
  N: ["SS2: SINGLE-SHIFT TWO", "Take the next character from set G2."],
  O: ["SS3: SINGLE-SHIFT THREE", "Take the next character from set G3."],
  P: ["DCS: DEVICE CONTROL STRING"],
  Q: ["PU1: PRIVATE USE ONE"],
  R: ["PU2: PRIVATE USE TWO"],
  S: ["STS: SET TRANSMIT STATE"],
  T: ["CCH: CANCEL CHARACTER"],
  U: ["MW: MESSAGE WAITING"],
  V: ["SPA: START OF GUARDED AREA"],
  W: ["EPA: END OF GUARDED AREA"],
  X: ["SOS: START OF STRING"],
  Z: ["SCI: SINGLE CHARACTER INTRODUCER", "DEC terminals answer this with their identity."],
  "[": ["CSI: CONTROL SEQUENCE INTRODUCER", "No well-formed control sequence follows."],
  "\\": ["ST: STRING TERMINATOR"],
  "]": ["OSC: OPERATING SYSTEM COMMAND"],
  "^": ["PM: PRIVACY MESSAGE"],
  _: ["APC: APPLICATION PROGRAM COMMAND"],
  // <<Single functions of ECMA-48 and ECMA-35>>
  "`": ["DMI: DISABLE MANUAL INPUT", "Lock the keyboard."],
  a: ["INT: INTERRUPT"],
  b: ["EMI: ENABLE MANUAL INPUT", "Unlock the keyboard."],
  c: ["RIS: RESET TO INITIAL STATE", "Reset the whole terminal, and wipe the screen."],
  d: ["CMD: CODING METHOD DELIMITER"],
  n: ["LS2: LOCKING-SHIFT TWO", "Read bytes below 128 in set G2."],
  o: ["LS3: LOCKING-SHIFT THREE", "Read bytes below 128 in set G3."],
  "|": ["LS3R: LOCKING-SHIFT THREE RIGHT", "Read bytes above 127 in set G3."],
  "}": ["LS2R: LOCKING-SHIFT TWO RIGHT", "Read bytes above 127 in set G2."],
  "~": ["LS1R: LOCKING-SHIFT ONE RIGHT", "Read bytes above 127 in set G1."],
  // <<Escape sequences of DEC and xterm>>
  6: ["DECBI: BACK INDEX", "Go left a column, scrolling at the margin."],
  7: ["DECSC: SAVE CURSOR", "Remember the cursor's position and rendition."],
  8: ["DECRC: RESTORE CURSOR", "Return to the remembered position and rendition."],
  9: ["DECFI: FORWARD INDEX", "Go right a column, scrolling at the margin."],
  "=": ["DECKPAM: KEYPAD APPLICATION MODE", "Have the keypad send escape sequences."],
  ">": ["DECKPNM: KEYPAD NUMERIC MODE", "Have the keypad send digits."],
  "#3": ["DECDHL: DOUBLE-HEIGHT LINE", "Make this row the top half of large text."],
  "#4": ["DECDHL: DOUBLE-HEIGHT LINE", "Make this row the bottom half of large text."],
  "#5": ["DECSWL: SINGLE-WIDTH LINE", "Give this row its normal width."],
  "#6": ["DECDWL: DOUBLE-WIDTH LINE", "Draw this row twice as wide."],
  "#8": ["DECALN: SCREEN ALIGNMENT PATTERN", "Fill the screen with the letter E."],
  k: ["TITLE: TITLE STRING OF SCREEN AND TMUX"],
}));

export const SEQUENCES = new Map<string, FunctionRow>(Object.entries<FunctionRow>({
  // <<Sequences that move the cursor>>
  A: ["CUU: CURSOR UP", "Take the cursor {1 row} up."],
  B: ["CUD: CURSOR DOWN", "Take the cursor {1 row} down."],
  C: ["CUF: CURSOR RIGHT", "Take the cursor {1 column} to the right."],
  D: ["CUB: CURSOR LEFT", "Take the cursor {1 column} to the left."],
  E: ["CNL: CURSOR NEXT LINE", "Take the cursor {1 row} down, to column 1."],
  F: ["CPL: CURSOR PRECEDING LINE", "Take the cursor {1 row} up, to column 1."],
  G: ["CHA: CURSOR CHARACTER ABSOLUTE", "Put the cursor in column {1}."],
  H: ["CUP: CURSOR POSITION", "Put the cursor at row {1}, column {2}."],
  I: ["CHT: CURSOR FORWARD TABULATION", "Go forward {1 tab stop}."],
  Y: ["CVT: CURSOR LINE TABULATION", "Go down {1 vertical tab stop}."],
  Z: ["CBT: CURSOR BACKWARD TABULATION", "Go back {1 tab stop}."],
  "`": ["HPA: CHARACTER POSITION ABSOLUTE", "Put the cursor in column {1}."],
  a: ["HPR: CHARACTER POSITION FORWARD", "Take the cursor {1 column} to the right."],
  d: ["VPA: LINE POSITION ABSOLUTE", "Put the cursor in row {1}."],
  e: ["VPR: LINE POSITION FORWARD", "Take the cursor {1 row} down."],
  f: ["HVP: CHARACTER AND LINE POSITION", "Put the cursor at row {1}, column {2}."],
  j: ["HPB: CHARACTER POSITION BACKWARD", "Take the cursor {1 column} to the left."],
  k: ["VPB: LINE POSITION BACKWARD", "Take the cursor {1 row} up."],
  // <<Sequences that edit the screen>>
  "@": ["ICH: INSERT CHARACTER", "Open {1 blank cell} here, pushing the row right."],
  J: ["ED: ERASE IN PAGE", erasing("screen")],
  K: ["EL: ERASE IN LINE", erasing("line")],
  L: ["IL: INSERT LINE", "Open {1 blank row} here, pushing the rest down."],
  M: ["DL: DELETE LINE", "Remove {1 row} here, pulling the rest up."],
  N: ["EF: ERASE IN FIELD", erasing("field")],
  O: ["EA: ERASE IN AREA", erasing("area")],
  P: ["DCH: DELETE CHARACTER", "Remove {1 character} here, pulling the row left."],
  S: ["SU: SCROLL UP", "Slide the text {1 row} up."],
  T: ["SD: SCROLL DOWN", scrollOrTrack],
  X: ["ECH: ERASE CHARACTER", "Blank {1 cell}, starting at the cursor."],
  b: ["REP: REPEAT", "Print the last character {1 more time}."],
  m: ["SGR: SELECT GRAPHIC RENDITION", renditions],
  // <<Other sequences of ECMA-48 without an intermediate>>
  Q: ["SEE: SELECT EDITING EXTENT"],
  R: ["CPR: ACTIVE POSITION REPORT", "An answer: the cursor is at row {1}, column {2}."],
  U: ["NP: NEXT PAGE", "Go forward {1 page}."],
  V: ["PP: PRECEDING PAGE", "Go back {1 page}."],
  W: ["CTC: CURSOR TABULATION CONTROL", eachOf({
    0: "Put a tab stop in this column.", 1: "Put a vertical tab stop in this row.",
    2: "Remove this column's tab stop.", 3: "Remove this row's vertical tab stop.",
    4: "Remove this row's tab stops.", 5: "Remove every tab stop.",
    6: "Remove every vertical tab stop.",
  })],
  "[": ["SRS: START REVERSED STRING"],
  "\\": ["PTX: PARALLEL TEXTS"],
  "]": ["SDS: START DIRECTED STRING"],
  "^": ["SIMD: SELECT IMPLICIT MOVEMENT DIRECTION"],
  c: ["DA: DEVICE ATTRIBUTES", "Ask what kind of terminal this is."],
  g: ["TBC: TABULATION CLEAR", oneOf({
    0: "Remove this column's tab stop.", 1: "Remove this row's vertical tab stop.",
    2: "Remove this row's tab stops.", 3: "Remove every tab stop.",
    4: "Remove every vertical tab stop.", 5: "Remove all tab stops of both kinds.",
  })],
  h: ["SM: SET MODE", modes("", "set")],
  i: ["MC: MEDIA COPY", oneOf({
    0: "Print the screen.", 4: "Stop sending output to the printer.",
    5: "Send what follows to the printer.",
  })],
  l: ["RM: RESET MODE", modes("", "reset")],
  n: ["DSR: DEVICE STATUS REPORT", oneOf({
    0: "An answer: the terminal is working.", 3: "An answer: the terminal has a fault.",
    5: "Ask whether the terminal is working.", 6: "Ask for the cursor's position.",
  })],
  o: ["DAQ: DEFINE AREA QUALIFICATION"],
  // <<Sequences of ECMA-48 with a space>>
  " @": ["SL: SCROLL LEFT", "Slide the text {1 column} to the left."],
  " A": ["SR: SCROLL RIGHT", "Slide the text {1 column} to the right."],
  " B": ["GSM: GRAPHIC SIZE MODIFICATION"], " C": ["GSS: GRAPHIC SIZE SELECTION"],
  " D": ["FNT: FONT SELECTION"], " E": ["TSS: THIN SPACE SPECIFICATION"],
  " F": ["JFY: JUSTIFY"], " G": ["SPI: SPACING INCREMENT"], " H": ["QUAD: QUAD"],
  " I": ["SSU: SELECT SIZE UNIT"], " J": ["PFS: PAGE FORMAT SELECTION"],
  " K": ["SHS: SELECT CHARACTER SPACING"], " L": ["SVS: SELECT LINE SPACING"],
  " M": ["IGS: IDENTIFY GRAPHIC SUBREPERTOIRE"],
  " O": ["IDCS: IDENTIFY DEVICE CONTROL STRING"],
  " P": ["PPA: PAGE POSITION ABSOLUTE", "Go to page {1}."],
  " Q": ["PPR: PAGE POSITION FORWARD", "Go forward {1 page}."],
  " R": ["PPB: PAGE POSITION BACKWARD", "Go back {1 page}."],
  " S": ["SPD: SELECT PRESENTATION DIRECTIONS"], " T": ["DTA: DIMENSION TEXT AREA"],
  " U": ["SLH: SET LINE HOME"], " V": ["SLL: SET LINE LIMIT"], " W": ["FNK: FUNCTION KEY"],
  " X": ["SPQR: SELECT PRINT QUALITY AND RAPIDITY"], " Y": ["SEF: SHEET EJECT AND FEED"],
  " Z": ["PEC: PRESENTATION EXPAND OR CONTRACT"], " [": ["SSW: SET SPACE WIDTH"],
  " \\": ["SACS: SET ADDITIONAL CHARACTER SEPARATION"],
  " ]": ["SAPV: SELECT ALTERNATIVE PRESENTATION VARIANTS"],
  " ^": ["STAB: SELECTIVE TABULATION"], " _": ["GCC: GRAPHIC CHARACTER COMBINATION"],
  " `": ["TATE: TABULATION ALIGNED TRAILING EDGE"],
  " a": ["TALE: TABULATION ALIGNED LEADING EDGE"], " b": ["TAC: TABULATION ALIGNED CENTRED"],
  " c": ["TCC: TABULATION CENTRED ON CHARACTER"], " d": ["TSR: TABULATION STOP REMOVE"],
  " e": ["SCO: SELECT CHARACTER ORIENTATION"],
  " f": ["SRCS: SET REDUCED CHARACTER SEPARATION"], " g": ["SCS: SET CHARACTER SPACING"],
  " h": ["SLS: SET LINE SPACING"], " i": ["SPH: SET PAGE HOME"],
  " j": ["SPL: SET PAGE LIMIT"], " k": ["SCP: SELECT CHARACTER PATH"],
  // <<Sequences of DEC>>
  "?h": ["DECSET: SET DEC PRIVATE MODE", modes("?", "set")],
  "?l": ["DECRST: RESET DEC PRIVATE MODE", modes("?", "reset")],
  $p: ["DECRQM: REQUEST MODE", modes("", "ask")],
  "?$p": ["DECRQM: REQUEST MODE", modes("?", "ask")],
  $y: ["DECRPM: REPORT MODE", "An answer: the state of mode {1}."],
  "?$y": ["DECRPM: REPORT MODE", "An answer: the state of private mode {1}."],
  "?J": ["DECSED: SELECTIVE ERASE IN DISPLAY", erasing("screen", ", sparing protected text")],
  "?K": ["DECSEL: SELECTIVE ERASE IN LINE", erasing("line", ", sparing protected text")],
  "?c": ["DA: DEVICE ATTRIBUTES", "A terminal's identity; on Linux, a cursor shape."],
  ">c": ["DA2: SECONDARY DEVICE ATTRIBUTES", "Ask for, or give, the terminal's version."],
  "=c": ["DA3: TERTIARY DEVICE ATTRIBUTES", "Ask for the terminal's unit number."],
  "?i": ["DECMC: MEDIA COPY", "Control the printer."],
  "?n": ["DECDSR: DEVICE STATUS REPORT", "Ask for status report {1}."],
  "!p": ["DECSTR: SOFT TERMINAL RESET", "Reset modes, margins and rendition; keep the text."],
  '"p': ["DECSCL: SELECT CONFORMANCE LEVEL"],
  q: ["DECLL: LOAD LEDS", "Switch the keyboard's lights."],
  '"q': ["DECSCA: SELECT CHARACTER PROTECTION ATTRIBUTE"],
  " q": ["DECSCUSR: SET CURSOR STYLE", cursorStyle],
  r: ["DECSTBM: SET TOP AND BOTTOM MARGINS", scrollingRegion],
  $r: ["DECCARA: CHANGE ATTRIBUTES IN RECTANGULAR AREA"],
  $t: ["DECRARA: REVERSE ATTRIBUTES IN RECTANGULAR AREA"],
  $v: ["DECCRA: COPY RECTANGULAR AREA"], $x: ["DECFRA: FILL RECTANGULAR AREA"],
  $z: ["DECERA: ERASE RECTANGULAR AREA"], "${": ["DECSERA: SELECTIVE ERASE RECTANGULAR AREA"],
  "*y": ["DECRQCRA: REQUEST CHECKSUM OF RECTANGULAR AREA", "Ask for a sum of screen cells."],
  $w: ["DECRQPSR: REQUEST PRESENTATION STATE REPORT", "Ask for the cursor or the tab stops."],
  x: ["DECREQTPARM: REQUEST TERMINAL PARAMETERS", "Ask for the serial line's settings."],
  "$|": ["DECSCPP: SELECT COLUMNS PER PAGE"],
  "*|": ["DECSNLS: SELECT NUMBER OF LINES PER SCREEN"],
  "'}": ["DECIC: INSERT COLUMN", "Open {1 blank column} here."],
  "'~": ["DECDC: DELETE COLUMN", "Remove {1 column} here."],
  "'w": ["DECEFR: ENABLE FILTER RECTANGLE"], "'z": ["DECELR: ENABLE LOCATOR REPORTING"],
  "'{": ["DECSLE: SELECT LOCATOR EVENTS"],
  "'|": ["DECRQLP: REQUEST LOCATOR POSITION", "Ask where the mouse is."],
  "*x": ["DECSACE: SELECT ATTRIBUTE CHANGE EXTENT"],
  "$}": ["DECSASD: SELECT ACTIVE STATUS DISPLAY"], "$~": ["DECSSDT: SELECT STATUS LINE TYPE"],
  " t": ["DECSWBV: SET WARNING BELL VOLUME"], " u": ["DECSMBV: SET MARGIN BELL VOLUME"],
  // <<Sequences of xterm and its successors>>
  s: ["SCOSC: SAVE CURSOR", saveOrMargins],
  u: ["SCORC: RESTORE CURSOR", restoreOrKey],
  t: ["XTWINOPS: WINDOW OPERATIONS", windowOperation],
  "?s": ["XTSAVE: SAVE DEC PRIVATE MODES", modes("?", "save")],
  "?r": ["XTRESTORE: RESTORE DEC PRIVATE MODES", modes("?", "restore")],
  ">m": ["XTMODKEYS: SET KEY MODIFIER OPTIONS", "Choose how keys with modifiers are sent."],
  "?m": ["XTQMODKEYS: QUERY KEY MODIFIER OPTIONS", "Ask how keys with modifiers are sent."],
  ">n": ["XTMODKEYS: DISABLE KEY MODIFIER OPTIONS"],
  ">q": ["XTVERSION: REPORT NAME AND VERSION", "Ask for the terminal's name and version."],
  ">t": ["XTSMTITLE: SET TITLE MODES"], ">T": ["XTRMTITLE: RESET TITLE MODES"],
  ">p": ["XTSMPOINTER: SET POINTER MODE"], ">s": ["XTSHIFTESCAPE: SET SHIFT-ESCAPE OPTIONS"],
  "?S": ["XTSMGRAPHICS: SET OR REQUEST GRAPHICS ATTRIBUTE"],
  "#{": ["XTPUSHSGR: PUSH VIDEO ATTRIBUTES"], "#}": ["XTPOPSGR: POP VIDEO ATTRIBUTES"],
  "?u": ["KKP: KITTY KEYBOARD PROTOCOL", "Ask how keys are being encoded."],
  ">u": ["KKP: KITTY KEYBOARD PROTOCOL", "Change how keys are encoded, keeping the old way."],
  "<u": ["KKP: KITTY KEYBOARD PROTOCOL", "Return to the earlier way of encoding keys."],
  "=u": ["KKP: KITTY KEYBOARD PROTOCOL", "Change how keys are encoded."],
  "<M": ["MOUSE: MOUSE REPORT", "A press or a movement at column {2}, row {3}."],
  "<m": ["MOUSE: MOUSE REPORT", "A release at column {2}, row {3}."],
  "~": ["DECFNK: FUNCTION KEY", oneOf(KEYS)],
}));
