/** Reads what was typed into the token box. Only what looks like a token is ever sent. */
namespace Gangway.TokenText {
  const GITHUB_TOKEN = /^((gh[pous]|github_pat)_[\w.-]+|[\da-f]{40})$/;
  const GITLAB_COM_TOKEN = /^(glpat-[\w.-]+|[\da-f]{64})$/;
  /** A self-managed GitLab may have any prefix. */
  const GITLAB_TOKEN = /^(glpat-[\w.-]+|[\w.-]{20,})$/;
  const MAX_LENGTH = 2000;

  /** Gives the bare token, or throws an error that says what the text is instead. */
  export function read(text: string, { provider, host }: Host): string {
    const token = text
      .replace(/["'`“”‘’\p{Cf}]/gu, "")
      .replace(/^\s*((authorization|private-token):\s*)?((bearer|token)\s+)?/i, "")
      .replace(/\s/g, "");
    const problem = provider === "github" ? gitHubProblem(token) : gitLabProblem(token, host);
    if (!token || token.length > MAX_LENGTH) {
      throw Failures.invalid(token ? "That is too long to be a token." : "Paste a token first.");
    }
    if (problem) {
      throw Failures.invalid(`${problem} It wasn't sent.`);
    }
    return token;
  }

  function gitHubProblem(token: string): string | null {
    if (/^gl(pat|oas)-/.test(token)) {
      return "That is a GitLab token: choose its host above.";
    }
    if (token.startsWith("ghr_")) {
      return "That is a refresh token, not an access token.";
    }
    return GITHUB_TOKEN.test(token)
      ? null
      : "That looks like a password. GitHub removed password sign-in for apps, so create a token.";
  }

  function gitLabProblem(token: string, host: string): string | null {
    if (/^(gh[pousr]|github_pat)_/.test(token)) {
      return "That is a GitHub token: choose its host above.";
    }
    if (token.startsWith("gloas-")) {
      return "That is an application's secret, not an access token.";
    }
    const pattern = host === "gitlab.com" ? GITLAB_COM_TOKEN : GITLAB_TOKEN;
    return pattern.test(token)
      ? null
      : "That looks like a password. Create an access token instead.";
  }
}
