namespace Gangway.HostName {
  /** The host in what someone typed: a name, or any address on it. `null` if there is none. */
  export function read(text: string): string | null {
    return addressIn(text)?.host ?? null;
  }

  /**
   * Like `read`, but returns the whole address. It uses HTTPS unless the text has another scheme.
   */
  export function addressIn(text: string): URL | null {
    const { address } = RepoUrl.extractAddress(text.slice(0, RepoUrl.MAX_BYTES));
    const withoutScpPath = address.replace(/^[\w.-]+@([\w.-]+):.*/, "$1");
    const url = URL.parse(address.includes("://") ? address : `https://${withoutScpPath}`);
    if (
      !url ||
      !/^https?:$/.test(url.protocol) ||
      !/^[a-z\d-]+(\.[a-z\d-]+)*$/.test(url.hostname)
    ) {
      return null;
    }
    url.hostname = url.hostname.replace(
      /^(www|api)\.(?=(github\.com|gitlab\.com|[\w-]+\.ghe\.com)$)/,
      "",
    );
    return url;
  }
}
