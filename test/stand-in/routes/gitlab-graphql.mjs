import { graphql as run } from "graphql";
import { canSee } from "../access.mjs";
import { changesOfBranch } from "../differences.mjs";
import {
  complexityOf,
  gitLabSchema,
  NEWER_FIELD,
  problemsWithRealSchema,
} from "../gitlab-schema.mjs";
import { Reply } from "../replies.mjs";
import { pullOf } from "./github-pulls.mjs";
import { mergeRequestRoots, mergeRequestsIn } from "./gitlab-work.mjs";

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

async function answer(request) {
  const { world, host, user, body } = request;
  const { project: name, paths = [] } = body.variables;
  // One release priced each path far higher, which `repository.pathComplexity` stands for.
  const complexity = name
    ? 17 + paths.length * (world.findRepository(host, name)?.pathComplexity ?? 2)
    : complexityOf(body.query);
  request.complexity = complexity;
  const problem = problemsWithRealSchema(body.query).find((one) => !NEWER_FIELD.test(one));
  if (problem) {
    throw new Error(problem);
  }
  const most = user ? 250 : 200;
  if (complexity > most) {
    const message = `Query has complexity of ${complexity}, which exceeds max complexity of ${most}`;
    return { errors: [{ message }] };
  }
  const project = ({ fullPath }) => {
    const repository = world.findRepository(host, fullPath);
    const isVisible = repository && canSee(user, repository);
    const mergeRequests = mergeRequestsIn(request, (item) => item.repository === repository);
    const mergeRequest = ({ iid }) => {
      const { length } = changesOfBranch(repository, pullOf(repository, iid).sha);
      return { diffStatsSummary: { fileCount: length } };
    };
    return isVisible
      ? { mergeRequests, mergeRequest, repository: { blobs: (args) => blobs(repository, args) } }
      : null;
  };
  const { data, errors } = await run({
    schema: gitLabSchema(world.site.gitLabLacks),
    source: body.query,
    variableValues: body.variables,
    rootValue: { project, ...mergeRequestRoots(request) },
  });
  const [, field, type] =
    /^Cannot query field "(\w+)" on type "(\w+)"/.exec(errors?.[0].message) ?? [];
  if (world.site.gitLabLacks?.includes(field)) {
    const message = `Field '${field}' doesn't exist on type '${type}'`;
    return { errors: [{ message, extensions: { code: "undefinedField" } }] };
  }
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
