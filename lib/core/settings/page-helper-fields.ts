namespace Gangway.SettingFields {
  const onAtFirst = Field.single(Shape.flag, true);

  export const showReviewButton = onAtFirst;
  export const showDiffFileButtons = onAtFirst;
  export const fileNavigation = onAtFirst;
  export const copyCommands = onAtFirst;
  export const goToActions = onAtFirst;
  export const stickyLineNumbers = onAtFirst;
  export const highlightOccurrences = onAtFirst;
  export const shortcutHelp = onAtFirst;
  /** Only those the user changed, by command id. An empty chord means no shortcut. */
  export const shortcuts = Field.collection(Shape.object({ chord: Shape.text }));
}
