// Node can make a key and sign with it, but it can't make a certificate. The `openssl` program can,
// but Windows lacks it, and by default the one on macOS writes a key that Chromium refuses. So this
// file writes the smallest certificate that RFC 5280 describes, in the DER encoding.
import { generateKeyPairSync, sign, X509Certificate } from "node:crypto";

const DAY_MS = 86_400_000;
const TAGS = {
  integer: 0x02,
  bitString: 0x03,
  objectId: 0x06,
  utf8String: 0x0c,
  utcTime: 0x17,
  sequence: 0x30,
  set: 0x31,
  version: 0xa0,
};
const COMMON_NAME = Buffer.from("550403", "hex");
const ECDSA_WITH_SHA256 = Buffer.from("2a8648ce3d040302", "hex");
const VERSION_3 = [2];

/** One DER value: its tag, its length, and its content. */
function der(type, ...parts) {
  const content = Buffer.concat(parts.map((part) => Buffer.from(part)));
  return Buffer.concat([Buffer.from([TAGS[type], ...lengthBytes(content.length)]), content]);
}

function lengthBytes(length) {
  if (length < 0x80) {
    return [length];
  }
  return length < 0x100 ? [0x81, length] : [0x82, length >> 8, length & 0xff];
}

/** As YYMMDDHHMMSSZ. */
function time(milliseconds) {
  const digits = new Date(milliseconds).toISOString().replace(/\D/g, "");
  return der("utcTime", `${digits.slice(2, 14)}Z`);
}

/** A key and its self-signed certificate in one PEM text. Neither touches the disk. */
export function selfSignedPem() {
  const { publicKey, privateKey } = generateKeyPairSync("ec", { namedCurve: "prime256v1" });
  const algorithm = der("sequence", der("objectId", ECDSA_WITH_SHA256));
  const commonName = der("sequence", der("objectId", COMMON_NAME), der("utf8String", "stand-in"));
  const name = der("sequence", der("set", commonName));
  const now = Date.now();
  // Firefox refuses two certificates with the same issuer and serial number.
  const serialNumber = der("integer", String(process.hrtime.bigint()));
  const signed = der(
    "sequence",
    der("version", der("integer", VERSION_3)),
    serialNumber,
    algorithm,
    name,
    der("sequence", time(now - DAY_MS), time(now + 2 * DAY_MS)),
    name,
    publicKey.export({ type: "spki", format: "der" }),
  );
  const signature = der("bitString", [0], sign("sha256", signed, privateKey));
  const certificate = new X509Certificate(der("sequence", signed, algorithm, signature));
  return privateKey.export({ type: "pkcs8", format: "pem" }) + certificate.toString();
}
