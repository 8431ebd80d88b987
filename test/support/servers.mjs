import { rootOf } from "../stand-in/world.mjs";

/** A host of the stand-in, as the extension describes it. */
export function serverNamed(host) {
  const provider = host.startsWith("gitlab.") ? "gitlab" : "github";
  const root = rootOf(host);
  return { provider, host, ...(root !== `https://${host}` && { root }) };
}

export function siteSignInPage(host, login = "") {
  const routes = host.startsWith("gitlab.") ? "/-" : "";
  return `${rootOf(host)}${routes}/test-sign-in?login=${login}`;
}
