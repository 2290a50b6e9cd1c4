// <<file: cli/commands/record.ts>> from forscript.lit.md. Generated: do not edit.
import { VERSION_CHUNK } from "../../format/chunks.js";
import { concerning, describeError, failure } from "../../format/errors.js";
import type { Fields } from "../../format/events.js";
import { headerOf, type Launch, launchOf, VERSION } from "../../record/header.js";
import { Journal } from "../../record/journal.js";
import { type Outcome, Session } from "../../record/session.js";
import { Target } from "../../record/target.js";
import { Sealer } from "../../seal/sealer.js";
import { nativeRoute } from "../../system/native-route.js";
import { print, warn } from "../messages.js";
import { type Arguments, UsageError } from "../options.js";
import { settingsOf } from "./record-settings.js";

export async function run(args: Arguments): Promise<number> {
  // <<Print the version and return, if that is all>>
  if (args.flag("version")) {
    print(`forscript ${VERSION.number}\nprogram digest (SHA-256): ${VERSION.digest}\n`);
    return 0;
  }
  process.on("SIGUSR1", () => undefined);
  // <<Take the settings of a case folder, if one is named>>
  const folder = args.text("folder");
  const fromFolder = folder === undefined
    ? {}
    : (await import("./record-folder.js")).enterFolder(folder, args);
  const settings = settingsOf(args);
  // <<Prepare to encrypt, if asked to>>
  const encryptor = args.flag("encrypt-to")
    ? await (await import("./record-encryption.js")).encryptorOf(args)
    : undefined;
  const launch: Launch = { ...launchOf(settings), fields: fromFolder };
  // <<Let extras adjust the launch>>
  if (args.flag("shell-hooks")) {
    const obstacle = (await import("../../record/hooks.js")).addHooks(launch);
    if (obstacle) warn(`recording without shell hooks: ${obstacle}`);
  }
  const watchProcesses = args.flag("processes")
    ? (await import("../../processes/watch.js")).prepareWatch(launch)
    : undefined;
  const target = new Target(settings);
  const route = settings.route === "native"
    ? nativeRoute(settings.echo)
    : (await import("../../system/node-pty-route.js")).nodePtyRoute(launch);
  // <<Take up the chain of an existing transcript>>
  let sealer = new Sealer();
  let opening: Buffer = VERSION_CHUNK;
  if (target.hasHistory) {
    const { resume } = await import("../../seal/resume.js");
    const { isEnvelope } = await import("../../encryption/envelope.js");
    const [head] = target.history();
    if (head && isEnvelope(head)) {
      throw failure(settings.file, "is encrypted, and cannot be appended to");
    }
    [sealer, opening] = concerning(settings.file, () => resume(target.history()));
  }
  sealer.cover(opening);
  // <<Prepare the header, and have it certified>>
  const journal = new Journal(sealer, process.hrtime.bigint());
  journal.prepare(opening, headerOf(settings, launch, route));
  if (settings.sign !== undefined) {
    const { certify } = await import("../../seal/certify.js");
    journal.prepare(certify(sealer, settings.sign), []);
  }
  // <<Create the file, and record>>
  const session = new Session(settings, route, journal);
  const afterwards: (() => Promise<void>)[] = [];
  // <<Attach extras to the session>>
  const idle = args.number("idle") ?? (args.flag("screensaver") ? 600 : undefined);
  if (idle === 0) throw new UsageError("--idle must be more than 0 seconds");
  if (idle !== undefined) {
    const { watchIdle } = await import("../../record/idle.js");
    watchIdle(session, idle, args.text("screensaver"));
  }
  if (args.given.some(([name, value]) => /^(log-|key-log|timing)/.test(name) && value)) {
    const { attachLogs } = await import("./record-logs.js");
    attachLogs(session, args);
  }
  if (args.flag("witness") || args.flag("witness-ca")) {
    const { attachWitness } = await import("./record-witness.js");
    afterwards.push(await attachWitness(session, target, args));
  }
  watchProcesses?.(session);
  journal.open(target.create(warn), settings.file, encryptor?.encrypt);
  const outcome = await session.run(launch);
  for (const work of afterwards) await work();
  const digests = { transcript: sealer.digest(), "encrypted file": encryptor?.digest() };
  return conclude(outcome, args, journal.isSealed ? digests : {});
}

// <<Telling the user how it ended>>
function conclude(outcome: Outcome, args: Arguments, digests: Fields): number {
  const { reason, cause, signal, status, error } = outcome;
  const quiet = args.flag("quiet");
  if (error !== undefined) warn(`${describeError(error)}; the session was ended`);
  else if (reason !== "exit" && !quiet) warn(`the session was ended: ${cause}`);
  for (const [what, digest] of Object.entries(digests)) {
    if (digest !== undefined && !quiet) warn(`SHA-256 of the ${what}: ${digest}`);
  }
  if (error !== undefined) return 1;
  if (signal !== undefined) return 128 + signal;
  return args.flag("return") ? (status ?? 1) : 0;
}
