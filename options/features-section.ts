/** The first page of Settings, which turns whole features on and off. */
namespace Gangway.FeaturesSection {
  const INTRO =
    "A feature that is off shows nothing and sends no requests. Its settings are kept for when you turn it on again.";

  function settingsLink(name: FeatureList.Name): Dom.Child {
    const section = Sections.all().find(({ features }) => features?.includes(name));
    const label = `Settings for ${FeatureList.ALL[name].title}`;
    const attributes = { href: `#${section?.id}`, class: "small", "aria-label": label };
    return section && Dom.el("a", attributes, "Settings");
  }

  function render(signal: AbortSignal): Dom.Child[] {
    const list = FeatureList.render(
      (values) => LiveSettings.save(() => SettingsWriter.set(values)),
      settingsLink,
    );
    LiveSettings.watch(signal, list.update);
    return [Dom.el("p", { class: "gw-muted" }, INTRO), list.element];
  }

  Sections.add({
    id: "features",
    title: "Features",
    icon: "apps",
    order: 0,
    manualPage: "getting-started",
    render,
  });
}
