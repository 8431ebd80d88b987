/** Puts an issue or a pull request on a board, and sets its status there. */
namespace Gangway.BoardCards {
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

  const ADD = `mutation AddCard($projectId: ID!, $contentId: ID!) {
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

  type BoardNode = Work.Placement["board"] & {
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

  type Found = { board: BoardNode | null; repository: { content: ContentNode | null } | null };

  async function placementOf(
    repository: WithAccount<Repository>,
    number: number,
    boardId: string,
  ): Promise<Work.Placement> {
    const variables = { owner: repository.owner, repo: repository.repo, number, boardId };
    const { data, errors } = await WorkGraph.ask<Found>(repository, PLACEMENT, variables);
    if (!data.board && errors.every(({ kind }) => kind === "not-found")) {
      throw Failures.invalid(
        "The chosen board is gone, or private. Choose another in settings, under Projects.",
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

  async function place(
    host: WithAccount,
    placement: Work.Placement,
    statusId: string,
  ): Promise<void> {
    const { board, card, statusField } = placement;
    const itemId = card?.id ?? (await add(host, placement));
    // A new card without a status is left to the board's own workflows.
    if (!statusField || (!card && !statusId)) {
      return;
    }
    const field = { projectId: board.id, itemId, fieldId: statusField.id };
    await (statusId
      ? WorkGraph.ask(host, SET_STATUS, { ...field, statusId })
      : WorkGraph.ask(host, CLEAR_STATUS, field));
  }

  async function add(host: WithAccount, { board, content }: Work.Placement): Promise<string> {
    type Added = { added: { item: { id: string } | null } | null };
    const variables = { projectId: board.id, contentId: content.id };
    const { data, errors } = await WorkGraph.ask<Added>(host, ADD, variables);
    return WorkGraph.required(data.added?.item, errors).id;
  }

  Router.handle("boards.placement", ({ repository, number, boardId }, sender) =>
    SenderAccount.read(sender, repository, (acting) =>
      Boards.explainingScope(acting, placementOf(acting, number, boardId)),
    ),
  );
  Router.handle("boards.place", ({ host, placement, statusId }, sender) =>
    SenderAccount.write(sender, host, (acting) =>
      Boards.explainingScope(acting, place(acting, placement, statusId)),
    ),
  );
}
