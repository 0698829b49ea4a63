import { route } from "../api/route.js";
import { APP_KEYS, grants } from "../credentials.js";
import { type Installation, notFound, type Permissions, Refused, timestamp } from "../model/records.js";
import type { World } from "../model/world.js";
import { installationView, repositoryView } from "../views.js";
import type { Delivery } from "../webhooks.js";

/** The code with which GitHub sends a person back after they have created the App. */
export const MANIFEST_CODE = "a1b2c3d4";

interface TokenRequest {
  repositories?: string[];
  repository_ids?: number[];
  permissions?: Permissions;
}

function appView({ app, url }: World) {
  return { ...app, name: "Regraft", html_url: `${url}/apps/${app.slug}` };
}

function installationOf(world: World, id: string | undefined): Installation {
  return [...world.installations.values()].find((installation) => String(installation.id) === id) ?? notFound();
}

function deliveryOf(world: World, id: string | undefined): Delivery {
  return world.webhooks.deliveries.find((delivery) => String(delivery.id) === id) ?? notFound();
}

function deliveryView({ id, guid, at, status, name, payload }: Delivery) {
  return {
    id,
    guid,
    delivered_at: timestamp(at),
    redelivery: false,
    status: status >= 200 && status < 300 ? "OK" : "failed",
    status_code: status,
    event: name,
    action: payload.action ?? null,
    installation_id: payload.installation?.id ?? null,
    repository_id: payload.repository?.id ?? null,
  };
}

function chosenRepositories(world: World, installation: Installation, request: TokenRequest) {
  const wanted = [...(request.repositories ?? []), ...(request.repository_ids ?? [])].map((name) => {
    const repository =
      typeof name === "number"
        ? world.repositories.get(name)
        : world.names.get(`${installation.account.login}/${name}`.toLowerCase());
    if (repository?.installation === installation) return repository;
    throw new Refused(
      422,
      "There is at least one repository that does not exist or is not accessible to the parent installation.",
    );
  });
  return wanted.length > 0 ? wanted : undefined;
}

export const APP_ROUTES = [
  route("GET /app", "app", ({ world }) => appView(world)),

  route("POST /app-manifests/{code}/conversions", "none", ({ world, params }) => {
    if (params.code !== MANIFEST_CODE) notFound();
    return { ...appView(world), pem: APP_KEYS.privateKey, webhook_secret: world.webhooks.secret };
  }),

  route("GET /app/installations", "app", ({ world, page }) =>
    page([...world.installations.values()]).map(installationView),
  ),

  route<TokenRequest>(
    "POST /app/installations/{installation_id}/access_tokens",
    "app",
    ({ world, credentials, params, body }) => {
      const installation = installationOf(world, params.installation_id);
      if (installation.isSuspended) throw new Refused(403, "This installation has been suspended");
      const permissions = body.permissions ?? installation.permissions;
      if (
        Object.entries(permissions).some(([name, level = "read"]) => !grants(installation.permissions, name, level))
      ) {
        throw new Refused(422, "The permissions requested are not granted to this installation.");
      }
      const repositories = chosenRepositories(world, installation, body);
      const { value, expiresAt } = credentials.issue({ actor: world.bot, installation, repositories, permissions });
      return {
        token: value,
        expires_at: timestamp(expiresAt),
        permissions,
        repository_selection: "selected",
        repositories: repositories?.map(repositoryView),
      };
    },
  ),

  route("GET /installation/repositories", "none", ({ world, caller, page }) => {
    if (typeof caller === "string" || caller.actor.type !== "Bot") {
      throw new Refused(403, "You must authenticate with an installation access token.");
    }
    const repositories = caller.repositories ?? world.repositoriesOf(caller.installation ?? notFound());
    return { total_count: repositories.length, repositories: page(repositories).map(repositoryView) };
  }),

  route("GET /app/hook/deliveries", "app", ({ world, params, linkToNext }) => {
    const { deliveries } = world.webhooks;
    const end = params.cursor ? Number(params.cursor.replace("v1_", "")) : deliveries.length;
    const start = Math.max(0, end - Math.min(Number(params.per_page ?? 30), 100));
    if (start > 0) linkToNext({ cursor: `v1_${start}` });
    return deliveries.slice(start, end).reverse().map(deliveryView);
  }),

  route("GET /app/hook/deliveries/{delivery_id}", "app", ({ world, params }) => {
    const delivery = deliveryOf(world, params.delivery_id);
    return { ...deliveryView(delivery), request: { headers: {}, payload: delivery.payload } };
  }),
];
