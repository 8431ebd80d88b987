import { changesPage, filesPage } from "../pages/github-diff.mjs";
import { pullOf } from "./github-pulls.mjs";
import { sitePage } from "./web-pages.mjs";

const diffPage = (render) =>
  sitePage((repository, { number, range }) =>
    render(repository, pullOf(repository, number), range),
  );

export const routes = {
  "github-web": {
    "GET /{owner}/{repo}/pull/{number}/changes": diffPage(changesPage),
    "GET /{owner}/{repo}/pull/{number}/changes/{range}": diffPage(changesPage),
    "GET /{owner}/{repo}/pull/{number}/files": diffPage(filesPage),
    "GET /{owner}/{repo}/pull/{number}/files/{range}": diffPage(filesPage),
  },
};
