// The wire spec's token URL is relative, so one at another origin is tried on the runtimes themselves.

import { expect, it } from "vitest";
import { oauth } from "../../../runtimes/typescript/auth.js";
import { BaseClient } from "../../../runtimes/typescript/client.js";
import { packagePath } from "../../../src/package-files.js";
import { describeWith } from "../../support/toolchain.js";
import { output } from "../toolchains.js";

const SERVER = "https://api.example/v1";
const SECRET_BY_TOKEN_URL = {
  token: "secret",
  "https://api.example/token": "secret",
  "https://login.example/token": null,
  "https://api.example:8443/token": null,
};

it.each(Object.entries(SECRET_BY_TOKEN_URL))("TypeScript's default header at %s is %s", async (tokenURL, secret) => {
  const seen: (string | null)[] = [];
  const fetch = async (_url: string, { headers }: RequestInit) => {
    seen.push(new Headers(headers).get("x-secret"));
    return Response.json({ access_token: "t" });
  };
  const auth = { oauth: oauth({ tokenURL, scopes: [], clientId: "id", clientSecret: "s", token: undefined }) };
  const api = { server: SERVER, userAgent: "test", auth, security: [["oauth"]] };
  await new BaseClient({ fetch, defaultHeaders: { "x-secret": "secret" } }, api).request({ method: "GET", path: "/a" });
  expect(seen).toEqual([secret, "secret"]);
});

const PYTHON = `
import json, sys, httpx
from core.auth import ClientCredentials
from core.calls import Settings
from core.exchange import Exchange

settings = Settings(base_url=None, default_server="${SERVER}", user_agent="test", schemes={}, security=[],
                    timeout=None, max_retries=0, default_headers={"x-secret": "secret"})
http = httpx.Client(transport=httpx.BaseTransport())

def secret_at(url):
    flow = ClientCredentials(client_id="id", client_secret="s", given_token=None, token_url=url, scopes=[])
    return Exchange(settings, "GET", "/a", {}).for_token(flow, client_in_form=False).request(http).headers.get("x-secret")

print(json.dumps({url: secret_at(url) for url in sys.argv[1:]}))
`;

describeWith(["python3"], "Python", () => {
  it("sends its default headers only to a token URL at the API's origin", async () => {
    const command = ["python3", "-B", "-c", PYTHON, ...Object.keys(SECRET_BY_TOKEN_URL)];
    expect(JSON.parse(await output(packagePath("runtimes/python"), command))).toEqual(SECRET_BY_TOKEN_URL);
  });
});
