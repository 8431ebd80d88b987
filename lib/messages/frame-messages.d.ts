declare namespace Gangway.Frames {
  /** The folders under `frames/`. */
  type Name = "palette" | "review" | "shortcuts" | "space";

  type Parameters = Record<string, string | undefined>;
}

declare namespace Gangway.Messages {
  interface Table {
    /** A frame's first message, with the secret from its address. */
    "frame.admit": { request: string; reply: Frames.Parameters };
    "frame.close": { request: string; reply: undefined };
  }

  interface TabTable {
    "frame.vouch": {
      request: string;
      reply: { name: Frames.Name; parameters: Frames.Parameters } | undefined;
    };
    "frame.closed": { request: { name: string; result: string }; reply: undefined };
  }
}
