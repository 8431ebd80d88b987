/** Fills the template of a custom IDE. */
namespace Gangway.CustomLinks {
  /** One template serves every kind of place, so what a place lacks is left out where it can be. */
  export function build(template: string, place: Place, values: Template.Values): Link | null {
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
      opens: LinkScopes.describe(LinkScopes.of(place).find(isCarried) ?? "repo", place),
      isPrivate: true,
    };
  }
}
