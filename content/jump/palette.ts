/** Opens the finder over the page. It lives in a frame, and only a command's id comes back. */
namespace Gangway.Palette {
  let isOpen = false;

  async function open(): Promise<void> {
    if (isOpen) {
      return;
    }
    isOpen = true;
    const chosen = await FrameDialog.open({
      name: "palette",
      title: "Quick jump",
      parameters: { commands: JSON.stringify(Commands.available()) },
      width: 640,
      height: 480,
    });
    isOpen = false;
    Commands.run(chosen);
  }

  Keyboard.add({ id: "palette", run: open });
}
