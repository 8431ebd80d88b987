/**
 * Builds the link that opens a place in a target, and the label that says what the link will do.
 *
 * Targets differ in what their links can express. Each link is as exact as its target allows: the
 * line, or else the file, the branch or the repository. If the target can't parse a ref or a path,
 * the link goes to the commit, the parent folder or the repository instead. The label always
 * describes the link that was built, not the place that was asked for.
 */
namespace Gangway.Links {
  /** A template that was filled, and what the result opens. */
  interface Filled {
    url: string;
    scope: LinkScope;
    needs?: string;
  }

  const CLONE_LOCATIONS: Record<PathKind, string> = {
    posix: "in your clone",
    drive: "in your clone",
    share: "in your clone",
    wsl: "in WSL",
    ssh: "over SSH",
  };

  /** Gives `null` if the target can't open this place at all. */
  export function build(
    target: Target,
    place: Place,
    settings: Settings.Values,
    facts: PageFacts = {},
    variant?: LinkVariant,
  ): Link | null {
    if (!serves(target, place)) {
      return null;
    }
    const link = place.isWiki
      ? toWiki(target, place, settings, facts)
      : toRepository(target, place, settings, facts, variant);
    // Even a link that clones is private then: it shows that Gangway has found no clone.
    return link && dependsOnCodeFolders(target, settings) ? { ...link, isPrivate: true } : link;
  }

  export function serves({ hosts }: Target, { host, provider }: Host): boolean {
    return !hosts || hosts.includes(host) || hosts.includes(provider);
  }

  /** Whether the target's link changes when `facts.foundClone` is given. */
  export function dependsOnCodeFolders(target: Target, settings: Settings.Values): boolean {
    return settings.hasCodeFolders && target.inClone !== undefined;
  }

  /** Whether the browser hands this link to another application. */
  export function isForApplication(url: string): boolean {
    return !/^https?:/i.test(url);
  }

  /** True if the link depends on what the ref is or where it ends, and the address doesn't say. */
  export function needsTrueRef(
    target: Target,
    place: Place,
    settings: Settings.Values,
    facts: PageFacts = {},
  ): boolean {
    const urlOf = (reading: Place) => build(target, reading, settings, facts)?.url;
    const asBranch: Place | null = Places.mayBeCommit(place)
      ? { ...place, refKind: "heads" }
      : null;
    return [Places.nextReading(place), asBranch].some(
      (other) => other && urlOf(other) !== urlOf(place),
    );
  }

  function toRepository(
    target: Target,
    place: Place,
    settings: Settings.Values,
    facts: PageFacts,
    variant?: LinkVariant,
  ): Link | null {
    if (target.category === "custom") {
      return toCustomIde(target, place, settings, facts);
    }
    if (target.isOnCodeServer) {
      return toCodeServer(target, place, settings, facts);
    }
    const mayUseExtension = !variant && !settings.plainPullRequestLinks;
    return (
      (mayUseExtension && throughExtension(target, place, settings, facts)) ||
      (variant !== "clone" && toUsersClone(target, place, settings, facts)) ||
      toHost(target, place, settings, facts)
    );
  }

  function throughExtension(
    target: Target,
    place: Place,
    settings: Settings.Values,
    facts: PageFacts,
  ): Link | null {
    const templates = target.throughExtension?.(place);
    const filled = templates && fill(templates, place, valuesOf(target, place, settings, facts));
    return filled ? linkOf(filled, describe(filled.scope, place)) : null;
  }

  /** The link that gets the code from the host: in a web IDE, or by making a new clone. */
  function toHost(
    target: Target,
    place: Place,
    settings: Settings.Values,
    facts: PageFacts,
  ): Link | null {
    const usual = templatesOf(target, place, facts);
    if (facts.head && !usual.pr && usual.ref) {
      return toHost(target, { ...facts.head, refKind: "heads" }, settings, {});
    }
    const supported = nearestSupported(place, usual.quirks, facts);
    const templates = templatesOf(target, supported, facts);
    const filled = fill(templates, supported, valuesOf(target, supported, settings, facts));
    if (!filled) {
      return null;
    }
    const link: Link = target.clones
      ? {
          ...linkOf(filled, describeCloning(target, filled.scope, supported, place)),
          action: "clone",
        }
      : linkOf(filled, describe(filled.scope, supported, place));
    const hasSshAddress =
      CloneSettings.usesSsh(place, settings) && JSON.stringify(templates).includes("{clone_");
    return hasSshAddress ? { ...link, isPrivate: true } : link;
  }

