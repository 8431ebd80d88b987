namespace Gangway.SettingFields {
  export const showPalette = Field.single(Shape.flag, true);
}
