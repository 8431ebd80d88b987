/** Shows which of our selectors matched on the last page that the user visited, for bug reports. */
namespace Gangway.DiagnosticsSection {
  const isPageReport = Shape.object({
    site: Shape.text,
    view: Shape.text,
    anchors: Shape.mapOf(Shape.count),
    mounted: Shape.mapOf(Shape.count),
  });

  function formatCounts(title: string, counts: Record<string, number>): string[] {
    const lines = Object.entries(counts).map(([name, count]) => `  ${count} × ${name}`);
    return ["", title, ...lines];
  }

  async function report(): Promise<string> {
    const { lastPage } = await chrome.storage.local.get("lastPage");
    const page = isPageReport(lastPage)
      ? [
          `Last page: ${lastPage.view} on ${lastPage.site}`,
          ...formatCounts(
            "Places found for buttons (each kind of page has only some)",
            lastPage.anchors,
          ),
          ...formatCounts("Features added to the page", lastPage.mounted),
        ]
      : ["No page yet. Open the repository page that has the problem, then come back."];
    return [`Gangway ${chrome.runtime.getManifest().version}`, navigator.userAgent, ...page].join(
      "\n",
    );
  }

  function render(signal: AbortSignal): Dom.Child[] {
    const text = Dom.el("pre", { class: "report" });
    const refresh = async () => {
      text.textContent = await report();
    };
    chrome.storage.local.onChanged.addListener(refresh);
    signal.addEventListener("abort", () => chrome.storage.local.onChanged.removeListener(refresh));
    refresh();
    const intro =
      "If a button is missing, the site may have changed its pages. Paste this into a bug " +
      "report. It names no repository, server or account.";
    return [
      Dom.el("p", { class: "gw-muted" }, intro),
      text,
      Views.row(Views.copyButton("Copy report", () => text.textContent)),
    ];
  }

  Sections.add({
    id: "diagnostics",
    title: "Diagnostics",
    icon: "pulse",
    order: 95,
    manualPage: "settings",
    render,
  });
}
