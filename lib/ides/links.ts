/** Turns a target and a place into the narrowest link that the target accepts. */
namespace Gangway.Links {
  export function build(
    target: Target,
    place: Place,
    settings: Settings.Values,
    facts: PageFacts = {},
  ): Link | null {
    if (!serves(target, place)) {
      return null;
    }
    const values = { ...Template.values(place, facts), product: settings.jetBrainsProduct };
    const forms = typeof target.forms === "function" ? target.forms(place, settings) : target.forms;
    if (target.category === "custom") {
      return custom(forms.base ?? "", place, values);
    }
    const folder = Checkouts.folder(place, settings);
    if (target.checkout && folder) {
      const localValues = { ...values, ...Checkouts.templateValues(folder) };
      const local = narrowest(target.checkout, place, localValues);
      if (local) {
        return { ...local, opens: `${local.opens}, local`, isPrivate: true };
      }
    }
    const headLink = facts.head && !forms.pr && forms.ref && build(target, facts.head, settings);
    return headLink || narrowest(forms, place, values);
  }

  export function serves({ hosts }: Target, { host, provider }: Host): boolean {
    return !hosts || hosts.includes(host) || hosts.includes(provider);
  }

  /** True when the link depends on what the ref is or where it ends, and the address doesn't say. */
  export function needsTrueRef(target: Target, place: Place, settings: Settings.Values): boolean {
    const asBranch: Place | null = Places.mayBeCommit(place)
      ? { ...place, refKind: "heads" }
      : null;
    const url = build(target, place, settings)?.url;
    return [Places.nextReading(place), asBranch].some(
      (other) => other && build(target, other, settings)?.url !== url,
    );
  }

  /** From the narrowest to the widest. */
  function scopes({ kind, ref, refKind, path, line, lineEnd }: Place): Scope[] {
    const applies: [Scope, unknown][] = [
      ["range", lineEnd],
      ["line", line],
      [kind === "blob" ? "file" : "folder", path],
      ["pr", kind === "pr"],
      ["commit", kind === "commit"],
      ["ref", kind === "commit" || (ref && ref !== "HEAD")],
      ["commit", Places.isAtCommit({ ref, refKind })],
      ["repo", true],
    ];
    return applies.filter(([, condition]) => condition).map(([scope]) => scope);
  }

  function narrowest(forms: Forms, place: Place, values: Template.Values): Link | null {
    const templates = { repo: forms.base, ...forms };
    for (const scope of scopes(place)) {
      const template = templates[scope]?.replace(/^~/, forms.base ?? "");
      const url = template && Template.fill(template, values);
      if (url) {
        return { url, opens: describe(scope, place) };
      }
    }
    return null;
  }

  /** One template serves every kind of place, so what a place lacks is left out where it can be. */
  function custom(template: string, place: Place, values: Template.Values): Link | null {
    const ref = values.ref ?? "HEAD";
    const given: Template.Values = { ...values, ref, branch: ref, path: values.path ?? "" };
    const trimmed = template.replace(
      /(#L|\?L|:)?\{(line|pr|commit)\}/g,
      (text, _, name: string, offset: number) => {
        const isOptional = name === "line" || Template.isParameter(template.slice(0, offset));
        return given[name] === undefined && isOptional ? "" : text;
      },
    );
    const url = Template.fill(trimmed, given);
    if (!url || !Template.isSafe(url)) {
      return null;
    }
    const carriers: Forms = { file: "path", folder: "path", ref: "ref|branch" };
    const isCarried = (scope: Scope) => new RegExp(`{(${carriers[scope] ?? scope})}`).test(trimmed);
    return {
      url,
      opens: describe(scopes(place).find(isCarried) ?? "repo", place),
      isPrivate: true,
    };
  }

  function describe(scope: Scope, place: Place): string {
    const ref = Places.shortRef({ ref: place.commit, ...place });
    const labels: Record<Scope, string> = {
      range: Places.lineLabel(place),
      line: `line ${place.line}`,
      file: "file",
      folder: "folder",
      pr: Places.pullLabel(place),
      commit: `commit ${ref}`,
      ref: `root of ${ref}`,
      repo: scopes(place).length > 1 ? "repository only" : "repository",
    };
    return labels[scope];
  }
}
