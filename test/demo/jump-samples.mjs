// Stars and repository facts for the offline demo.
import { addListings } from "../stand-in/routes/jump.mjs";
import { setFacts } from "../stand-in/routes/repository-facts.mjs";

const daysAgo = (days) => new Date(Date.now() - days * 86_400_000).toISOString();

const FACTS = {
  "acme/widgets": {
    description: "Accessible building blocks for Acme's web apps.",
    stars: 1284,
    forks: 96,
    language: "TypeScript",
    licence: "MIT",
    kilobytes: 18_420,
    release: { tag: "v2.0", at: daysAgo(12) },
    checks: "SUCCESS",
  },
  "acme/api": {
    description: "The service behind Acme's apps.",
    stars: 212,
    forks: 31,
    language: "Go",
    licence: "Apache-2.0",
    kilobytes: 5310,
    release: { tag: "v0.9.4", at: daysAgo(3) },
    checks: "FAILURE",
  },
  "acme/docs": {
    description: "Guides and reference.",
    stars: 48,
    forks: 17,
    language: "MDX",
    licence: "CC-BY-4.0",
    kilobytes: 940,
    checks: "PENDING",
  },
};

const STARRED = ["microsoft/playwright", "microsoft/vscode", "primer/octicons", "nodejs/node"];

export function seed({ world, user, repositories }) {
  user.own = Object.values(repositories);
  user.starred = addListings(world, STARRED);
  for (const repository of user.own) {
    setFacts(world, repository, FACTS[repository.fullName] ?? {});
  }
}
