// Starts forscript with `--terminal node-pty` whenever it records.
const READERS = ["verify", "replay", "info", "dump", "commands", "report"];
if (!READERS.includes(process.argv[2])) process.argv.splice(2, 0, "--terminal=node-pty");
require("../../dist/bin/forscript.cjs");
