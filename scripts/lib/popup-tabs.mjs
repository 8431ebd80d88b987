// @ts-check
// A popup tab is a row in the table of tabs, and a file `popup/ID/ID-tab.ts` that adds it.
// Each tab's folder loads on demand. So does any other folder that `LazyFiles.load` or `preload` names.

export const TAB_TABLE = "popup/header/tabs.ts";

/**
 * The ids of the folders that load on demand. Throws for a tab that lacks its row or its file.
 * @param {Map<string, string>} sources The text of the popup's files.
 */
export function popupPartIds(sources) {
  const rows = (sources.get(TAB_TABLE) ?? "").matchAll(/\{\s*id: "([^"]*)",\s*title:/g);
  const ids = [...rows].map(([, id]) => id);
  const added = [...sources].flatMap(([file, text]) =>
    [...text.matchAll(/\bTabs\.add\(\s*"([^"]*)"/g)].map(([, id]) => ({ file, id })),
  );
  for (const id of ids) {
    const home = `popup/${id}/${id}-tab.ts`;
    if (!added.some((tab) => tab.id === id && tab.file === home)) {
      throw new Error(`The tab "${id}" needs a file ${home} that calls Tabs.add("${id}", …).`);
    }
  }
  const unlisted = added.find(({ id }) => !ids.includes(id));
  if (unlisted) {
    throw new Error(`${unlisted.file} adds the tab "${unlisted.id}", which ${TAB_TABLE} lacks.`);
  }
  const loads = [...sources.values()]
    .join("\n")
    .matchAll(/\b(?:LazyFiles\.load|preload)\("([^"]*)"/g);
  return [...new Set([...ids, ...[...loads].map(([, id]) => id)])];
}
