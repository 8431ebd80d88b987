/** Finds the Projects boards that an account can add to. */
namespace Gangway.Boards {
  /** The address names the owner too, and asking for an organisation's login needs read:org. */
  const BOARD = "fragment Board on ProjectV2 { id title url closed viewerCanUpdate }";

  const OWN = `query OwnBoards($chosenIds: [ID!]!) {
    viewer { projectsV2(first: 100, query: "is:open") { nodes { ...Board } } }
    nodes(ids: $chosenIds) { ...Board }
  } ${BOARD}`;

  /** Asked apart, since a token without read:org fails the whole of a query that needs it. */
  const OF_ORGANISATIONS = `query OrganisationBoards {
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

  const BY_NUMBER = `query BoardByNumber($owner: String!, $number: Int!) {
    repositoryOwner(login: $owner) {
      ... on ProjectV2Owner { projectV2(number: $number) { ...Board } }
    }
  } ${BOARD}`;

  interface BoardNode {
    id: string;
    title: string;
    closed: boolean;
    viewerCanUpdate: boolean;
    url: string;
  }

  type Holder = { projectsV2: WorkGraph.Nodes<BoardNode> };

  /** GitHub names the least scope that one request needs, but adding to a board takes `project`. */
  export async function explainingScope<T>(host: Host, work: Promise<T>): Promise<T> {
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

  async function list(host: WithAccount, chosenId: string | undefined) {
    type Own = { viewer: Holder; nodes: (BoardNode | null)[] };
    const [own, shared] = await Promise.all([
      WorkGraph.ask<Own>(host, OWN, { chosenIds: chosenId ? [chosenId] : [] }),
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
    type Shared = { viewer: { organizations: WorkGraph.Nodes<Holder> } };
    try {
      const { data, errors } = await WorkGraph.ask<Shared>(host, OF_ORGANISATIONS, {});
      const holders = WorkGraph.present(data.viewer.organizations);
      return { data: holders.flatMap(({ projectsV2 }) => WorkGraph.present(projectsV2)), errors };
    } catch (error) {
      return { data: [], errors: [ApiError.infoOf(error)] };
    }
  }

  async function find(host: WithAccount, owner: string, number: number): Promise<Work.Board> {
    type Found = { repositoryOwner: { projectV2: BoardNode | null } | null };
    const { data, errors } = await WorkGraph.ask<Found>(host, BY_NUMBER, { owner, number });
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

  Router.handle("boards.list", ({ host, chosenId }, sender) =>
    SenderAccount.read(sender, host, (acting) => explainingScope(host, list(acting, chosenId))),
  );
  Router.handle("boards.find", ({ host, owner, number }, sender) =>
    SenderAccount.read(sender, host, (acting) =>
      explainingScope(host, find(acting, owner, number)),
    ),
  );
}
