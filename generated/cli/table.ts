// <<file: cli/table.ts>> from forscript.lit.md. Generated: do not edit.
import { READ_FORMATS } from "../formats/names.js";
import type { Command, Option } from "./options.js";

// <<Options that several commands share>>
const SESSION: Option = {
  name: "session", value: "N", help: "read only session N, counted from 1",
};
const TIMING: Option = {
  name: "log-timing", short: "T", value: "FILE", help: "the timing file of a typescript",
};
const INPUT_LOG: Option = {
  name: "log-in", short: "I", value: "FILE", help: "the input log of a typescript",
};
const INPUT_FORMAT: Option = {
  name: "input-format", value: "FORMAT", help: "the format, if its content misleads",
  choices: READ_FORMATS,
};
const IDENTITY: Option = {
  name: "identity", value: "FILE", repeats: true,
  help: "a file of private keys, for an encrypted transcript",
};
const AS_JSON: Option = { name: "json", help: "print JSON" };
const TRUSTING: readonly Option[] = [
  { name: "signers", value: "FILE",
    help: "trust only the keys in this OpenSSH allowed-signers file" },
  { name: "revoked", value: "FILE", help: "distrust the keys in this revocation list" },
];
const ASSUMING: readonly Option[] = [
  { name: "size", value: "COLUMNSxROWS", help: "the window, if the recording lacks it" },
  { name: "zone", value: "OFFSET", help: "the zone, as +08:00, of a date that lacks it" },
  { name: "late-delays", help: "the timing file is from script before util-linux 2.25" },
];
const SHOW_SECRETS: Option = {
  name: "show-secrets", help: "do not mask passwords and credentials",
};
const MASKING: readonly Option[] = [
  SHOW_SECRETS,
  { name: "mask", value: "STRING", repeats: true, help: "mask this string too" },
  { name: "unmask", value: "STRING", repeats: true, help: "do not mask this string" },
];
const READING: readonly Option[] = [
  SESSION, TIMING, INPUT_LOG, INPUT_FORMAT, IDENTITY, ...TRUSTING, ...ASSUMING,
];
const READING_EXITS: Command["exits"] = [
  [0, "done"],
  [1, "error, or damaged input"],
  [3, "the input ends early; all that was there has been used"],
];
import { WRITTEN_FORMATS } from "../formats/names.js";

export const RECORDER: Command = {
  // <<The recorder's row>>
  name: "",
  summary: "record a terminal session to a sealed transcript",
  usage: ["[options] [FILE] [-- PROGRAM ARGUMENTS...]"],
  description: [
    "Runs your shell, or the given program, and records its output, your input,",
    "their timing and the environment in FILE (default: transcript). Everything you",
    "type is stored, passwords too, unless you give --omit-secrets.",
  ],
  options: [
    // <<The recorder's options>>
    { name: "append", short: "a", help: "add a session to an existing transcript" },
    { name: "command", short: "c", value: "COMMAND", help: "run COMMAND in the shell" },
    { name: "return", short: "e", help: "exit with the child's status" },
    { name: "flush", short: "f", help: "accepted; every event is written at once anyway" },
    { name: "force", help: "use the default file name even if it is a link" },
    { name: "quiet", short: "q", help: "print no start, stop and digest messages" },
    { name: "echo", short: "E", value: "WHEN", choices: ["auto", "always", "never"],
      help: "have the child's terminal echo input" },
    { name: "output-limit", short: "o", value: "SIZE",
      help: "end the session when the transcript passes SIZE (10K, 5MiB, 1GB)" },
    { name: "case", value: "TEXT", help: "store the case's name or number" },
    { name: "examiner", value: "TEXT", help: "store the examiner's name" },
    { name: "evidence", value: "TEXT", help: "store which item is examined" },
    { name: "note", value: "TEXT", repeats: true, help: "store a note" },
    { name: "sign", value: "KEYFILE", help: "sign with this OpenSSH key" },
    { name: "omit-secrets", help: "withhold passwords and credentials, leaving a mark" },
    { name: "encrypt-to", value: "RECIPIENT", repeats: true,
      help: "encrypt to this public key of age, or to those in a file" },
    { name: "version", short: "V", help: "print the version and the program's digest" },
    { name: "log-out", short: "O", value: "FILE", help: "also log output, as script does" },
    { name: "log-in", short: "I", value: "FILE", help: "also log input, as script does" },
    { name: "log-io", short: "B", value: "FILE", help: "also log both in one file" },
    { name: "log-timing", short: "T", value: "FILE",
      help: "log their timing, for scriptreplay" },
    { name: "timing", short: "t", value: "FILE", optional: true,
      help: "with =FILE, the same as -T; without, ignored" },
    { name: "logging-format", short: "m", value: "NAME", choices: ["classic", "advanced"],
      help: "the form of the timing log" },
    { name: "key-log", short: "k", value: "FILE", help: "also log the bare input" },
    { name: "idle", short: "i", value: "SECONDS",
      help: "end the session after this long without input or output" },
    { name: "screensaver", short: "s", value: "COMMAND",
      help: "when idle (by default for 10 minutes), run COMMAND instead of ending" },
    { name: "shell-hooks", help: "have bash, zsh or fish report each command and its status" },
  ],
  examples: ["forscript --case 2026-114 --sign ~/.ssh/id_ed25519 disk1.transcript"],
  exits: [
    [0, "recorded; with -e, the child's status instead"],
    [1, "usage error, or the recorder failed"],
    ["128+N", "signal N ended the recorder"],
  ],
  load: () => import("./commands/record.js"),
};

