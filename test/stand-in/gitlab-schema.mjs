// The part of GitLab's GraphQL schema that is used. GitLab publishes no package of it.
import { buildSchema, Kind, parse } from "graphql";

const LIST = "(state: State, sort: Sort, first: Int, after: String): MergeRequests";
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
  type Pipeline { id: ID!, status: String!, path: String }
  type MergeRequest {
    id: ID!, iid: String!, title: String!, webUrl: String, state: String!, createdAt: String!, updatedAt: String!
    sourceBranch: String!, sourceBranchExists: Boolean!, diffHeadSha: String, draft: Boolean!
    project: Project!, sourceProject: Project, author: User, headPipeline: Pipeline
    conflicts: Boolean!, mergeStatusEnum: String, approved: Boolean!, approvedBy: Users, reviewers: Users
    diffStatsSummary: DiffStatsSummary
  }`;

/** An older server lacks the fields named in `lacks`. */
export function gitLabSchema(lacks = []) {
  const without = (source, name) => source.replace(new RegExp(`\\b${name}: \\w+!?,?`), "");
  return buildSchema(lacks.reduce(without, SOURCE));
}

const WEIGHTS = { reviewers: 5, diffHeadSha: 2, sourceBranchExists: 2, conflicts: 2 };

/**
 * GitLab's query complexity: each field has a cost, and a list costs 1% more for each requested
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
    return ((WEIGHTS[name.value] ?? 1) + costOf(selection)) * (1 + rows / 100);
  }
  return Math.floor(costOf(definitions[0]));
}