  /** The labels name no branch, because the editor shows whichever branch is checked out. */
  function toUsersClone(
    target: Target,
    place: Place,
    settings: Settings.Values,
    facts: PageFacts,
  ): Link | null {
    if (!target.inClone) {
      return null;
    }
    // A reviewer checks out the branch of a fork in their clone of the base repository.
    const repository = facts.baseRepository ?? place;
    const typedFolder = place.isWiki ? undefined : CloneSettings.folderOf(repository, settings);
    for (const folder of [facts.foundClone, typedFolder]) {
      const templates = folder && target.inClone[folder.kind];
      if (templates) {
        const values = {
          ...CloneSettings.addressValues(repository, settings),
          ...CloneSettings.folderValues(folder),
        };
        const link = toFolder(
          target,
          place,
          settings,
          templates,
          values,
          CLONE_LOCATIONS[folder.kind],
        );
        return link && { ...link, action: "open-clone" };
      }
    }
    return null;
  }

  function toCodeServer(
    target: Target,
    place: Place,
    settings: Settings.Values,
    facts: PageFacts,
  ): Link | null {
    const server = URL.parse(settings.codeServerUrl);
    const repository = facts.baseRepository ?? place;
    const folder = CloneSettings.fillPattern(settings.codeServerFolder, repository);
    if (!server || isForApplication(server.href) || !folder) {
      return null;
    }
    const values = {
      ...CloneSettings.folderValues(folder),
      code_server: server.origin + server.pathname.replace(/\/$/, ""),
      code_server_host: server.host,
    };
    const templates = templatesOf(target, place, facts);
    return toFolder(target, place, settings, templates, values, "on your server");
  }

  function toFolder(
    target: Target,
    place: Place,
    settings: Settings.Values,
    templates: LinkTemplates,
    folderValues: Template.Values,
    location: string,
  ): Link | null {
    const supported = withSupportedPath(place, templates.quirks);
    const values = { ...valuesOf(target, supported, settings, {}), ...folderValues };
    const filled = fill(templates, supported, values);
    if (!filled) {
      return null;
    }
    const whole = location === "in your clone" ? "your clone" : `your clone ${location}`;
    const label =
      filled.scope === "repo" ? whole : `${describe(filled.scope, supported, place)} ${location}`;
    return { ...linkOf(filled, label), isPrivate: true };
  }

  /** A wiki is a Git repository of its own, so only targets that clone can open it. */
  function toWiki(
    target: Target,
    place: Place,
    settings: Settings.Values,
    { foundClone }: PageFacts,
  ): Link | null {
    const wiki = { ...Places.repository(place), repo: `${place.repo}.wiki` };
    if (target.category === "custom") {
      const clones = /\{repo_(git|ssh)_url\}/.test(templatesOf(target, wiki, {}).base ?? "");
      const link = clones && toCustomIde(target, wiki, settings, {});
      return link ? { ...link, label: "Wiki" } : null;
    }
    const local = toUsersClone(target, { ...wiki, isWiki: true }, settings, { foundClone });
    const link = target.clones && (local ?? toHost(target, wiki, settings, {}));
    return link ? { ...link, label: local ? "Your clone of the wiki" : "Clone the wiki" } : null;
  }

