import assert from "node:assert/strict";
import { test } from "node:test";
import { addListings } from "../stand-in/routes/jump.mjs";
import { useGangway } from "../support/gangway.mjs";
import { searches, storedBookmark } from "../support/jump.mjs";
import { until, untilEqual } from "../support/until.mjs";

const { standIn, world, extension } = await useGangway();
const PLAYWRIGHT = storedBookmark({ fullName: "microsoft/playwright" });

/** A headless browser has no address bar, so its events are raised by hand. */
async function type(text) {
  await extension.inWorker((typed) => {
    const { omnibox } = chrome;
    globalThis.setDefault ??= omnibox.setDefaultSuggestion;
    globalThis.offered = {};
    omnibox.setDefaultSuggestion = (suggestion) => {
      offered.first = suggestion.description;
      // The browser's own function rejects a description that isn't XML.
      offered.accepted = setDefault(suggestion);
    };
    omnibox.onInputStarted.dispatch();
    omnibox.onInputChanged.dispatch(typed, (others) => Object.assign(offered, { others }));
  }, text);
}

function suggestions() {
  return extension.inWorker(async () => {
    await offered.accepted;
    return { first: offered.first, others: offered.others };
  });
}

function enter(text, disposition) {
  const raise = (given) => void chrome.omnibox.onInputEntered.dispatch(...given);
  return extension.inWorker(raise, [text, disposition]);
}

test("the keyword suggests known repositories, then GitHub's, as text", async () => {
  await extension.setSettings(PLAYWRIGHT);
  addListings(world, ["hubot/playground"], {
    description: "<b>Tom</b> & Jerry\u0007",
    stars: 1500,
  });
  await type("play");
  await untilEqual(suggestions, {
    first: "microsoft/playwright",
    others: [
      {
        content: "https://github.com/hubot/playground",
        description: "hubot/playground · &#60;b&#62;Tom&#60;/b&#62; &#38; Jerry  · ★ 1.5k",
      },
      {
        content: "https://github.com/search?q=play&type=repositories",
        description: "All results on github.com",
      },
    ],
  });
  const picked = "https://github.com/hubot/playground";
  const tab = await extension.tabOpenedBy(() => enter(picked, "newForegroundTab"));
  assert.equal(tab.url(), picked);
});

test("Enter takes the best match, even when no earlier event was received", async () => {
  await extension.setSettings(PLAYWRIGHT);
  const page = await extension.open("https://example.com/");
  await enter("plywr", "currentTab");
  await page.waitForURL("https://github.com/microsoft/playwright");
});

test("a token is neither searched for nor put in an address", async () => {
  const token = `github_pat_${"A1".repeat(20)}`;
  const page = await extension.open("https://example.com/");
  await type(token);
  await until(async () => /looks like an address or a secret/.test((await suggestions()).first));
  await enter(token, "currentTab");
  await enter("https://octocat:hunter2@github.com/acme/widgets", "currentTab");
  await page.waitForURL("https://github.com/acme/widgets");
  assert.deepEqual(searches(standIn), []);
  assert.ok(!standIn.requests.some(({ url }) => url.href.includes(token)));
});

test("with Quick jump off, the keyword searches nothing and leads to Settings", async () => {
  await extension.setSettings({ featureQuickJump: false });
  await type("playwright");
  await until(async () => (await suggestions()).first?.startsWith("Quick jump is off"));
  const page = await extension.tabOpenedBy(() => enter("playwright", "currentTab"));
  await page.getByRole("heading", { name: "Features" }).waitFor();
  assert.deepEqual(standIn.apiRequests, []);
});
