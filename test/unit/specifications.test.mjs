import assert from "node:assert/strict";
import { test } from "node:test";
import { runInNewContext } from "node:vm";
import { filesBelow, readText } from "../../scripts/lib/root.mjs";
import { SOURCE_FOLDERS } from "../../scripts/lib/surfaces.mjs";
import { problemsWithRealSchema } from "../stand-in/gitlab-schema.mjs";
import { queryProblems } from "../stand-in/graphql.mjs";
import { operationOf } from "../stand-in/openapi.mjs";
import { NEEDS_SHARED } from "../support/shared.mjs";

const files = SOURCE_FOLDERS.flatMap(filesBelow).filter((file) => file.endsWith(".ts"));
const [declarations, sources] = [true, false].map((wanted) =>
  files.filter((file) => file.endsWith(".d.ts") === wanted),
);
const routesIn = (list) =>
  list.flatMap(
    (file) => readText(file).match(/(?<=")(GET|HEAD|POST|PUT|PATCH|DELETE) \/[^"]*(?=")/g) ?? [],
  );

test("every GitHub route in the source is in @octokit/openapi, and none is deprecated", () => {
  // GitHub redirects a renamed repository to the second, though its specification lacks it.
  const elsewhere = ["POST /graphql", "GET /repositories/{id}", ...routesIn(declarations)];
  const routes = routesIn(sources).filter((route) => !elsewhere.includes(route));
  assert.ok(routes.includes("GET /repos/{owner}/{repo}/git/matching-refs/{ref}"));
  assert.deepEqual(
    routes.filter((route) => operationOf(route)?.deprecated ?? !operationOf(route)),
    [],
  );
});

/** The file's constant template literals by name, with the earlier ones filled in. */
function constantsIn(file) {
  const constants = {};
  for (const [, name, literal] of readText(file).matchAll(
    /const (\w+) =\s*(`[^`]*`|"[^"\n]*");/g,
  )) {
    const names = [...literal.matchAll(/\$\{(.*?)\}/g)].map(([, used]) => used);
    if (names.every((used) => used in constants)) {
      constants[name] = runInNewContext(literal, constants);
    }
  }
  return constants;
}

// Documents built at run time are judged by the stand-in, which runs them against the same schema.
test("every constant GraphQL document for GitHub fits @octokit/graphql-schema", () => {
  const documents = sources
    .filter((file) => !file.includes("gitlab"))
    .flatMap((file) => Object.values(constantsIn(file)))
    .filter((text) => /^\s*(query|mutation)\b.*\{/s.test(text));
  assert.ok(documents.length > 0);
  assert.deepEqual(documents.flatMap(queryProblems), []);
  assert.deepEqual(queryProblems("{ viewer { nickname } }").length, 1);
});

// The queries that end in a fragment are completed at run time, and the stand-in validates those.
test("every constant GraphQL document for GitLab fits a real server's schema", NEEDS_SHARED, () => {
  const documents = sources
    .filter((file) => file.includes("gitlab"))
    .flatMap((file) => Object.values(constantsIn(file)))
    .filter((text) => /^\s*query\b.*\{/s.test(text) && !text.includes("...Row"));
  assert.ok(documents.length >= 2);
  assert.deepEqual(documents.flatMap(problemsWithRealSchema), []);
  assert.equal(problemsWithRealSchema("{ currentUser { nickname } }").length, 1);
});
