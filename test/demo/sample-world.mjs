import { StandIn } from "../stand-in/stand-in.mjs";
import { Extension } from "../support/chromium.mjs";
import * as accounts from "./account-samples.mjs";
import * as inbox from "./inbox-samples.mjs";
import * as jump from "./jump-samples.mjs";
import { addSampleRepositories } from "./sample-repositories.mjs";
import * as work from "./work-samples.mjs";

export const HOME = "https://github.com/acme/widgets";

/** A browser with the extension, signed in to a stand-in that is full of samples. */
export async function startSampleWorld({ hasMoreAccounts = true, ...launchOptions } = {}) {
  const standIn = await StandIn.start();
  const { world } = standIn;
  const samples = {
    world,
    user: { host: "github.com", login: "octocat" },
    repositories: addSampleRepositories(world),
  };
  const { board } = work.seed(samples);
  inbox.seed(samples);
  jump.seed(samples);
  const extension = await Extension.launch(standIn, launchOptions);
  await extension.setSettings({ "projectBoards:github.com": { id: board.id } });
  await extension.signIn(samples.user);
  const others = accounts.seed(world);
  for (const user of hasMoreAccounts ? others : []) {
    await extension.signIn(user);
  }
  return { standIn, extension };
}
