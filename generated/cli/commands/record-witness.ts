// <<file: cli/commands/record-witness.ts>> from appendices/cli/commands/record-witness.lit.md. Generated: do not edit.
import { X509Certificate } from "node:crypto";
import { readFileSync } from "node:fs";
import { concerning } from "../../format/errors.js";
import { readTranscript } from "../../format/reader.js";
import { toBytes } from "../../format/text.js";
import type { Session } from "../../record/session.js";
import type { Target } from "../../record/target.js";
import { dialOf } from "../../witness/address.js";
import { firstId, messageText, tagOf } from "../../witness/message.js";
import { Sender } from "../../witness/sender.js";
import { warn } from "../messages.js";
import type { Arguments } from "../options.js";

/** Gives what is to be done once the session is over. */
export async function attachWitness(
  session: Session, target: Target, args: Arguments,
): Promise<() => Promise<void>> {
  const address = args.text("witness") ?? "";
  const sender = new Sender(await dialOf(address, authorityOf(args)), () => {
    const cause = sender.trouble;
    session.guard(() => session.act({ act: `witness-${cause ? "lost" : "back"}`, cause }));
  });
  // <<Send each claim of the journal>>
  let id = target.hasHistory ? await firstId(readTranscript(target.history())) : undefined;
  session.journal.observers.push((event) => {
    if (event.type === "details") id ??= event.fields.id;
  });
  session.journal.onClaim = (claim) => sender.send(messageText(tagOf(id ?? ""), claim));
  session.onStart.push(() => sender.connect());
  // <<Tell the transcript and the user what was not sent>>
  session.onEnding.push(() => {
    const { sent, total, trouble: cause } = sender;
    session.act({ act: "witness-count", sent: `${sent}`, unsent: `${total - sent}`, cause });
  });
  return async () => {
    const wasRead = await sender.finish();
    const { sent, total, trouble = "it does not answer" } = sender;
    if (sent < total) {
      warn(`${address}: ${total - sent} of ${total} digests were not sent: ${trouble}`);
    } else if (!wasRead) {
      warn(`${address}: all digests were sent, but it may not have read the last ones`);
    }
  };
}

// <<Reading the witness's authority>>
function authorityOf(args: Arguments): Buffer | undefined {
  const path = args.text("witness-ca");
  if (path === undefined) return undefined;
  return concerning(path, () => {
    const pem = readFileSync(toBytes(path));
    if (!pem.includes("-----BEGIN CERTIFICATE-----")) {
      throw new Error("holds no certificate in PEM form");
    }
    void new X509Certificate(pem);
    return pem;
  });
}
