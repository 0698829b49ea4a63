import { route } from "../api/route.js";
import { covers } from "../credentials.js";
import { notFound, Refused } from "../model/records.js";
import { repositoryView, userView } from "../views.js";

/** `permission` knows fewer roles than `role_name` does. */
const PERMISSION_OF_ROLE = {
  admin: "admin",
  maintain: "write",
  write: "write",
  triage: "read",
  read: "read",
  none: "none",
};

export const REPOSITORY_ROUTES = [
  route("GET /user", "none", ({ actor }) => {
    if (actor.type === "Bot") throw new Refused(403, "Resource not accessible by integration");
    return userView(actor);
  }),

  route("GET /users/{username}", "none", ({ world, params }) =>
    userView(world.accounts.get(params.username?.toLowerCase() ?? "") ?? notFound()),
  ),

  route("GET /repos/{owner}/{repo}", "metadata", ({ repository }) => ({
    ...repositoryView(repository()),
    allow_auto_merge: repository().allowsAutoMerge,
  })),

  route(
    "GET /repos/{owner}/{repo}/collaborators/{username}/permission",
    "metadata",
    ({ world, caller, repository, params }) => {
      if (!covers(caller, repository())) throw new Refused(403, "Resource not accessible by integration");
      const user = world.accounts.get(params.username?.toLowerCase() ?? "") ?? notFound();
      const role = repository().roles.get(user.login) ?? (repository().isPrivate ? "none" : "read");
      return { permission: PERMISSION_OF_ROLE[role], role_name: role, user: userView(user) };
    },
  ),
];
