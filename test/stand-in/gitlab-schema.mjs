// The part of GitLab's GraphQL schema that is used. GitLab publishes no package of it.
import { existsSync, readFileSync } from "node:fs";
import { buildSchema, Kind, parse, validate } from "graphql";

const LIST =
  "(iids: [String!], state: State, sort: Sort, first: Int, after: String): MergeRequests";
const SOURCE = `
  scalar BigInt
  scalar MergeRequestID
  enum State { opened }
  enum Sort { UPDATED_DESC }
  type Query { project(fullPath: ID!): Project, currentUser: User, mergeRequest(id: MergeRequestID!): MergeRequest }
  type Project { fullPath: ID!, repository: Repository, mergeRequests${LIST}, mergeRequest(iid: String!): MergeRequest }
  type DiffStatsSummary { fileCount: Int! }
  type Repository { blobs(paths: [String!]!, ref: String): RepositoryBlobConnection }
  type RepositoryBlobConnection { nodes: [RepositoryBlob] }
  type RepositoryBlob { path: String!, size: BigInt, rawSize: BigInt, storedExternally: Boolean }
  type User {
    username: String!
    mergeRequestInteraction: Interaction
    authoredMergeRequests${LIST}
    assignedMergeRequests${LIST}
    reviewRequestedMergeRequests${LIST}
  }
  type Interaction { reviewState: String, updatedAt: String, approved: Boolean }
  type Users { nodes: [User] }
  type PageInfo { hasNextPage: Boolean!, endCursor: String }
  type MergeRequests { count: Int!, pageInfo: PageInfo!, nodes: [MergeRequest] }
  type Pipeline { id: ID!, status: String!, path: String, finishedAt: String }
  type Permissions { canMerge: Boolean! }
  type MergeRequest {
    id: ID!, iid: String!, title: String!, webUrl: String, state: String!, createdAt: String!, updatedAt: String!
    sourceBranch: String!, sourceBranchExists: Boolean!, diffHeadSha: String, draft: Boolean!
    project: Project!, sourceProject: Project, author: User, headPipeline: Pipeline
    conflicts: Boolean!, mergeStatusEnum: String, approved: Boolean!, approvedBy: Users, reviewers: Users
    detailedMergeStatus: String, autoMergeEnabled: Boolean!, autoMergeStrategy: String, userPermissions: Permissions!
    diffStatsSummary: DiffStatsSummary
  }`;

const schemas = new Map();

/** An older server lacks the fields named in `lacks`. */
export function gitLabSchema(lacks = []) {
  const without = (source, name) => source.replace(new RegExp(`\\b${name}: \\w+!?,?`), "");
  if (!schemas.has(lacks.join())) {
    schemas.set(lacks.join(), buildSchema(lacks.reduce(without, SOURCE)));
  }
  return schemas.get(lacks.join());
}

const REAL_SCHEMA = new URL("../../../shared/schemas/gitlab-2023-08.graphql", import.meta.url);
/** Newer servers have this field. The product asks again without it if a server doesn't. */
export const NEWER_FIELD = /"updatedAt" on type "UserMergeRequestInteraction"/;
const problemsByQuery = new Map();
let realSchema;

/** Where a query departs from the schema of a real server of 2023, which is kept outside the checkout. */
export function problemsWithRealSchema(query) {
  if (!existsSync(REAL_SCHEMA) && !process.env.CI) {
    return [];
  }
  realSchema ??= buildSchema(readFileSync(REAL_SCHEMA, "utf8"), {
    assumeValid: true,
    noLocation: true,
  });
  if (!problemsByQuery.has(query)) {
    const messages = validate(realSchema, parse(query)).map(({ message }) => message);
    problemsByQuery.set(query, messages);
  }
  return problemsByQuery.get(query);
}

const WEIGHTS = { reviewers: 5, diffHeadSha: 2, sourceBranchExists: 2, conflicts: 2 };

/**
 * GitLab's query complexity: each field has a cost, sorting adds 1, and a list costs 1% more for each requested
 * row.
 */
export function complexityOf(query) {
  const { definitions } = parse(query);
  const costOf = ({ selectionSet }) =>
    (selectionSet?.selections ?? []).reduce((sum, one) => sum + costOfSelection(one), 0);
  function costOfSelection(selection) {
    const { kind, name } = selection;
    if (kind === Kind.FRAGMENT_SPREAD) {
      return costOf(definitions.find((one) => one.name?.value === name.value));
    }
    const rows = selection.arguments.find((one) => one.name.value === "first")?.value.value ?? 0;
    const sortCost = selection.arguments.some((one) => one.name.value === "sort") ? 1 : 0;
    return ((WEIGHTS[name.value] ?? 1) + sortCost + costOf(selection)) * (1 + rows / 100);
  }
  return Math.floor(costOf(definitions[0]));
}
