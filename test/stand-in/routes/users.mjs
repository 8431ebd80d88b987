import { userOf } from "../access.mjs";
import { pagedUnder, Reply } from "../replies.mjs";

const avatarOf = (login) => `https://avatars.githubusercontent.com/${login}`;

function avatar({ params: { login } }) {
  const hue = [...login].reduce((sum, letter) => sum + letter.codePointAt(0) * 47, 0) % 360;
  const picture = `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 8 8"><rect width="8" height="8" fill="hsl(${hue} 45% 60%)"/>
    <circle cx="4" cy="3" r="1.5" fill="#fff"/><circle cx="4" cy="8" r="3" fill="#fff"/></svg>`;
  return new Reply(200, picture, { "content-type": "image/svg+xml" });
}

function installations(request) {
  const listed = (userOf(request).installations ?? []).map(([login, selection]) => ({
    account: { login },
    repository_selection: selection,
    html_url: `https://github.com/organizations/${login}/settings/installations/1`,
  }));
  return pagedUnder("installations", request, listed);
}

export const routes = {
  "github-avatars": { "GET /{login}": avatar },
  "github-api": {
    "GET /user": (request) => {
      const { login } = userOf(request);
      return { login, avatar_url: avatarOf(login) };
    },
    "GET /user/installations": installations,
  },
  "gitlab-api": {
    "GET /user": (request) => {
      const { login } = userOf(request);
      return { username: login, avatar_url: avatarOf(login) };
    },
    "GET /personal_access_tokens/self": (request) => {
      const { scopes, expiresAt } = userOf(request);
      return {
        scopes,
        expires_at: expiresAt ? new Date(expiresAt).toISOString().slice(0, 10) : null,
      };
    },
  },
};
