import { execFileSync } from "node:child_process";

/** A key and its self-signed certificate in one PEM text. Neither touches the disk. */
export function selfSignedPem() {
  const request = "req -x509 -newkey ec -pkeyopt ec_paramgen_curve:prime256v1 -nodes -days 2";
  const output = ["-subj", "/CN=stand-in", "-keyout", "-", "-out", "-"];
  return execFileSync("openssl", [...request.split(" "), ...output], { stdio: "pipe" });
}
