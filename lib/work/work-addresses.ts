/** Parses the addresses of issues and boards, which a `Place` doesn't describe. */
namespace Gangway.WorkAddresses {
  const ISSUE_PAGE = /^\/[^/]+\/[^/]+\/issues\/([1-9]\d{0,8})(\/|$)/;
  const SHORTHAND = /^(?:github:)?[\w-]+\/[\w.-]+#([1-9]\d{0,8})$/i;
  const BOARD_PAGE = /^\/(?:orgs|users)\/([\w-]+)\/projects\/([1-9]\d{0,8})(\/|$)/;

  /** The number of the issue or pull request in `text`. `place` is the result of parsing `text`. */
  export function itemNumber(text: string, place: Place): number | undefined {
    const shorthand = SHORTHAND.exec(RepoUrl.extractAddress(text).address)?.[1];
    const digits = shorthand ?? ISSUE_PAGE.exec(urlIn(text)?.pathname ?? "")?.[1];
    return place.pr ?? (digits ? Number(digits) : undefined);
  }

  export function board(text: string): { host: string; owner: string; number: number } | null {
    const url = urlIn(text);
    const [, owner, digits] = BOARD_PAGE.exec(url?.pathname ?? "") ?? [];
    const host = url?.host.replace(/^www\./, "");
    return host && owner ? { host, owner, number: Number(digits) } : null;
  }

  function urlIn(text: string): URL | null {
    const address = RepoUrl.isTooLong(text) ? "" : RepoUrl.extractAddress(text).address;
    return URL.parse(/^https?:/i.test(address) ? address : `https://${address}`);
  }
}
