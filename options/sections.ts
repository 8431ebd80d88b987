/** The sections of the settings page. Each section's file adds itself here as it loads. */
namespace Gangway.Sections {
  export interface Section {
    /** `options.html#id` opens on it. */
    id: string;
    title: string;
    icon: IconName;
    order: number;
    /** Called each time the section is shown. `signal` aborts when it is left. */
    render(signal: AbortSignal): Dom.Child[];
  }

  const sections: Section[] = [];
  let shown = new AbortController();

  export function add(section: Section): void {
    sections.push(section);
    sections.sort((a, b) => a.order - b.order);
  }

  function show(): void {
    const section = sections.find(({ id }) => `#${id}` === location.hash) ?? sections[0];
    if (!section) {
      return;
    }
    shown.abort();
    shown = new AbortController();
    for (const link of document.querySelectorAll<HTMLAnchorElement>("#sections a")) {
      link.ariaCurrent = link.hash === `#${section.id}` ? "page" : null;
    }
    const heading = Dom.el("h2", {}, section.title);
    const content = Dom.el("div", { class: "stack" }, heading, ...section.render(shown.signal));
    document.querySelector("#section")?.replaceChildren(content);
  }

  async function start(): Promise<void> {
    await LiveSettings.start();
    const links = sections.map(({ id, icon, title }) =>
      Dom.el("a", { href: `#${id}` }, Dom.icon(icon), title),
    );
    document.querySelector("#sections")?.replaceChildren(...links);
    addEventListener("hashchange", show);
    show();
  }

  document.addEventListener("DOMContentLoaded", start);
}
