/** Puts the host's unread count before the tab's title. */
namespace Gangway.UnreadTitle {
  let count = 0;
  // The site rewrites the title as it navigates.
  const observer = new MutationObserver(() => show(count));

  function show(unread: number): undefined {
    count = unread;
    observer.disconnect();
    // The no-break space tells our count from a title that begins with a number in brackets.
    const own = document.title.replace(/^\(\d+\)\xa0/, "");
    document.title = count ? `(${count})\xa0${own}` : own;
    if (count) {
      observer.observe(document.head, { childList: true, characterData: true, subtree: true });
    }
  }

  Tab.handle("inbox.count", show);
  Tab.signal.addEventListener("abort", () => count && show(0));
  Tab.settings.watch(async ({ inboxCountInTitle }) => {
    if (inboxCountInTitle || count) {
      show((await Messages.send("inbox.count", undefined).catch(ApiError.ignore)) ?? count);
    }
  });
}
