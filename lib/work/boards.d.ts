declare namespace Gangway.Work {
  interface Board {
    id: string;
    title: string;
    owner: string;
  }

  interface StatusField {
    id: string;
    options: { id: string; name: string }[];
  }

  /** An issue or pull request, and how it stands on a board. */
  interface Placement {
    board: { id: string; title: string; url: string };
    statusField?: StatusField;
    content: { id: string; title: string };
    /** Present once it is on the board. An empty `statusId` is no status. */
    card?: { id: string; statusId: string };
  }
}

declare namespace Gangway.Messages {
  interface Table {
    /** The boards to choose from, with `chosenId` among them if it can be read. */
    "boards.list": {
      request: { host: WithLogin; chosenId?: string };
      reply: { boards: Work.Board[]; gaps: Api.ErrorInfo[] };
    };
    "boards.find": {
      request: { host: WithLogin; owner: string; number: number };
      reply: Work.Board;
    };
    "boards.placement": {
      request: { repository: WithLogin<Repository>; number: number; boardId: string };
      reply: Work.Placement;
    };
    /** Adds the item unless it is on the board, and sets its status. */
    "boards.place": {
      request: { host: WithLogin; placement: Work.Placement; statusId: string };
      reply: undefined;
    };
  }
}
