// <<file: cli/commands/stamp.ts>> from appendices/cli/commands/stamp.lit.md. Generated: do not edit.
import { readFileSync, renameSync } from "node:fs";
import { concerning, failure } from "../../format/errors.js";
import { harmless, toBytes } from "../../format/text.js";
import { statusOf } from "../../formats/source.js";
import { stampInWords } from "../../seal/wording.js";
import { post } from "../../stamp/post.js";
import { nonceOf, requestFor } from "../../stamp/request.js";
import { print } from "../messages.js";
import { type Arguments, UsageError } from "../options.js";
import { withOutput } from "../output.js";
import { checkStamp, digestsOf, readReply, rootsOf } from "./stamp-check.js";
import { stampsBeside } from "./verify-stamps.js";

export async function run(args: Arguments): Promise<number> {
  const [path] = args.expect(1);
  const [requestFile, replyFile] = [args.text("request"), args.text("reply")];
  if (args.flag("tsa") === (args.flag("request") || args.flag("reply"))) {
    throw new UsageError("give --tsa URL; or --request FILE now, and --reply FILE later");
  }
  if (path === "-") throw new UsageError("a time stamp is kept beside a file; name one");
  const [url, roots] = [urlOf(args.text("tsa")), rootsOf(args)];
  let request: Buffer | undefined;
  let reply: Buffer;
  // <<Get the reply, or write the request and stop>>
  if (replyFile !== undefined) {
    const asked = requestFile ?? (statusOf(`${path}.tsq`) && `${path}.tsq`);
    request = asked ? concerning(asked, () => readFileSync(toBytes(asked))) : undefined;
    reply = concerning(replyFile, () => readReply(replyFile));
  } else {
    const { whole, size } = await digestsOf(path, "sha256", []);
    const query = (request = requestFor(whole, size));
    if (!url) {
      const rules = { force: args.flag("force"), inputs: [path] };
      await withOutput(requestFile ?? "", rules, (output) => output.write(query));
      return 0;
    }
    reply = await post(url, query).catch((e) => Promise.reject(failure(url.origin, e)));
  }
  const nonce = request && concerning("the request", () => nonceOf(request));
  const stamp = await checkStamp(reply, path, { roots, nonce }).catch((error) => {
    throw failure(url?.origin ?? replyFile ?? "", error);
  });
  await keep(reply, path);
  const proviso = roots ? "" : "; give --tsa-root to check who that is";
  const words = stampInWords(stamp, statusOf(path)?.size ?? 0);
  print(`${harmless(`${path}.tsr: ${words}${proviso}`)}\n`);
  return 0;
}

// <<Keeping every time stamp of a file>>
async function keep(reply: Buffer, path: string): Promise<void> {
  const [name, kept] = [`${path}.tsr`, stampsBeside(path)];
  if (kept.some((one) => concerning(one, () => readReply(one)).equals(reply))) return;
  if (kept.includes(name)) {
    const numbers = kept.map((one) => Number(one.slice(name.length + 1)));
    const older = `${name}.${Math.max(...numbers) + 1}`;
    concerning(older, () => renameSync(toBytes(name), toBytes(older)));
  }
  await withOutput(name, {}, (output) => output.write(reply));
}

function urlOf(text: string | undefined): URL | undefined {
  if (text === undefined) return undefined;
  const url = URL.canParse(text) ? new URL(text) : undefined;
  if (url && /^https?:$/.test(url.protocol)) return url;
  throw new UsageError("--tsa takes an address that begins with http:// or https://");
}
