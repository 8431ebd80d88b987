// Runs queries against GitHub's own schema, so that an invalid one can't succeed.
import { readFileSync } from "node:fs";
import { buildSchema, execute, parse, validate } from "graphql";
import { userOf } from "./access.mjs";

const FILE = new URL("../../node_modules/@octokit/graphql-schema/schema.graphql", import.meta.url);

let schema;

function githubSchema() {
  schema ??= buildSchema(readFileSync(FILE, "utf8"), { assumeValid: true, noLocation: true });
  return schema;
}

export function queryProblems(query) {
  return validate(githubSchema(), parse(query)).map(({ message }) => message);
}

/** Throw this in a resolver. GitHub gives each error a `type`. */
export function graphQlError(type, message) {
  return Object.assign(new Error(message), { type });
}

/** `rootValue` has the root fields, each `(args, request) => value`. Unions need `__typename`. */
export async function answerGraphQl(request, rootValue, report) {
  userOf(request);
  const { query, variables: variableValues } = request.body;
  queryProblems(query).forEach(report);
  const run = { schema: githubSchema(), document: parse(query), contextValue: request };
  const { data, errors } = await execute({ ...run, rootValue, variableValues });
  for (const error of errors?.filter(({ originalError }) => !originalError?.type) ?? []) {
    report(error.message);
  }
  const described = errors?.map(({ message, path, originalError }) => ({
    type: originalError?.type,
    path,
    message,
  }));
  return { data, errors: described };
}
