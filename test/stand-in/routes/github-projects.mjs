// Projects boards. An owner other than the user is an organisation that the user belongs to.
import { connection, graphQlError } from "../graphql.mjs";
import { nodeOf, nodesOf } from "./github-graph.mjs";

const boardsOf = (world) => world.topic("boards", () => []);

/** `cards` maps the ids of issues and pull requests to a status, or to null. */
export function addBoard(world, fields = {}) {
  const number = boardsOf(world).length + 1;
  const { host = "github.com", login = "acme" } = fields;
  const board = {
    ...{ __typename: "ProjectV2", id: `PVT_${number}`, number, host, login, title: "Roadmap" },
    ...{ closed: false, viewerCanUpdate: true, statuses: ["Todo", "In progress", "Done"] },
    url: `https://${host}/orgs/${login}/projects/${number}`,
    cards: new Map(),
    ...fields,
  };
  boardsOf(world).push(board);
  nodesOf(world).set(board.id, board);
  return board;
}

function requireScope({ user }, ...accepted) {
  if (user.scopes && !accepted.some((scope) => user.scopes.includes(scope))) {
    throw graphQlError(
      "INSUFFICIENT_SCOPES",
      "Your token has not been granted the required scopes to execute this query. " +
        `The field requires one of the following scopes: ['${accepted[0]}'].`,
    );
  }
}

/** `user.blockedBy` names an organisation that hasn't approved the user's OAuth app. */
function requireAccess(request, login) {
  requireScope(request, "read:project", "project");
  if (request.user.blockedBy === login) {
    const message = `The \`${login}\` organization has enabled OAuth App access restrictions.`;
    throw graphQlError("FORBIDDEN", message);
  }
}

function ownedBy({ login }, request) {
  requireAccess(request, login);
  return boardsOf(request.world).filter((one) => one.host === request.host && one.login === login);
}

function organizations(user, args, request) {
  requireScope(request, "read:org");
  const boards = boardsOf(request.world).filter(({ host }) => host === request.host);
  const logins = new Set(boards.map(({ login }) => login));
  const visible = [...logins].filter((login) => ![user.login, user.blockedBy].includes(login));
  return connection(
    visible.map((login) => ({ login })),
    args,
  );
}

const cardOf = (board, contentId) => ({
  id: `${board.id} ${contentId}`,
  project: board,
  fieldValueByName: () =>
    board.cards.get(contentId) && {
      __typename: "ProjectV2ItemFieldSingleSelectValue",
      optionId: `option ${board.cards.get(contentId)}`,
    },
});

function projectItems({ id }, args, request) {
  requireScope(request, "read:project", "project");
  const boards = boardsOf(request.world).filter(({ cards }) => cards.has(id));
  return connection(
    boards.map((board) => cardOf(board, id)),
    args,
  );
}

function fields({ login, statuses }, args, request) {
  requireAccess(request, login);
  const options = statuses?.map((name) => ({ id: `option ${name}`, name }));
  const status = {
    __typename: "ProjectV2SingleSelectField",
    id: "status",
    name: "Status",
    options,
  };
  return connection([{ __typename: "ProjectV2Field" }, ...(options ? [status] : [])], args);
}

function writable(request, projectId) {
  requireScope(request, "project");
  const board = nodeOf(request, projectId);
  requireAccess(request, board.login);
  return board;
}

function setStatus({ input: { projectId, itemId, value } }, request) {
  const status = value?.singleSelectOptionId.replace("option ", "") ?? null;
  writable(request, projectId).cards.set(itemId.split(" ")[1], status);
  return {};
}

export const graphql = {
  repositoryOwner: ({ login }) => ({ __typename: "Organization", login }),
  addProjectV2ItemById: ({ input: { projectId, contentId } }, request) => {
    const board = writable(request, projectId);
    board.cards.set(contentId, board.cards.get(contentId) ?? null);
    return { item: cardOf(board, contentId) };
  },
  updateProjectV2ItemFieldValue: setStatus,
  clearProjectV2ItemFieldValue: setStatus,
};

const owner = {
  projectsV2: (source, args, request) => connection(ownedBy(source, request), args),
  projectV2: (source, { number }, request) =>
    ownedBy(source, request).find((board) => board.number === number) ??
    graphQlError("NOT_FOUND", `Could not resolve to a ProjectV2 with the number ${number}.`),
};

export const graphqlFields = {
  User: { ...owner, organizations },
  Organization: owner,
  ProjectV2: { owner: ({ login }) => ({ __typename: "Organization", login }), fields },
  Issue: { projectItems },
  PullRequest: { projectItems },
};
