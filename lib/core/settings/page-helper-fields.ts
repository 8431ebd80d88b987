namespace Gangway.SettingFields {
  export const showReviewButton = Field.single(Shape.flag, true);
  export const showDiffFileButtons = Field.single(Shape.flag, true);
  export const fileNavigation = Field.single(Shape.flag, true);
  export const copyCommands = Field.single(Shape.flag, true);
  export const goToActions = Field.single(Shape.flag, true);
  export const stickyLineNumbers = Field.single(Shape.flag, true);
  export const highlightOccurrences = Field.single(Shape.flag, true);
  export const shortcutHelp = Field.single(Shape.flag, true);
  /** Only those the user changed, by command id. An empty chord means no shortcut. */
  export const shortcuts = Field.collection(Shape.object({ chord: Shape.text }));
}
