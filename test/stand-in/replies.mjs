/** A handler returns or throws one of these. Anything else it returns is JSON with status 200. */
export class Reply {
  /** Set where the real service is known to depart from its own specification. */
  offSpec = false;

  /** `body` is text, a Buffer, an async iterable of Buffers, or else a value to send as JSON. */
  constructor(status, body = "", headers = {}) {
    this.status = status;
    this.body = body;
    this.headers = headers;
  }

  static from(value) {
    return value instanceof Reply ? value : new Reply(200, value);
  }

  get isJson() {
    const { body } = this;
    return typeof body !== "string" && !Buffer.isBuffer(body) && !body?.[Symbol.asyncIterator];
  }
}

export const refusal = (status, message, headers) => new Reply(status, { message }, headers);
export const notFound = () => refusal(404, "Not Found");
export const redirect = (location, status = 302) => new Reply(status, "", { location });
export const html = (text, headers) =>
  new Reply(200, String(text), { "content-type": "text/html; charset=utf-8", ...headers });

/** One page of `items`, with GitHub's `Link` header. */
export function paged({ url, query }, items, { most = 100, usual = 30 } = {}) {
  const size = Math.min(Number(query.per_page ?? usual), most);
  const page = Number(query.page ?? 1);
  const last = Math.ceil(items.length / size);
  const link = (number, relation) => {
    const target = new URL(url);
    target.searchParams.set("page", number);
    return `<${target}>; rel="${relation}"`;
  };
  const headers = page < last ? { link: `${link(page + 1, "next")}, ${link(last, "last")}` } : {};
  return new Reply(200, items.slice((page - 1) * size, page * size), headers);
}

/** The same for a list that comes as the field `name`, beside its total. */
export function pagedUnder(name, request, items) {
  const reply = paged(request, items);
  return new Reply(200, { total_count: items.length, [name]: reply.body }, reply.headers);
}
