namespace Gangway.CheckoutPattern {
  /** What is wrong with a checkout's folder or folder pattern, or `null`. Empty is fine. */
  export function problem(pattern: string): string | null {
    const path = Checkouts.clean(pattern);
    const unknown = path.match(/\{(?!(host|owner|repo)\})[^{}]*\}/g);
    if (unknown) {
      return `Unknown placeholder: ${unknown.join(", ")}. Use {host}, {owner} or {repo}.`;
    }
    if (/^(~|\$|%)/.test(path)) {
      return "Editors don't expand ~ or variables in a link. Write the whole path.";
    }
    const isAbsolute = /^(\/|[a-z]:\/|$)/i.test(path);
    return isAbsolute ? null : "Write the whole path, beginning with / or a drive such as C:\\.";
  }
}
