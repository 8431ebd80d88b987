namespace Gangway.CheckoutPattern {
  /** What is wrong with a checkout's folder or folder pattern, or `null`. Empty is fine. */
  export function problem(pattern: string): string | null {
    const path = Checkouts.clean(pattern);
    const unknown = path.match(/\{(?!(host|owner|repo)\})[^{}]*\}/g);
    if (unknown) {
      return `Unknown placeholder: ${unknown.join(", ")}. Use {host}, {owner} or {repo}.`;
    }
    if (/^(~|\$|%)|^[^/]*:~|^ssh:\/\/[^/]*\/~/.test(path)) {
      return "Editors don't expand ~ or variables in a link. Write the whole path.";
    }
    const isWhole = !path || Checkouts.read(path.replace(/\{\w+\}/g, "name"));
    return isWhole
      ? null
      : "Write the whole path, beginning with / or a drive such as C:\\. Over SSH, write me@box:/srv/{repo}.";
  }

  export function scopeProblem(scope: string): string | null {
    const wrong = Checkouts.scopeEntries(scope).find(
      (entry) => !/^[\w.:-]+(\/[\w.-]+)*$/.test(entry),
    );
    return wrong === undefined ? null : `“${wrong}” isn't an owner, a group or a host.`;
  }
}
