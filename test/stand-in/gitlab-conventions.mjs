// What all of GitLab's REST replies have in common.

import { rootOf } from "./world.mjs";

/** GitLab has no schema, so these come from its documentation's examples and its database. */
const NULLABLE = new Set([
  "avatar_url",
  "body",
  "default_branch",
  "description",
  "expires_at",
  "group",
  "license",
  "nickname",
  "project",
  "target",
]);

function withNulls(value) {
  return JSON.parse(JSON.stringify(value), (name, inner) => (NULLABLE.has(name) ? null : inner));
}

/** `Link` has the server's configured host and port, which behind a proxy aren't the public ones. */
export function withGitLabConventions({ world, host }, reply) {
  if (reply.headers.link && host !== "gitlab.com") {
    reply.headers.link = reply.headers.link.replaceAll(
      new URL(rootOf(host)).origin,
      "http://gitlab-web:8181",
    );
  }
  if (world.nullsFromDepth < Infinity && reply.isJson) {
    reply.body = withNulls(reply.body);
  }
  return reply;
}
