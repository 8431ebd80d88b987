// Runs queries against GitHub's own schema, so that an invalid one can't succeed.
import { readFileSync } from "node:fs";
import {
  buildSchema,
  defaultFieldResolver,
  execute,
  isNonNullType,
  parse,
  responsePathAsArray,
  TypeInfo,
  validate,
  visit,
  visitWithTypeInfo,
} from "graphql";
import { userOf } from "./access.mjs";
import { serverError } from "./faults.mjs";
import { costOf } from "./query-cost.mjs";

const FILE = new URL("../../node_modules/@octokit/graphql-schema/schema.graphql", import.meta.url);

let schema;

function githubSchema() {
  schema ??= buildSchema(readFileSync(FILE, "utf8"), { assumeValid: true, noLocation: true });
  return schema;
}

const problemsByQuery = new Map();

export function queryProblems(query) {
  if (!problemsByQuery.has(query)) {
    problemsByQuery.set(
      query,
      validate(githubSchema(), parse(query)).map(({ message }) => message),
    );
  }
  return problemsByQuery.get(query);
}

/** Throw this in a resolver. GitHub gives each error a `type`. */
export function graphQlError(type, message) {
  return Object.assign(new Error(message), { type });
}

/** One page of `items`. A cursor is the number of items before the next page. */
export function connection(items, { first, last, after }) {
  const size = first ?? last;
  if (!(size >= 0 && size <= 100)) {
    throw new Error("A connection needs `first` or `last`, of at most 100.");
  }
  const start = last ? Math.max(items.length - last, 0) : Number(after ?? 0);
  const end = start + size;
  return {
    nodes: items.slice(start, end),
    totalCount: items.length,
    pageInfo: { hasNextPage: end < items.length, endCursor: String(end) },
  };
}

/** GitHub checks scopes against the fields in the query, even if they would return nothing. */
function scopeError(document, { scopes }) {
  const types = new TypeInfo(githubSchema());
  let needsReadOrg = false;
  const Field = ({ name }) => {
    needsReadOrg ||= types.getParentType()?.name === "Organization" && name.value === "login";
  };
  visit(document, visitWithTypeInfo(types, { Field }));
  const message = "The 'login' field requires one of the following scopes: ['read:org'].";
  const isLacking = needsReadOrg && scopes && !scopes.includes("read:org");
  return isLacking && { type: "INSUFFICIENT_SCOPES", message };
}

/** Unions and interfaces need `__typename`. An error among a list's items becomes a null there. */
export async function answerGraphQl(request, { rootValue, fieldOf }, report) {
  userOf(request);
  const { query, variables: variableValues } = request.body;
  queryProblems(query).forEach(report);
  const run = { schema: githubSchema(), document: parse(query), contextValue: request };
  const refused = scopeError(run.document, request.user);
  if (refused) {
    return { errors: [refused] };
  }
  const { points, slowRows } = costOf(run.document, variableValues);
  request.points = points;
  if (slowRows > request.world.site.maxSlowRows) {
    return serverError(504).reply;
  }
  const fieldResolver = (source, args, context, info) => {
    const depth = responsePathAsArray(info.path).filter((step) => typeof step === "string").length;
    if (depth >= request.world.nullsFromDepth && !isNonNullType(info.returnType)) {
      return null;
    }
    const resolve = fieldOf(info.parentType.name, info.fieldName) ?? defaultFieldResolver;
    return resolve(source, args, context, info);
  };
  const { data, errors } = await execute({ ...run, rootValue, variableValues, fieldResolver });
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
