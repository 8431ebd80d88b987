/** Explains why some text couldn't be read as a repository's address. */
namespace Gangway.UnknownAddress {
  /** A site that Gangway doesn't know, and that may be a GitHub or GitLab server. */
  export interface PossibleServer {
    host: string;
    /** The address without its user name, password and query. */
    address: string;
  }

  const OTHER_PRODUCTS: [RegExp, string][] = [
    [/(^|\.)bitbucket\./, "Bitbucket"],
    [/(^|\.)codeberg\.org$/, "Codeberg"],
    [/(^|\.)gitea\./, "Gitea"],
    [/(^|\.)gitee\.com$/, "Gitee"],
    [/(^|\.)sr\.ht$/, "SourceHut"],
    [/(^|\.)(dev\.azure|visualstudio)\.com$/, "Azure DevOps"],
    [/(^|\.)(sourceforge|sf)\.net$/, "SourceForge"],
  ];

  /** Returns `undefined` if there is no specific reason. */
  export function reason(text: string): string | undefined {
    if (RepoUrl.isTooLong(text)) {
      return "That is over 8 kB, which is too long for an address.";
    }
    if (RepoUrl.isGist(text)) {
      return "That is a gist. Gangway works with repositories, so use the gist's own page to clone or download it.";
    }
    const product = otherProduct(text);
    return product && `That address is on ${product}. Gangway works only with GitHub and GitLab.`;
  }

  /** The name of the code hosting product that the address is on, if Gangway doesn't support it. */
  export function otherProduct(text: string): string | undefined {
    const hostname = webAddress(text)?.hostname ?? "";
    return OTHER_PRODUCTS.find(([pattern]) => pattern.test(hostname))?.[1];
  }

  /** Decides from the text alone. Nothing is sent to the site until the user adds it. */
  export function possibleServer(text: string, known: Host[]): PossibleServer | undefined {
    const url = webAddress(text);
    if (!url || otherProduct(text) || !/^\/[^/]+\/[^/]/.test(url.pathname)) {
      return undefined;
    }
    const isKnown = known.some(({ host }) => `.${url.host}`.endsWith(`.${host}`));
    return isKnown || url.host.endsWith(".githubusercontent.com")
      ? undefined
      : { host: url.host, address: url.origin + url.pathname };
  }

  /** Reads a web address, with or without its scheme, or an SSH address. */
  function webAddress(text: string): URL | null {
    const { address } = RepoUrl.extractAddress(text.slice(0, RepoUrl.MAX_BYTES));
    const web = address
      .replace(/^(?:ssh:\/\/)?[\w.-]+@([\w.-]+)(?::\d+\/|[:/])/, "https://$1/")
      .replace(/^[\w-]+(\.[\w-]+)+(:\d+)?\//, "https://$&");
    return /^https?:\/\/\S+$/i.test(web) ? URL.parse(web) : null;
  }
}
