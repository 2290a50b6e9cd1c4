// <<file: formats/refusal.ts>> from appendices/formats/open.lit.md. Generated: do not edit.
import { textOf } from "./lines.js";
import { timingForm } from "./script/timing.js";
import { isSystemLog } from "./tlog/messages.js";
import { refusalOf } from "./ttyrec/reader.js";
import { isWrapped } from "./wrappers.js";

// <<Files that are known, and not read>>
const UNPACK = "unpack it, and name the recording in it";
const AS_OUTPUT = "--input-format script reads it as output";

const NOT_READ: [start: RegExp, what: string, remedy: string][] = [
  [/^PK\x03\x04/, "a ZIP archive", UNPACK],
  [/^[^]{257}ustar/, "a tar archive", UNPACK],
  [/^7z\xbc\xaf/, "a 7-Zip archive", UNPACK],
  [/^Rar!\x1a/, "a RAR archive", UNPACK],
  [/^\x04\x22\x4d\x18/, "compressed with lz4", "decompress it with lz4 -d"],
  [/^LZIP\x01/, "compressed with lzip", "decompress it with lzip -d"],
  [/^\x1f\x9d/, "compressed with compress", "decompress it with gzip -d"],
  [/^(age-encryption\.org\/|-----BEGIN AGE)/, "encrypted with age", "age -d opens it"],
  [/^-----BEGIN PGP MESSAGE/, "encrypted with OpenPGP", "gpg -d opens it"],
  [/^LPKSHHRH/, "a file of the journal", "journalctl --file FILE -o export gives its text"],
  [/^(%PDF-|<!doctype html)/i, "a document", "name the recording that it was made from"],
  [/^\x88\x88\x88\x88/, "a screen dump of curses", "forscript screen shows it"],
  [/^\*{22}\r?\n.*PowerShell/, "a transcript of PowerShell", AS_OUTPUT],
  [/^\[BEGIN TYPESCRIPT\]/, "a typescript of Guacamole", "name its timing file with -T"],
  [
    /^(#.*\r?\n){0,9}config:[^]*\nrecords:/, "a recording of Terminalizer",
    "play it with terminalizer play inside a forscript session",
  ],
];

export function unrecognised(head: Buffer): string {
  const [bytes, text] = [head.toString("latin1"), textOf(head).trimStart()];
  const known = NOT_READ.find(([start]) => start.test(bytes) || start.test(text));
  if (known) return `this is ${known[1]}; ${known[2]}`;
  if (text === "" && head.length < 65536) return "the file is empty but for white space";
  if (isWrapped(head)) return "this is compressed more than once; decompress it first";
  if (timingForm(head)) {
    return "this looks like a timing file; name its typescript, and give this with -T";
  }
  if (isSystemLog(head) || text.includes('"out_txt":')) {
    return "this is a system log; if tlog wrote to it, --input-format tlog reads that";
  }
  const asTtyrec = refusalOf(head);
  return (
    "not a forscript transcript, nor a recording in another known format" +
    (asTtyrec ? ` (if it is ttyrec, its first frame ${asTtyrec})` : "") +
    "; --input-format names a format, and -T a typescript's timing file" +
    (text.includes("\r\n") ? `. If it is a terminal's plain log, ${AS_OUTPUT}` : "")
  );
}
