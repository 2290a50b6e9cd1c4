// <<file: stamp/post.ts>> from appendices/stamp/index.lit.md. Generated: do not edit.
import { once } from "node:events";
import type { IncomingMessage } from "node:http";

export const LONGEST_REPLY = 2 ** 20;
const PATIENCE_IN_SECONDS = 30;

export async function post(url: URL, body: Buffer): Promise<Buffer> {
  const isSecure = url.protocol === "https:";
  const { request } = isSecure ? await import("node:https") : await import("node:http");
  const signal = AbortSignal.timeout(1000 * PATIENCE_IN_SECONDS);
  const headers = { "content-type": "application/timestamp-query" };
  const asking = request(url, { method: "POST", headers, signal }).end(body);
  try {
    const [response] = (await once(asking, "response")) as [IncomingMessage];
    const { statusCode, statusMessage } = response;
    if (statusCode !== 200) throw new Error(`it answers ${statusCode} ${statusMessage}`);
    let reply = Buffer.alloc(0);
    for await (const part of response as AsyncIterable<Buffer>) {
      reply = Buffer.concat([reply, part]);
      if (reply.length > LONGEST_REPLY) throw new Error("its answer is over 1 MiB long");
    }
    return reply;
  } catch (error) {
    throw signal.aborted ? new Error(`no answer within ${PATIENCE_IN_SECONDS} s`) : error;
  } finally {
    asking.destroy();
  }
}
