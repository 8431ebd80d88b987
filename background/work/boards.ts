/**
 * GitHub Projects: finds the boards that an account can write to, adds an issue or a pull request
 * to a board, and sets its status there.
 */
namespace Gangway.Boards {
  /** The owner is read from `url`, because asking for an organisation's login needs `read:org`. */
  const BOARD = "fragment Board on ProjectV2 { id title url closed viewerCanUpdate }";

  const OWN_BOARDS = `query OwnBoards($chosenIds: [ID!]!) {
    viewer { projectsV2(first: 100, query: "is:open") { nodes { ...Board } } }
    nodes(ids: $chosenIds) { ...Board }
  } ${BOARD}`;

  /** A separate query, because it fails completely for a token without `read:org`. */
  const ORGANISATION_BOARDS = `query OrganisationBoards {
    viewer {
      organizations(first: 50) {
        nodes {
          projectsV2(first: 20, query: "is:open", orderBy: { field: UPDATED_AT, direction: DESC }) {
            nodes { ...Board }
          }
        }
      }
    }
  } ${BOARD}`;

  const BOARD_BY_NUMBER = `query BoardByNumber($owner: String!, $number: Int!) {
    repositoryOwner(login: $owner) {
      ... on ProjectV2Owner { projectV2(number: $number) { ...Board } }
    }
  } ${BOARD}`;

  const PLACEMENT = `query Placement($owner: String!, $repo: String!, $number: Int!, $boardId: ID!) {
    board: node(id: $boardId) {
      ... on ProjectV2 {
        id title url
        fields(first: 50) { nodes { ... on ProjectV2SingleSelectField { id name options { id name } } } }
      }
    }
    repository(owner: $owner, name: $repo) {
      content: issueOrPullRequest(number: $number) {
        ... on Issue { id title projectItems(first: 50) { nodes { ...Card } } }
        ... on PullRequest { id title projectItems(first: 50) { nodes { ...Card } } }
      }
    }
  }
  fragment Card on ProjectV2Item {
    id project { id }
    status: fieldValueByName(name: "Status") { ... on ProjectV2ItemFieldSingleSelectValue { optionId } }
  }`;

  const ADD_CARD = `mutation AddCard($projectId: ID!, $contentId: ID!) {
    added: addProjectV2ItemById(input: { projectId: $projectId, contentId: $contentId }) { item { id } }
  }`;

  const SET_STATUS = `mutation SetStatus($projectId: ID!, $itemId: ID!, $fieldId: ID!, $statusId: String!) {
    updateProjectV2ItemFieldValue(input: {
      projectId: $projectId, itemId: $itemId, fieldId: $fieldId,
      value: { singleSelectOptionId: $statusId }
    }) { clientMutationId }
  }`;

  const CLEAR_STATUS = `mutation ClearStatus($projectId: ID!, $itemId: ID!, $fieldId: ID!) {
    clearProjectV2ItemFieldValue(input: { projectId: $projectId, itemId: $itemId, fieldId: $fieldId }) {
      clientMutationId
    }
  }`;

  interface BoardNode {
    id: string;
    title: string;
    closed: boolean;
    viewerCanUpdate: boolean;
    url: string;
  }

  type BoardOwner = { projectsV2: WorkGraph.Nodes<BoardNode> };

  type BoardWithFields = Work.Placement["board"] & {
    fields: WorkGraph.Nodes<Work.StatusField & { name?: string }>;
  };

  interface ContentNode {
    id: string;
    title: string;
    projectItems: WorkGraph.Nodes<{
      id: string;
      project: { id: string };
      status: { optionId?: string | null } | null;
    }>;
  }

  type PlacementReply = {
    board: BoardWithFields | null;
    repository: { content: ContentNode | null } | null;
  };

  async function list(host: WithAccount, chosenId: string | undefined) {
    type Own = { viewer: BoardOwner; nodes: (BoardNode | null)[] };
    const [own, shared] = await Promise.all([
      WorkGraph.ask<Own>(host, OWN_BOARDS, { chosenIds: chosenId ? [chosenId] : [] }),
      ofOrganisations(host),
    ]);
    const usable = [...WorkGraph.present(own.data.viewer.projectsV2), ...shared.data].filter(
      ({ closed, viewerCanUpdate }) => viewerCanUpdate && !closed,
    );
    const boards = [...usable, ...WorkGraph.present(own.data)].map(boardOf);
    const gaps = [...own.errors.filter(({ kind }) => kind !== "not-found"), ...shared.errors];
    return { boards: [...new Map(boards.map((board) => [board.id, board])).values()], gaps };
  }

