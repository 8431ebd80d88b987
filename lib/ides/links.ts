/** Turns a target and a place into the narrowest link that the target reads rightly. */
namespace Gangway.Links {
  const WHERE: Partial<Record<CheckoutKind, string>> = { wsl: "in WSL", ssh: "over SSH" };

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
    if (place.isWiki) {
      return toWiki(target, place, settings);
    }
    if (target.category === "custom") {
      return CustomLinks.build(
        formsOf(target, place, facts).base ?? "",
        place,
        valuesOf(place, settings, facts),
      );
    }
    const extended =
      !variant && !settings.plainPullRequestLinks && target.throughExtension?.(place);
    return (
      (extended && narrowest(extended, place, place, valuesOf(place, settings, facts))) ||
      (variant !== "clone" && toCheckout(target, place, settings)) ||
      toHost(target, place, settings, facts)
    );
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

  function toHost(
    target: Target,
    place: Place,
    settings: Settings.Values,
    facts: PageFacts,
  ): Link | null {
    const usual = formsOf(target, place, facts);
    if (facts.head && !usual.pr && usual.ref) {
      return toHost(target, { ...facts.head, refKind: "heads" }, settings, {});
    }
    const carried = Carrying.nearest(place, usual.reads, facts);
    const forms = formsOf(target, carried, facts);
    const link = narrowest(forms, carried, place, valuesOf(carried, settings, facts));
    const isOverSsh =
      CloneAddresses.usesSsh(place, settings) && JSON.stringify(forms).includes("{clone_");
    return link && isOverSsh ? { ...link, isPrivate: true } : link;
  }

  function toCheckout(target: Target, place: Place, settings: Settings.Values): Link | null {
    const checkout = target.checkout && Checkouts.of(place, settings);
    const forms = checkout && target.checkout?.[checkout.kind];
    if (!forms) {
      return null;
    }
    const carried = Carrying.withinPathLimits(place, forms.reads);
    const values = { ...valuesOf(carried, settings, {}), ...Checkouts.templateValues(checkout) };
    const link = narrowest(forms, carried, place, values);
    return (
      link && {
        ...link,
        opens: `${link.opens}, ${WHERE[checkout.kind] ?? "local"}`,
        isPrivate: true,
      }
    );
  }

  function toWiki(target: Target, place: Place, settings: Settings.Values): Link | null {
    const wiki = { ...Places.repository(place), repo: `${place.repo}.wiki` };
    const isCustomClone = /\{repo_(git|ssh)_url\}/.test(formsOf(target, wiki, {}).base ?? "");
    const clones = target.category === "custom" ? isCustomClone : target.clones;
    const link = clones && build(target, wiki, settings, {}, "clone");
    return link ? { ...link, opens: "wiki" } : null;
  }

  function formsOf({ forms }: Target, place: Place, facts: PageFacts): Forms {
    return typeof forms === "function" ? forms(place, facts) : forms;
  }

  function valuesOf(place: Place, settings: Settings.Values, facts: PageFacts): Template.Values {
    const product = settings.jetBrainsProduct;
    return {
      ...Template.values(place, facts),
      ...CloneAddresses.templateValues(place, settings),
      product,
      product_code: JetBrainsProducts.ALL[product]?.code,
    };
  }

  function narrowest(
    forms: Forms,
    carried: Place,
    asked: Place,
    values: Template.Values,
  ): Link | null {
    const { base = "", reads, needs, whole } = forms;
    const templates = { repo: base, ...forms };
    for (const scope of LinkScopes.of(carried)) {
      const template = templates[scope]?.replace(/^~/, () => base);
      const url = template && Template.fill(template, values, reads);
      if (url) {
        const opens = (scope === "repo" && whole) || LinkScopes.describe(scope, carried, asked);
        return { url, opens, ...(needs && { needs }) };
      }
    }
    return null;
  }
}
