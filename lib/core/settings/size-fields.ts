namespace Gangway.SettingFields {
  export const sizes = Field.single(Shape.oneOf("automatic", "click", "off"), "automatic");
  export const automaticSizesOnGitLab = Field.single(Shape.flag, false);
  export const showDownloadControls = Field.single(Shape.flag, true);
}