export const COMMANDS: readonly Command[] = [
  // <<The table of commands>>
  {
    name: "verify",
    summary: "check the seals and signatures of transcripts",
    usage: ["[options] FILE..."],
    description: [
      "Says for each session whether it is intact, who signed it, how far it is sound",
      "and where any damage lies. Seals alone find accidents; to find a forger, give",
      "--signers or --expect.",
    ],
    options: [
      { name: "expect", value: "SHA256", help: "demand this digest of the whole file" },
      { name: "explain", help: "print shell commands that check the file without forscript" },
      AS_JSON,
      ...READING,
    ],
    examples: ["forscript verify --signers allowed_signers disk1.transcript"],
    exits: [
      [0, "intact"],
      [1, "altered, or a demand such as --expect or --signers is not met"],
      [2, "usage error, a file cannot be read, or a check could not be made"],
      [3, "incomplete: a session has no final seal"],
      [4, "unsealed"],
      [5, "a sound redacted copy"],
    ],
    errorExit: 2,
    load: () => import("./commands/verify.js"),
  },
  {
    name: "info",
    summary: "show the facts of each session",
    usage: ["[options] FILE..."],
    description: [
      "Shows the verdict of the seals, and when, where and by whom each session was",
      "recorded, and how it ended. FILE may be - for standard input.",
    ],
    options: [
      AS_JSON,
      { name: "environment", help: "list the environment too (JSON always has it)" },
      ...MASKING,
      ...READING,
    ],
    examples: ["forscript info transcript"],
    exits: READING_EXITS,
    load: () => import("./commands/info.js"),
  },
  {
    name: "dump",
    summary: "show every chunk, in annotated hexadecimal",
    usage: ["[options] FILE"],
    description: [
      "Shows each chunk of a transcript with its offset, time, meaning and bytes; for",
      "other formats, each event. Nothing is masked: a dump shows passwords too.",
    ],
    options: [{ name: "json", help: "print one JSON object a line" }, ...READING],
    examples: ["forscript dump transcript | less"],
    exits: READING_EXITS,
    load: () => import("./commands/dump.js"),
  },
  {
    name: "redact",
    summary: "make a sealed copy without the secrets",
    usage: ["[options] IN OUT"],
    description: [
      "Writes a copy of a recording that withholds all that masking knows, and each text,",
      "entry and span of time that you name. It prints a schedule of what was withheld.",
      "",
      "A --reason is for the items before it that have none. Entries are numbered as in the",
      "report. TIME is as for screen --at. The copy is searched before it is written.",
    ],
    options: [
      // <<The options of redact>>
      { name: "text", value: "STRING", repeats: true, help: "withhold this text everywhere" },
      { name: "entry", value: "N", repeats: true, help: "withhold an entry and its output" },
      { name: "from", value: "TIME", repeats: true, help: "withhold all from this moment on" },
      { name: "to", value: "TIME", repeats: true, help: "up to this moment" },
      { name: "reason", value: "TEXT", repeats: true, help: "why; it is stored in the copy" },
      { name: "unmask", value: "STRING", repeats: true, help: "keep this, though it is masked" },
      { name: "sign", value: "KEY", help: "sign the copy with this SSH key" },
      { name: "force", help: "replace OUT if it exists" },
      AS_JSON,
      ...READING.filter(({ name }) => name !== "session"),
    ],
    examples: ["forscript redact transcript copy --text 'J. Smith' --reason 'a third party'"],
    exits: [
      [0, "done"],
      [1, "error, an altered original, or something would remain; nothing is written"],
      [3, "the input ends early; all that was there has been copied"],
    ],
    load: () => import("./commands/redact.js"),
  },
  {
    name: "commands",
    summary: "list the commands that were given",
    usage: ["[options] FILE..."],
    description: [
      "Lists each line as it stood when it was submitted or cancelled, with its time,",
      "directory and byte offset, the program that received it, and how that is known.",
      "A line typed as '# note: ...' is a note. Passwords and credentials, such",
      "as API_TOKEN=..., are masked. FILE may be - for standard input.",
    ],
    options: [
      { name: "all", help: "list keys that are no line too, so that all input is listed" },
      { name: "json", help: "print one JSON object a line" },
      { name: "format", value: "FORMAT", choices: ["text", "json", "csv", "timesketch"],
        help: "print a list, JSON, CSV for a spreadsheet, or Timesketch's JSON Lines" },
      ...MASKING,
      ...READING,
    ],
    examples: ["forscript commands transcript", "forscript commands --format csv case/*"],
    exits: READING_EXITS,
    load: () => import("./commands/commands.js"),
  },
  {
    name: "search",
    summary: "find text in commands and in output as it was shown",
    usage: ["[options] PATTERN FILE..."],
    description: [
      "Prints each line that holds PATTERN, as plain text or as a JavaScript regular",
      "expression, with its file, session, time and command. A folder is searched",
      "with all below it. Secrets are masked before the search, and are not found.",
      "A message says if masked text would match, or if anything is passed over.",
    ],
    options: [
      { name: "fixed-strings", short: "F", help: "take PATTERN as plain text only" },
      { name: "regex", short: "E", help: "take PATTERN as a regular expression only" },
      { name: "ignore-case", short: "i", help: "let upper and lower case match each other" },
      {
        name: "in", value: "PART", choices: ["commands", "output"], help: "search only there",
      },
      { name: "files-with-matches", short: "l", help: "print only the names of the files" },
      { name: "all", help: "search keys that are no line too" },
      { name: "json", help: "print one JSON object a line" },
      ...MASKING,
      ...READING,
    ],
    examples: ["forscript search -i 'invoice.*2026' cases/"],
    exits: [[0, "found"], [1, "not found"], [2, "error, whether or not anything was found"]],
    errorExit: 2,
    load: () => import("./commands/search.js"),
  },
  {
    name: "report",
    summary: "write a report for print: PDF, HTML or text",
    usage: ["[options] FILE... -o OUT.pdf|.html|.txt"],
    description: [
      "Writes the case, the verdict on each file, a table of commands, and each command",
      "with its output. Secrets are masked and long output is shortened; the report",
      "says where. The same files and options give the same bytes.",
    ],
    options: [
      // <<The options of report>>
      { name: "output", short: "o", value: "OUT", help: "write to OUT; - is standard output" },
      { name: "format", value: "FORMAT", choices: ["pdf", "html", "text"],
        help: "the format, if OUT's extension does not tell" },
      { name: "force", help: "replace OUT if it exists" },
      { name: "case", value: "TEXT", help: "the case, in place of the recorded one" },
      { name: "examiner", value: "TEXT", help: "the examiner, in place of the recorded one" },
      { name: "evidence", value: "TEXT", help: "the item, in place of the recorded one" },
      { name: "note", value: "TEXT", repeats: true, help: "add a note to the first page" },
      { name: "full", help: "shorten no output" },
      { name: "lines", value: "N", help: "shorten each output to N lines (default 60)" },
      {
        name: "paper", value: "SIZE", choices: ["a4", "letter"], help: "of the PDF (default a4)",
      },
      { name: "expect", value: "SHA256", help: "the digest that the file must have" },
      { name: "signers", value: "FILE", help: "demand a signature by a key in FILE" },
      SHOW_SECRETS,
      ...READING,
    ],
    examples: ["forscript report disk1.transcript --signers allowed_signers -o disk1.pdf"],
    exits: [
      [0, "written; the files are intact or unsealed"],
      [1, "written, but a file is altered or damaged; or an error, and not written"],
      [3, "written, but a file is incomplete"],
    ],
    load: () => import("./commands/report.js"),
  },
  {
    name: "convert",
    summary: "write a recording in another format",
    usage: ["[options] IN OUT"],
    description: [
      "Converts a recording, and names on standard error whatever the new format cannot",
      "hold. Without --to, the extension of OUT decides (.cast, .ttyrec, .script,",
      ".script++, .txt), else forscript; a further .gz compresses it. IN and OUT may be -.",
      "",
      "A converted transcript has no seals. It names its source, with the source's SHA-256",
      "and the verdict on it.",
    ],
    options: [
      { name: "to", value: "FORMAT", help: "the format of OUT", choices: WRITTEN_FORMATS },
      { ...INPUT_FORMAT, name: "from", aliases: [INPUT_FORMAT.name] },
      { name: "timing-out", value: "FILE", help: "write a typescript's timing to FILE" },
      { name: "with-input", help: "export the input and the environment, passwords too" },
      { name: "force", help: "replace existing output files" },
      { name: "timestamps", help: "text: put the time before each line" },
      { name: "overwritten",
        help: "text: also give what was overwritten too soon to be seen" },
      ...READING.filter((option) => option !== INPUT_FORMAT),
    ],
    examples: [
      "forscript convert transcript demo.cast",
      "forscript convert -T timing typescript imported.transcript",
    ],
    exits: READING_EXITS,
    load: () => import("./commands/convert.js"),
  },
  {
    name: "decrypt",
    summary: "turn an encrypted transcript into an ordinary one",
    usage: ["[options] IN OUT --identity FILE"],
    description: [
      "Writes the transcript that was recorded with --encrypt-to, byte for byte and with its",
      "seals, and prints its SHA-256. OUT holds passwords in clear. IN and OUT may be -.",
    ],
    options: [
      { name: "identity", value: "FILE", repeats: true, help: "a file of private keys" },
      { name: "force", help: "replace OUT if it exists" },
    ],
    examples: ["forscript decrypt disk1.encrypted disk1.transcript --identity lab.key"],
    exits: READING_EXITS,
    load: () => import("./commands/decrypt.js"),
  },
  {
    name: "replay",
    summary: "play a recording",
    usage: ["[options] FILE", "[options] TIMING [TYPESCRIPT [DIVISOR]]"],
    description: [
      "Plays a recording at its recorded pace. Only text, colours, cursor movement and",
      "screen modes reach the terminal, unless --raw is given. FILE may be - for",
      "standard input.",
      "",
      "Keys: space pauses and resumes, . steps, + is faster, - is slower, the right",
      "arrow or f skips 5 seconds, F skips a minute, q quits.",
    ],
    options: [
      // <<The options of replay>>
      { name: "speed", short: "xd", aliases: ["divisor"], value: "SPEED",
        help: "play SPEED times as fast" },
      { name: "idle", short: "im", aliases: ["maxdelay"], value: "SECONDS",
        help: "wait at most SECONDS between events; 0 for no waiting" },
      { name: "from", value: "TIME", help: "start at TIME: seconds, h:m:s, or a date and time" },
      { name: "follow", short: "f", help: "watch a transcript that is still being written" },
      { name: "stream", value: "NAME", choices: ["out", "in"],
        help: "play the output or the keystrokes" },
      { name: "raw", help: "print the recorded bytes unfiltered; only for files you trust" },
      { name: "cr-mode", short: "c", value: "WHEN", choices: ["auto", "never", "always"],
        help: "show a carriage return as a line break" },
      SESSION,
      { ...TIMING, short: "Tt", aliases: ["timing"] },
      { name: "log-out", short: "Os", aliases: ["typescript"], value: "FILE",
        help: "a typescript of output" },
      INPUT_LOG,
      { name: "log-io", short: "B", value: "FILE", help: "a typescript of output and input" },
      INPUT_FORMAT, IDENTITY, ...TRUSTING, ...ASSUMING,
    ],
    examples: ["forscript replay -x 2 -i 1 transcript", "forscript replay --follow live"],
    exits: [...READING_EXITS, ["128+N", "signal N, or its key, ended playback"]],
    load: () => import("./commands/replay.js"),
  },
  {
    name: "screen",
    summary: "show the screen as it stood at one moment",
    usage: ["[options] FILE"],
    description: [
      "Shows the screen of a recording at one moment, by default at its end. FILE may also",
      "be a screen dump of ncurses 6 or of Solaris xpg4 curses.",
      "",
      "TIME is seconds (90.5) or h:m:s (0:01:30.5) from the start, or a date and time",
      "(2024-05-01T14:03:27Z). Without Z or an offset, it is in the recording's own zone.",
    ],
    options: [
      { name: "at", value: "TIME", help: "the moment; the end by default" },
      {
        name: "format", value: "FORMAT",
        choices: ["text", "ansi", "html", "svg", "scr_dump", "xpg4"],
        help: "the form of the result (default: by OUT's extension, else text)",
      },
      { name: "output", short: "o", value: "OUT", help: "write to the file OUT" },
      { name: "force", help: "replace OUT if it exists" },
      ...READING,
    ],
    examples: ["forscript screen transcript --at 0:01:30 -o screen.svg"],
    exits: READING_EXITS,
    load: () => import("./commands/screen.js"),
  },
  {
    name: "teseq",
    summary: "spell out control characters and escape sequences",
    usage: ["[options] [IN [OUT]]"],
    description: [
      "Writes any bytes as readable text, in the notation of GNU Teseq; reseq turns it",
      "back. Of a transcript it shows the output, with delay lines, and the keystrokes,",
      "passwords too, as comments. IN and OUT default to standard input and output.",
    ],
    options: [
      // <<The options of teseq>>
      { name: "no-control-keys", short: "C^", help: "write CR, and not CR/^M" },
      { name: "no-descriptions", short: 'D"', help: "leave out description lines" },
      { name: "no-escapes", short: "E:", help: "leave out escape lines; reseq needs them" },
      { name: "no-labels", short: "L&", help: "leave out label lines" },
      { name: "exact", help: "keep leading zeros with -L -D too, unlike GNU" },
      { name: "color", aliases: ["colour"], value: "WHEN", optional: true,
        choices: ["always", "never", "auto"], help: "colour the lines; see TESEQ_COLORS" },
      { name: "timings", short: "tT", value: "FILE", help: "add delays from a timing file" },
      { name: "from", value: "FORMAT", choices: ["raw", ...(INPUT_FORMAT.choices ?? [])],
        help: "read plain bytes, or a recording in this format" },
      SESSION, IDENTITY,
      { name: "no-interactive", short: "I", help: "leave the terminal and signals alone" },
      { name: "buffered", short: "b", help: "write in large blocks even when reading a pipe" },
      { name: "extensions", short: "x", help: "accepted; DEC and xterm are always recognised" },
      { name: "force", help: "replace OUT if it exists" },
      { name: "version", short: "V", help: "print the version" },
    ],
    examples: ["forscript teseq transcript | less", "ls --color | forscript teseq -D"],
    exits: [...READING_EXITS, ["128+N", "signal N ended it"]],
    load: () => import("./commands/teseq.js"),
  },
  {
    name: "reseq",
    summary: "turn the text of teseq back into bytes",
    usage: ["[options] IN OUT", "--replay [options] IN [OUT]"],
    description: [
      "Restores the bytes that teseq spelled out. IN and OUT may be - for standard",
      "input and output. A terminal is sent only what replay would send it, unless",
      "--raw is given; a file or a pipe gets every byte.",
    ],
    options: [
      { name: "replay", help: "wait at each delay line" },
      { name: "halts", help: "with --replay, wait for a key at each @@@ line" },
      { name: "divisor", short: "d", value: "N", help: "replay N times as fast" },
      { name: "timings", short: "t", value: "FILE", help: "write a timing file for script" },
      { name: "raw", help: "send every byte to a terminal too" },
      { name: "force", help: "replace output files that exist" },
      { name: "version", short: "V", help: "print the version" },
    ],
    examples: ["forscript teseq transcript | forscript reseq --replay -d 2 -"],
    exits: [[0, "done"], [1, "error"], ["128+N", "signal N ended it"]],
    load: () => import("./commands/reseq.js"),
  },
];

export const HELP: Command["load"] = () => import("./help.js");