  /** One template serves every kind of place, so placeholders without a value are left out. */
  function toCustomIde(
    target: Target,
    place: Place,
    settings: Settings.Values,
    facts: PageFacts,
  ): Link | null {
    const template = templatesOf(target, place, facts).base ?? "";
    const known = valuesOf(target, place, settings, facts);
    const ref = known.ref ?? "HEAD";
    const values: Template.Values = { ...known, ref, branch: ref, path: known.path ?? "" };
    const shortened = template.replace(
      /(#L|\?L|:)?\{(line|column|pr|commit)\}/g,
      (text, _, name: string, offset: number) => {
        const isOptional =
          ["line", "column"].includes(name) || Template.isParameter(template.slice(0, offset));
        return values[name] === undefined && isOptional ? "" : text;
      },
    );
    const url = Template.fill(shortened, values);
    if (!url || !Template.isSafe(url)) {
      return null;
    }
    const placeholders: LinkTemplates = { file: "path", folder: "path", ref: "ref|branch" };
    const isInTemplate = (scope: LinkScope) =>
      new RegExp(`{(${placeholders[scope] ?? scope})}`).test(shortened);
    const scope = scopesOf(place).find(isInTemplate) ?? "repo";
    return { ...linkOf({ url, scope }, describe(scope, place)), isPrivate: true };
  }

  function templatesOf({ templates }: Target, place: Place, facts: PageFacts): LinkTemplates {
    return typeof templates === "function" ? templates(place, facts) : templates;
  }

  function valuesOf(
    target: Target,
    place: Place,
    settings: Settings.Values,
    facts: PageFacts,
  ): Template.Values {
    const product = target.product ?? settings.jetBrainsProduct;
    return {
      ...Template.values(place, facts),
      ...CloneSettings.addressValues(place, settings),
      product,
      product_code: DesktopTargets.JETBRAINS_PRODUCTS[product]?.code,
    };
  }

  /** Fills the most exact template that the place has all values for. */
  function fill(templates: LinkTemplates, place: Place, values: Template.Values): Filled | null {
    const { base = "", quirks, needs } = templates;
    const byScope = { repo: base, ...templates };
    for (const scope of scopesOf(place)) {
      const template = byScope[scope]?.replace(/^~/, () => base);
      const url = template && Template.fill(template, values, quirks);
      if (url) {
        return { url, scope, needs };
      }
    }
    return null;
  }

  /** The scopes that apply to a place, the most exact one first. */
  function scopesOf({ kind, ref, refKind, path, line, lineEnd, column }: Place): LinkScope[] {
    const conditions: [LinkScope, unknown][] = [
      ["range", lineEnd],
      ["column", line && column],
      ["line", line],
      [kind === "blob" ? "file" : "folder", path],
      ["pr", kind === "pr"],
      ["commit", kind === "commit"],
      ["ref", kind === "commit" || (ref && ref !== "HEAD")],
      ["commit", Places.isAtCommit({ ref, refKind })],
      ["repo", true],
    ];
    return conditions.filter(([, applies]) => applies).map(([scope]) => scope);
  }

  /** If the target can't read the ref, this gives the same path at the commit, or the repository. */
  function nearestSupported(place: Place, quirks: Quirks = {}, facts: PageFacts): Place {
    if (supportsRef(place, quirks, facts)) {
      return withSupportedPath(place, quirks);
    }
    const { commit } = facts;
    if (!commit || !Places.isFullCommitId(commit)) {
      return Places.repository(place);
    }
    const kind = place.path ? place.kind : "tree";
    return withSupportedPath({ ...place, kind, ref: commit, refKind: undefined }, quirks);
  }

  function supportsRef(place: Place, { ref: quirk = {} }: Quirks, facts: PageFacts): boolean {
    const { ref, refKind } = place;
    if (!ref || Places.isAtCommit(place)) {
      return true;
    }
    const isTag = refKind ? refKind === "tags" : Places.looksLikeTag(ref);
    const mayOpenOtherRef = facts.refIsShared && (isTag || !quirk.branches);
    return !(quirk.failsOn?.test(ref) || mayOpenOtherRef || (isTag && quirk.branches === "only"));
  }

  /** If the target can't read the path, this gives the deepest parent folder that it can read. */
  function withSupportedPath(place: Place, { path: quirk = {} }: Quirks = {}): Place {
    const { path = "" } = place;
    const withoutLines = { ...place, line: undefined, lineEnd: undefined };
    const index = quirk.failsOn ? path.search(quirk.failsOn) : -1;
    if (index < 0) {
      return quirk.lineFailsOn?.test(path) ? withoutLines : place;
    }
    const folder = path.slice(0, index).split("/").slice(0, -1).join("/");
    return { ...withoutLines, kind: "tree", path: folder || undefined };
  }

  function linkOf({ url, needs }: Filled, description: string): Link {
    const label = description.charAt(0).toUpperCase() + description.slice(1);
    return { url, label, ...(needs && { needs }) };
  }

  /** `linked` is the place in the link. It may be less exact than the one that was `asked` for. */
  function describe(scope: LinkScope, linked: Place, asked = linked): string {
    const ref = shortRefOf(linked);
    const atCommit = linked.ref === asked.ref ? "" : ` at ${ref}`;
    const folder = linked.path === asked.path ? "folder" : `folder ${linked.path} only`;
    const descriptions: Record<LinkScope, string> = {
      range: Places.lineLabel(linked) + atCommit,
      column: `line ${linked.line}${atCommit}`,
      line: `line ${linked.line}${atCommit}`,
      file: `file${atCommit}`,
      folder: folder + atCommit,
      pr: Places.pullLabel(linked),
      commit: `commit ${ref}`,
      ref: `repository at ${ref}`,
      repo: scopesOf(asked).length > 1 ? "repository only" : "repository",
    };
    return descriptions[scope];
  }

  function describeCloning(target: Target, scope: LinkScope, linked: Place, asked: Place): string {
    const verb = target.clones === "if-missing" ? "Clone or open" : "Clone";
    if (scope === "repo") {
      return verb;
    }
    return `${verb} ${scope === "ref" ? shortRefOf(linked) : describe(scope, linked, asked)}`;
  }

  function shortRefOf(place: Place): string {
    return Places.shortRef({ ref: place.commit, ...place });
  }
}
