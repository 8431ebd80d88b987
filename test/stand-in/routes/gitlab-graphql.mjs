// The part of GitLab's schema that gives blob sizes. GitLab publishes no package of it.
import { buildSchema, graphql as run } from "graphql";
import { canSee } from "../access.mjs";
import { Reply } from "../replies.mjs";

const schema = buildSchema(`
  scalar BigInt
  type Query { project(fullPath: ID!): Project }
  type Project { repository: Repository }
  type Repository { blobs(paths: [String!]!, ref: String): RepositoryBlobConnection }
  type RepositoryBlobConnection { nodes: [RepositoryBlob] }
  type RepositoryBlob { path: String!, size: BigInt, rawSize: BigInt, storedExternally: Boolean }
`);

const PAGE_SIZE = 100;
const LONGEST_ADDRESS = 8192;
const POINTER_SIZES = { least: 126, most: 140 };

function describeBlob(repository, { path, sha, size }) {
  const mayBePointer = size >= POINTER_SIZES.least && size <= POINTER_SIZES.most;
  const oid = mayBePointer && /^oid sha256:(\w+)$/m.exec(repository.read(sha))?.[1];
  const content = repository.lfsObjects.get(oid);
  const rawSize = String(content?.length ?? size);
  return { path, size: String(size), rawSize, storedExternally: Boolean(content) };
}

function blobs(repository, { paths, ref = "HEAD" }) {
  const wanted = new Set(paths);
  const entries = repository.tree(ref, { recursive: true });
  const found = entries.filter(({ type, path }) => type === "blob" && wanted.has(path));
  return { nodes: found.slice(0, PAGE_SIZE).map((entry) => describeBlob(repository, entry)) };
}

async function answer({ world, host, user, body }) {
  const { project: name, paths = [] } = body.variables;
  // One release priced each path far higher, which `repository.pathComplexity` stands for.
  const complexity = 17 + paths.length * (world.findRepository(host, name)?.pathComplexity ?? 2);
  const most = user ? 250 : 200;
  if (complexity > most) {
    const message = `Query has complexity of ${complexity}, which exceeds max complexity of ${most}`;
    return { errors: [{ message }] };
  }
  const project = ({ fullPath }) => {
    const repository = world.findRepository(host, fullPath);
    const isVisible = repository && canSee(user, repository);
    return isVisible ? { repository: { blobs: (args) => blobs(repository, args) } } : null;
  };
  const { data, errors } = await run({
    schema,
    source: body.query,
    variableValues: body.variables,
    rootValue: { project },
  });
  if (errors) {
    throw errors[0];
  }
  return { data };
}

function answerGet({ query, url, ...request }) {
  const body = { query: query.query, variables: JSON.parse(query.variables) };
  return url.href.length > LONGEST_ADDRESS
    ? new Reply(414, "URI Too Long")
    : answer({ ...request, body });
}

export const routes = { "gitlab-api": { "POST /graphql": answer, "GET /graphql": answerGet } };
