// What `standIn.fail(match, fault, times)` takes. A fault has any of: `reply` to send instead,
// `drop` the connection, `dropAfterBytes` of the body, or `until` a promise to hold the request.
import { html, Reply, refusal } from "./replies.mjs";

export const serverError = (status = 502) => ({ reply: new Reply(status, "<h1>Unicorn!</h1>") });
export const droppedConnection = () => ({ drop: true });
export const cutOff = (dropAfterBytes) => ({ dropAfterBytes });
export const captivePortal = () => ({ reply: html("<title>Sign in to the network</title>") });
export const answer = (status, body, headers) => ({ reply: new Reply(status, body, headers) });

export const secondaryLimit = (seconds) => ({
  reply: refusal(403, "You have exceeded a secondary rate limit.", {
    ...(seconds && { "retry-after": seconds }),
  }),
});

export const singleSignOn = (url = "https://github.com/orgs/acme/sso?authorization_request=1") => ({
  reply: refusal(403, "Resource protected by organization SAML enforcement.", {
    "x-github-sso": `required; url=${url}`,
  }),
});

export const appRestricted = (organisation = "acme") => ({
  reply: refusal(
    403,
    `The \`${organisation}\` organization has enabled OAuth App access restrictions.`,
  ),
});

/** Holds requests until `release` is called. */
export function held() {
  const fault = {};
  fault.until = new Promise((resolve) => {
    fault.release = resolve;
  });
  return fault;
}

/** Carries requests out, but holds their replies until `release` is called. */
export function unanswered() {
  const fault = {};
  fault.beforeReply = new Promise((resolve) => {
    fault.release = resolve;
  });
  return fault;
}
