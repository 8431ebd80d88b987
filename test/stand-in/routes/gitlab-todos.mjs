import { userOf } from "../access.mjs";
import { notFound, paged, Reply } from "../replies.mjs";

function todosOf(world, { host, login }) {
  return world.topic(`todos ${host} ${login}`, () => []);
}

/** Adds a pending to-do item. `project` needs `id`, `fullName` and `url`. */
export function addTodo(world, user, details) {
  const todos = todosOf(world, user);
  const id = todos.length + 1;
  const usual = { number: id, title: `To-do ${id}`, type: "Issue", action: "assigned" };
  const todo = { id, state: "pending", createdAt: Date.now(), ...usual, ...details };
  todos.push(todo);
  return todo;
}

function describe({
  id,
  state,
  project,
  number,
  title,
  type,
  action,
  createdAt,
  url,
  targetState,
  author = "hubot",
}) {
  const folder = type === "MergeRequest" ? "merge_requests" : "issues";
  return {
    id,
    state,
    project: project && { id: project.id, path_with_namespace: project.fullName },
    action_name: action,
    target_type: type,
    target: { iid: number, title, state: targetState ?? "opened" },
    author: { username: author },
    target_url: url ?? `${project.url}/-/${folder}/${number}`,
    body: title,
    created_at: new Date(createdAt).toISOString(),
  };
}

function list(request) {
  const todos = todosOf(request.world, userOf(request));
  const pending = todos.filter(({ state }) => state === "pending");
  const reply = paged(request, pending.reverse(), { usual: 20 });
  // GitLab drops what the user may no longer see only after paging.
  reply.body = reply.body.filter(({ isForbidden }) => !isForbidden).map(describe);
  return reply;
}

function markDone(request) {
  const user = userOf(request);
  if (user.scopes.includes("granular")) {
    const error_description = "Access denied: this needs the permission Todo: Update.";
    return new Reply(403, { error: "insufficient_granular_scope", error_description });
  }
  if (!user.scopes.includes("api")) {
    return new Reply(403, { error: "insufficient_scope", scope: "api" });
  }
  const todo = todosOf(request.world, user).find(({ id }) => String(id) === request.params.id);
  return todo ? new Reply(201, describe(Object.assign(todo, { state: "done" }))) : notFound();
}

export const routes = {
  "gitlab-api": { "GET /todos": list, "POST /todos/{id}/mark_as_done": markDone },
};
