/**
 * Runs the content scripts where the manifest doesn't.
 *
 * The manifest can name only the public hosts, so the scripts are registered at run time for each
 * server that the user adds. They are also injected into tabs that were open before Gangway was
 * installed or given permission, so that the user doesn't have to reload them.
 */
namespace Gangway.ContentScripts {
  const ID = "added-hosts";

  function files(): { js: string[]; css: string[] } {
    const { js = [], css = [] } = chrome.runtime.getManifest().content_scripts?.[0] ?? {};
    // Firefox returns absolute URLs here, and `scripting` needs paths.
    const fromRoot = (file: string) => new URL(file, location.origin).pathname;
    return { js: js.map(fromRoot), css: css.map(fromRoot) };
  }

  async function permittedPatterns(hosts: Host[]): Promise<string[]> {
    const granted = await Promise.all(hosts.map(HostAccess.isGranted));
    return hosts.filter((_, index) => granted[index]).map(HostAccess.pagesOf);
  }

  /** Registers the scripts for exactly these patterns, and returns the patterns that are new. */
  async function register(matches: string[]): Promise<string[]> {
    const [registered] = await chrome.scripting.getRegisteredContentScripts({ ids: [ID] });
    const before = registered?.matches ?? [];
    if (before.toSorted().join() === matches.toSorted().join()) {
      return [];
    }
    if (registered) {
      await chrome.scripting.unregisterContentScripts({ ids: [ID] });
    }
    if (matches.length > 0) {
      await chrome.scripting.registerContentScripts([
        { id: ID, matches, runAt: "document_end", ...files() },
      ]);
    }
    return matches.filter((pattern) => !before.includes(pattern));
  }

  async function inject(tabId: number): Promise<void> {
    // This runs when the page is idle, so after any script that the browser injects itself.
    const [probe] = await chrome.scripting.executeScript({
      target: { tabId },
      func: () => "Gangway" in globalThis,
    });
    if (!probe?.result) {
      const { js, css } = files();
      await chrome.scripting.insertCSS({ target: { tabId }, files: css });
      await chrome.scripting.executeScript({ target: { tabId }, files: js });
    }
  }

  /**
   * Injects into the open tabs of newly registered hosts, or with `includeAllHosts` of every host.
   */
  async function update(includeAllHosts: boolean): Promise<void> {
    const patterns = await navigator.locks.request(ID, async () => {
      const settings = await Settings.load();
      const added = await register(await permittedPatterns(Hosts.added(settings)));
      return includeAllHosts ? permittedPatterns(Hosts.all(settings)) : added;
    });
    const tabs =
      patterns.length > 0 ? await chrome.tabs.query({ url: patterns, discarded: false }) : [];
    // A tab may show an error page, or close meanwhile.
    await Promise.allSettled(tabs.map(({ id }) => id !== undefined && inject(id)));
  }

  chrome.runtime.onInstalled.addListener(() => update(true));
  chrome.runtime.onStartup.addListener(() => update(false));
  HostAccess.onChange(() => update(true));
  chrome.storage.sync.onChanged.addListener((changes) => {
    if (Object.keys(changes).some((key) => key.startsWith("hosts:"))) {
      update(false);
    }
  });
}
