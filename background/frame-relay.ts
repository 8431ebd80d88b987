/** Carries what a frame and its content script say to each other, where the site can't listen. */
namespace Gangway.FrameRelay {
  Router.handle("frame.admit", Senders.admit);
  Router.handle("frame.close", async (result, { tab, kind }) => {
    if (tab?.id !== undefined) {
      await Messages.sendToTab(tab.id, "frame.closed", { name: kind, result });
    }
  });
}
