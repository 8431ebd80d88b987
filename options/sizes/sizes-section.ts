namespace Gangway.SizesSection {
  function render(signal: AbortSignal): Dom.Child[] {
    const wording = {
      label: "Show sizes in file lists",
      note: "Automatic waits for a click once the host's rate limit is down to 20 requests.",
    };
    return [
      Controls.select(signal, "sizes", wording, () => [
        ["automatic", "Automatic"],
        ["click", "On click"],
        ["off", "Off"],
      ]),
      Controls.toggle(signal, "automaticSizesOnGitLab", {
        label: "Automatic on GitLab too",
        note: "GitLab takes two requests for every 100 files, so otherwise sizes wait for a click there.",
      }),
      Controls.toggle(signal, "showDownloadControls", {
        label: "Show download controls in pages",
        note: "A Download button for folders, files and changes, and a tick box on each row. The popup and the context menu work either way.",
      }),
    ];
  }

  Sections.add({
    id: "sizes",
    title: "Sizes and downloads",
    icon: "database",
    order: 50,
    manualPage: "sizes",
    features: ["featureSizes", "featureDownloads", "featureAsText"],
    render,
  });
}
