// Simulates the sites' cookie sign-in, and a proxy that blocks every request without its own
// cookie.
import { redirect } from "./replies.mjs";
import { subPathOf } from "./world.mjs";

const nameOn = (host) => (host.startsWith("gitlab.") ? "_gitlab_session" : "user_session");
const cookieOf = ({ cookie = "" }, name) => new RegExp(`(?:^|; )${name}=([^;]+)`).exec(cookie)?.[1];

export function sessionCookie(host, login) {
  const lifetime = login ? "" : "; Max-Age=0";
  return `${nameOn(host)}=${login}; Path=${subPathOf(host) || "/"}; HttpOnly; SameSite=Lax${lifetime}`;
}

/** The user that a request's cookie belongs to. A token's restrictions don't apply to that user. */
export function siteUserOf(world, host, headers) {
  const login = cookieOf(headers, nameOn(host));
  const known = world.users.find((user) => user.host === host && user.login === login);
  return login && { own: known?.own, host, login, scopes: ["api"] };
}

/** Hosts that a test has put behind the proxy. */
export const proxiedOf = (world) => world.topic("proxied hosts", () => new Set());

/** Opening `?proxy=pass` on the host simulates signing in to the proxy. */
export function proxyReply({ world, url, headers, query }) {
  if (!proxiedOf(world).has(url.hostname) || cookieOf(headers, "proxy")) {
    return undefined;
  }
  const reply = redirect(query.proxy ? url.href : "https://sign-in.example/");
  reply.headers["set-cookie"] = query.proxy ? "proxy=pass; Path=/" : [];
  return reply;
}
