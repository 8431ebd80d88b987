/** The sections of the settings page. Each section's file adds itself here as it loads. */
namespace Gangway.Sections {
  export interface Section {
    /** `options.html#id` opens on it. */
    id: string;
    title: string;
    icon: IconName;
    order: number;
    /** The name of its page in docs/. */
    manualPage: string;
    /** The section leaves the menu when all of these are off. */
    features?: FeatureList.Name[];
    /** For a section that sends requests when it is drawn. The search uses these instead. */
    searchTerms?: string[];
    /** Called each time the section is shown. `signal` aborts when it is left. */
    render(signal: AbortSignal): Dom.Child[];
  }

  const sections: Section[] = [];

  export function add(section: Section): void {
    sections.push(section);
    sections.sort((a, b) => a.order - b.order);
  }

  export function all(): readonly Section[] {
    return sections;
  }

  export function isOn({ features }: Section, settings: Settings.Values): boolean {
    return features?.some((name) => settings[name]) ?? true;
  }
}
