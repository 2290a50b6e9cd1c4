// <<file: witness/address.ts>> from appendices/witness/index.lit.md. Generated: do not edit.
import { connect, isIP, type Socket } from "node:net";

/** Opens a connection, and calls `ready` once it may be written to. */
export type Dial = (ready: () => void) => Socket;

export async function dialOf(address: string, ca: Buffer | undefined): Promise<Dial> {
  const form = /^(tcp|tls):\/\/(?:\[([\da-f:.]+)\]|([\w.-]+))(?::(\d{1,5}))?\/?$/i;
  const [, scheme = "", literal, name, digits] = form.exec(address) ?? [];
  const [host, isTls] = [literal ?? name, scheme.toLowerCase() === "tls"];
  const port = Number(digits ?? (isTls ? 6514 : 514));
  if (host === undefined || port < 1 || port > 65535) {
    throw new Error(`--witness takes tcp://HOST:PORT or tls://HOST:PORT, not '${address}'`);
  }
  if (!isTls && ca) throw new Error("--witness-ca is for an address with tls://");
  if (!isTls) return (ready) => connect({ host, port }, ready);
  const tls = await import("node:tls");
  const servername = isIP(host) ? undefined : host;
  const options = { host, port, servername, ca, rejectUnauthorized: true };
  return (ready) => tls.connect(options, ready);
}
