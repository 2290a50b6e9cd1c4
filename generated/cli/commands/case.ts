// <<file: cli/commands/case.ts>> from appendices/cli/commands/case.lit.md. Generated: do not edit.
import { createHash } from "node:crypto";
import * as fs from "node:fs";
import { inventoryOf, MANIFEST, manifestOf } from "../../cases/manifest.js";
import { readSettings, SETTINGS, settingsText, storable } from "../../cases/settings.js";
import { concerning, failure } from "../../format/errors.js";
import { harmless, shellQuote, toBytes } from "../../format/text.js";
import { signWithKey } from "../../seal/keygen.js";
import { isLocked } from "../../system/live.js";
import { print, warn } from "../messages.js";
import { type Arguments, parse, UsageError } from "../options.js";

export async function run(args: Arguments): Promise<number> {
  if (args.dashes !== undefined) throw new UsageError("a case cannot name a program");
  const [step, folder] = args.expect(2);
  if (step === "init") init(folder, args);
  else if (step === "close") await close(folder, args);
  else throw new UsageError(`'${step}' is neither init nor close`);
  return 0;
}

function create(path: string, content: string | Buffer): void {
  const how = { flag: "wx", mode: 0o600, flush: true };
  concerning(path, () => fs.writeFileSync(toBytes(path), content, how));
}

// <<Starting a case>>
function init(folder: string, args: Arguments): void {
  const text = settingsText(args.given.map(storable));
  const path = `${folder}/${SETTINGS}`;
  if (fs.existsSync(toBytes(path))) {
    throw failure(folder, `is a case folder already; its settings are in ${SETTINGS}`);
  }
  concerning(folder, () => fs.mkdirSync(toBytes(folder), { recursive: true, mode: 0o700 }));
  create(path, text);
  print(`Record with: forscript --folder ${harmless(shellQuote(folder))}\n`);
}

// <<Closing a case>>
async function close(folder: string, args: Arguments): Promise<void> {
  const stored = parse(args.command, readSettings(folder).options);
  const [other] = args.given.find(([name]) => name !== "sign") ?? [];
  if (other) throw new UsageError(`close takes only --sign, not --${other}`);
  const path = `${folder}/${MANIFEST}`;
  if (fs.existsSync(toBytes(path))) throw failure(folder, "the case is closed already");
  refuseIfRecording(folder);
  const inventory = await inventoryOf(folder);
  refuseIfRecording(folder);
  if (isLocked(0n) === undefined) warn("this system does not say if a session still runs");
  const [odd] = [...inventory].find(([, digest]) => digest === null) ?? [];
  if (odd) throw failure(`${folder}/${odd}`, "is no regular file, and cannot be listed");
  const [manifest, key] = [manifestOf(inventory), args.text("sign") ?? stored.text("sign")];
  if (key) create(`${path}.sig`, signWithKey(key, manifest, "manifest"));
  else warn(`${path}: it is not signed, since neither the case nor --sign names a key`);
  create(path, manifest);
  const digest = createHash("sha256").update(manifest).digest("hex");
  print(`${harmless(path)} lists ${inventory.size} files. Its SHA-256 is ${digest}\n`);
}

function refuseIfRecording(folder: string): void {
  for (const name of fs.readdirSync(toBytes(folder))) {
    if (!name.endsWith(".transcript")) continue;
    const path = `${folder}/${name}`;
    const status = fs.statSync(toBytes(path), { bigint: true, throwIfNoEntry: false });
    if (status && isLocked(status.ino)) throw failure(path, "is still being recorded");
  }
}
