namespace Gangway.SizesSection {
  function render(signal: AbortSignal): Dom.Child[] {
    const wording = {
      label: "Show sizes in file lists",
      note: "When only 20 requests are left of the site's rate limit, Automatic waits for your click.",
    };
    return [
      Controls.select(signal, "sizes", wording, () => [
        ["automatic", "Automatic"],
        ["click", "On click"],
        ["off", "Off"],
      ]),
      Controls.toggle(signal, "automaticSizesOnGitLab", {
        label: "Automatic on GitLab too",
        note: "GitLab needs about two requests for every 100 files. If this is off, you click to see sizes there.",
      }),
      Controls.toggle(signal, "showDownloadControls", {
        label: "Show download controls in pages",
        note: "Adds the Download and As text buttons, and a checkbox on each row. The popup and the context menu work without them.",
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
