import { once } from "node:events";
import { writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { onTestFinished } from "vitest";
import { run } from "../support/run.js";

const EC = "-newkey ec -pkeyopt ec_paramgen_curve:P-256";
export const FOR_STAMPS = "extendedKeyUsage=critical,timeStamping";
export const FOR_ISSUING = "basicConstraints=critical,CA:true";

/** Runs openssl in the test's folder. Its words have no spaces. */
export const openssl = (here, words) => run(["openssl", ...words.split(/ +/)], { cwd: here.cwd });

function must({ status, stderr }) {
  if (status !== 0) throw new Error(stderr);
}

/** Makes NAME.key and NAME.pem, signed by `issuer` or by itself. */
export function issue(here, name, issuer, extensions, { key = EC, days = 30 } = {}) {
  writeFileSync(here.path("extensions"), extensions.replaceAll(" ", "\n"));
  const subject = `-subj /O=Test/CN=${name} -keyout ${name}.key -out ${name}.csr`;
  must(openssl(here, `req -new -nodes ${key} ${subject}`));
  const by = issuer ? `-CA ${issuer}.pem -CAkey ${issuer}.key` : `-signkey ${name}.key`;
  const rest = `-days ${days} -extfile extensions -out ${name}.pem`;
  must(openssl(here, `x509 -req -in ${name}.csr ${by} ${rest}`));
}

/** The real `openssl ts` answers the request in the file `query`. */
export function answer(here, query, out, { signer = "tsa", settings = "", more = "" } = {}) {
  const common = "serial=serial\ndefault_policy=1.2.3\ndigests=sha1,sha256,sha512";
  const section = `${common}\nsigner_digest=sha256\n${settings.replaceAll(" ", "\n")}`;
  writeFileSync(here.path("tsa.cnf"), `[tsa]\ndefault_tsa=t\n[t]\n${section}\n`);
  const keys = `-signer ${signer}.pem -inkey ${signer}.key ${more}`.trim();
  must(openssl(here, `ts -reply -config tsa.cnf -queryfile ${query} ${keys} -out ${out}`));
  return here.read(out);
}

/** A root, and under it the authority "tsa". */
export function makeAuthority(here) {
  issue(here, "root", null, FOR_ISSUING);
  issue(here, "tsa", "root", FOR_STAMPS);
}

/** Serves on loopback until the test ends. By default, "tsa" answers. */
export async function serve(here, respond) {
  const requests = [];
  const server = createServer(async (request, response) => {
    const body = Buffer.concat(await request.toArray());
    requests.push({ body, type: request.headers["content-type"], path: request.url });
    writeFileSync(here.path("served.tsq"), body);
    if (respond) respond(request, response);
    else response.end(answer(here, "served.tsq", "served.tsr"));
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => void server.close().closeAllConnections());
  return { url: `http://127.0.0.1:${server.address().port}/`, requests };
}
