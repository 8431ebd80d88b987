/**
 * Classifies the text typed into quick jump. Only plain words may be sent to a host's search.
 * People also paste private addresses and tokens into the box, so text that looks like one is
 * marked as sensitive and never leaves the device.
 */
namespace Gangway.JumpQuery {
  /** GitHub's limit for the text of a search. */
  export const MAX_LENGTH = 256;

  const QUALIFIERS: Record<Jump.Scope, string> = {
    repositories: "",
    issues: "is:issue",
    pulls: "is:pr",
    code: "is:code",
  };

  const SCOPE_PATTERN = /(?:^| )is:(issue|pr|pull-request|code)(?= |$)/gi;
  const SCOPE_BY_QUALIFIER: Record<string, Jump.Scope> = {
    issue: "issues",
    pr: "pulls",
    "pull-request": "pulls",
    code: "code",
  };

  const ADDRESS_PATTERNS = [
    /:\/|\\|\bwww\.|\b(git|repo) clone\b|(^|\s)[~.]*\//i,
    /\w@\w|:\S+@/,
    /\w\.\w+[/:]|\w:\d+\//,
  ];
  const SECRET_PATTERNS = [
    /(gh[pousr]|github_pat)_|\bgl(pat|oas|dt|rt|cbt|ptt|ft)-|\bxox\w-|-----BEGIN/i,
    /\b(AKIA|ASIA|AIza|eyJ|sk-|sk_|npm_)(?=[\w-]*[A-Z\d])[\w-]{12}/,
    /(password|passwd|secret|token|key|authorization)["']? ?[:=]|\bbearer \S{16}/i,
    /[\da-f]{32}|[\da-f]{8}(-[\da-f]{4}){3}-/i,
    // A long word with digits among its letters is more likely a key than a name.
    /(?=[a-z\d+=]{20})[a-z]*\d+[a-z]+\d/i,
  ];

  export function read(text: string, addedHosts: Host[]): Jump.Query {
    const place = RepoUrl.read(text, addedHosts);
    if (place) {
      const name = Places.project(place);
      const words = text.trim() === name ? name : "";
      const url = pageAt(text, addedHosts) ?? RepoUrl.pageUrl(place);
      return { kind: "address", scope: "repositories", words, address: { place, url } };
    }
    const plain = RepoUrl.isTooLong(text) ? text : normalize(text);
    if (plain.length > MAX_LENGTH) {
      return { kind: "too-long", scope: "repositories", words: "" };
    }
    const [, qualifier = ""] = [...plain.matchAll(SCOPE_PATTERN)].at(-1) ?? [];
    const scope = SCOPE_BY_QUALIFIER[qualifier.toLowerCase()] ?? "repositories";
    const words = plain.replace(SCOPE_PATTERN, "").trim();
    return { kind: kindOf(words, scope), scope, words };
  }

  export function withScope(text: string, scope: Jump.Scope): string {
    return `${QUALIFIERS[scope]} ${text.replace(SCOPE_PATTERN, "").trim()}`.trimStart();
  }

  /** Returns the text as a URL, if it is a page on a known host and contains no credentials. */
  export function pageAt(text: string, addedHosts: Host[]): string | undefined {
    const url = /^https?:\/\/\S+$/.test(text) ? URL.parse(text) : null;
    const hosts = [Hosts.GITHUB, Hosts.GITLAB, ...addedHosts];
    const isOnHost = hosts.some((host) => Hosts.holds(host, url?.href));
    return isOnHost ? url?.href : undefined;
  }

  function normalize(text: string): string {
    const visible = text.normalize("NFKC").replace(/\p{Cf}/gu, "");
    return visible.replace(/\s+/g, " ").trim();
  }

  function kindOf(words: string, scope: Jump.Scope): Jump.Query["kind"] {
    // `group/subgroup/project` is an address too, while an issue may be about `async/await`.
    const isPath = scope === "repositories" && /(^| )[^ :]+\/\S/.test(words);
    if (
      isPath ||
      [...ADDRESS_PATTERNS, ...SECRET_PATTERNS].some((pattern) => pattern.test(words))
    ) {
      return "sensitive";
    }
    return words ? "words" : "empty";
  }
}