  async function ofOrganisations(host: WithAccount): Promise<Api.Answer<BoardNode[]>> {
    type Shared = { viewer: { organizations: WorkGraph.Nodes<BoardOwner> } };
    try {
      const { data, errors } = await WorkGraph.ask<Shared>(host, ORGANISATION_BOARDS, {});
      const organisations = WorkGraph.present(data.viewer.organizations);
      return {
        data: organisations.flatMap(({ projectsV2 }) => WorkGraph.present(projectsV2)),
        errors,
      };
    } catch (error) {
      return { data: [], errors: [ApiError.infoOf(error)] };
    }
  }

  async function find(host: WithAccount, owner: string, number: number): Promise<Work.Board> {
    type Found = { repositoryOwner: { projectV2: BoardNode | null } | null };
    const { data, errors } = await WorkGraph.ask<Found>(host, BOARD_BY_NUMBER, { owner, number });
    const node = WorkGraph.required(data.repositoryOwner?.projectV2, errors);
    if (node.closed) {
      throw Failures.invalid(`${node.title} is closed. Reopen it, or choose another board.`);
    }
    if (!node.viewerCanUpdate) {
      throw Failures.invalid(`You can only read ${node.title}. Ask its owners for write access.`);
    }
    return boardOf(node);
  }

  function boardOf({ id, title, url }: BoardNode): Work.Board {
    return { id, title, owner: WorkAddresses.board(url)?.owner ?? "" };
  }

  async function placementOf(
    repository: WithAccount<Repository>,
    number: number,
    boardId: string,
  ): Promise<Work.Placement> {
    const variables = { owner: repository.owner, repo: repository.repo, number, boardId };
    const { data, errors } = await WorkGraph.ask<PlacementReply>(repository, PLACEMENT, variables);
    if (!data.board && errors.every(({ kind }) => kind === "not-found")) {
      throw Failures.invalid(
        "The chosen board is gone, or private. Choose another in Settings, under Projects.",
      );
    }
    const { fields, ...board } = WorkGraph.required(data.board, errors);
    const { projectItems, ...content } = WorkGraph.required(data.repository?.content, errors);
    const card = WorkGraph.present(projectItems).find(({ project }) => project.id === boardId);
    return {
      board,
      content,
      statusField: WorkGraph.present(fields).find(({ name }) => name === "Status"),
      card: card && { id: card.id, statusId: card.status?.optionId ?? "" },
    };
  }

  async function placeCard(
    host: WithAccount,
    placement: Work.Placement,
    statusId: string,
  ): Promise<void> {
    const { board, card, statusField } = placement;
    const itemId = card?.id ?? (await addCard(host, placement));
    // If no status was chosen for a new card, the board's own workflows may set one.
    if (!statusField || (!card && !statusId)) {
      return;
    }
    const field = { projectId: board.id, itemId, fieldId: statusField.id };
    await (statusId
      ? WorkGraph.ask(host, SET_STATUS, { ...field, statusId })
      : WorkGraph.ask(host, CLEAR_STATUS, field));
  }

  async function addCard(host: WithAccount, { board, content }: Work.Placement): Promise<string> {
    type Added = { added: { item: { id: string } | null } | null };
    const variables = { projectId: board.id, contentId: content.id };
    const { data, errors } = await WorkGraph.ask<Added>(host, ADD_CARD, variables);
    return WorkGraph.required(data.added?.item, errors).id;
  }

  /**
   * GitHub's error names the smallest scope for the one request, such as `read:project`. Adding to
   * a board needs `project`, so the user is told to grant that.
   */
  async function explainMissingScope<T>(host: Host, work: Promise<T>): Promise<T> {
    try {
      return await work;
    } catch (error) {
      if (!ApiError.is(error, "missing-permission") || !error.info.scope?.endsWith("project")) {
        throw error;
      }
      throw new ApiError({
        ...error.info,
        message: "Boards need the project scope, which this token lacks.",
        nextStep: "Give the token that scope, or sign in again under Accounts.",
        link: `${Places.root(host)}/settings/tokens`,
      });
    }
  }

  Router.handle("boards.list", ({ host, chosenId }, sender) =>
    SenderAccount.read(sender, host, (target) => explainMissingScope(host, list(target, chosenId))),
  );
  Router.handle("boards.find", ({ host, owner, number }, sender) =>
    SenderAccount.read(sender, host, (target) =>
      explainMissingScope(host, find(target, owner, number)),
    ),
  );
  Router.handle("boards.placement", ({ repository, number, boardId }, sender) =>
    SenderAccount.read(sender, repository, (target) =>
      explainMissingScope(target, placementOf(target, number, boardId)),
    ),
  );
  Router.handle("boards.place", ({ host, placement, statusId }, sender) =>
    SenderAccount.write(sender, host, (target) =>
      explainMissingScope(target, placeCard(target, placement, statusId)),
    ),
  );
}
