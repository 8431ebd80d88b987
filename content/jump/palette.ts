/** Opens the finder over the page. It lives in a frame, and only a command's id comes back. */
namespace Gangway.Palette {
  const ID = "palette";

  let isOn = false;
  let isOpen = false;

  async function open(): Promise<void> {
    const commands = JSON.stringify(Commands.available().filter(({ id }) => id !== ID));
    isOpen = true;
    const chosen = await FrameDialog.open({
      name: "palette",
      title: "Quick jump",
      parameters: { commands },
      width: 640,
      height: 480,
    });
    isOpen = false;
    Commands.run(chosen);
  }

  Tab.watchSettings(({ showPalette }) => {
    isOn = showPalette;
  });
  Commands.add({
    id: ID,
    title: "Quick jump",
    isAvailable: () => isOn,
    run: () => isOpen || open(),
  });
}
