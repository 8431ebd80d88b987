namespace Gangway.ShortcutHelp {
  function open(): void {
    const available = Commands.available().map(({ id }) => id);
    FrameDialog.open({
      name: "shortcuts",
      title: "Gangway's keyboard shortcuts",
      parameters: { available: available.join() },
      width: 480,
      height: 520,
    });
  }

  Keyboard.addCommand("shortcut-help", () => true, open);
}
