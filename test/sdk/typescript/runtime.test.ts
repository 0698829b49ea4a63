// What is particular to the TypeScript runtime. The wire suite has what all runtimes share.

import fs from "node:fs";
import http from "node:http";
import type { AddressInfo } from "node:net";
import { buffer } from "node:stream/consumers";
import { describe, expect, it, onTestFinished } from "vitest";
import { apiKeyAuth } from "../../../runtimes/typescript/auth.js";
import { BaseClient } from "../../../runtimes/typescript/client.js";
import {
  APIAbortError,
  APIConnectionError,
  InternalServerError,
  NotFoundError,
} from "../../../runtimes/typescript/errors.js";
import { path } from "../../../runtimes/typescript/parameters.js";
import { Stream } from "../../../runtimes/typescript/streaming.js";
import { folderWith } from "../../support/folder.js";

async function serve(answer: (response: http.ServerResponse, url: string) => void, options = {}) {
  const requests: { method?: string; headers: http.IncomingHttpHeaders; body: Buffer }[] = [];
  const server = http.createServer(async (request, response) => {
    requests.push({ method: request.method, headers: request.headers, body: await buffer(request) });
    answer(response, request.url ?? "");
  });
  await new Promise<void>((resolve) => server.listen(0, "127.0.0.1", resolve));
  onTestFinished(() => void server.close().closeAllConnections());
  const baseURL = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  const api = { userAgent: "test", auth: { key: apiKeyAuth("header", "X-Key", "secret") }, security: [["key"]] };
  return { requests, baseURL, server, client: new BaseClient({ baseURL, ...options }, api) };
}

describe("a redirect", () => {
  it("carries the key within the origin, and not beyond", async () => {
    const elsewhere = await serve((response) => response.end("7"));
    const { client, requests } = await serve((response, url) =>
      response.writeHead(307, { location: url === "/a" ? "/b" : elsewhere.baseURL }).end(),
    );
    expect(await client.request({ method: "POST", path: "/a", body: 1 })).toBe(7);
    const seen = [...requests, ...elsewhere.requests].map(({ method, headers, body }) => [
      method,
      headers["x-key"],
      `${body}`,
    ]);
    expect(seen).toEqual([
      ["POST", "secret", "1"],
      ["POST", "secret", "1"],
      ["POST", undefined, "1"],
    ]);
  });

  it("to a server that is down does not repeat the POST that led there", async () => {
    const down = await serve(() => {});
    const { client, requests } = await serve((response) => response.writeHead(303, { location: down.baseURL }).end());
    await new Promise((resolve) => down.server.close(resolve));
    await expect(client.request({ method: "POST", path: "/" })).rejects.toThrow(APIConnectionError);
    expect(requests).toHaveLength(1);
  });
});

describe("a body", () => {
  it("keeps every digit of a bigint", async () => {
    const { client, requests } = await serve((response) => response.end());
    await client.request({ method: "POST", path: "/", body: { id: 2n ** 64n - 1n, text: "12" } });
    expect(`${requests[0]?.body}`).toBe('{"id":18446744073709551615,"text":"12"}');
  });

  it("is refused if a number in it would turn into null", async () => {
    const { client, requests } = await serve((response) => response.end());
    const body = { price: Number.NaN };
    await expect(client.request({ method: "PATCH", path: "/", body })).rejects.toThrow('NaN, in "price"');
    expect(requests).toEqual([]);
  });

  it("has a Buffer or a long stream in JSON as base64", async () => {
    const { client, requests } = await serve((response) => response.end());
    const long = "0123456789".repeat(5000);
    const body = { short: Buffer.from("hi"), long: fs.createReadStream(folderWith({ long }).path("long")) };
    await client.request({ method: "POST", path: "/", body });
    expect(JSON.parse(`${requests[0]?.body}`)).toEqual({ short: btoa("hi"), long: btoa(long) });
  });

  it("that is a form already goes as it is", async () => {
    const { client, requests } = await serve((response) => response.end());
    await client.request({ method: "POST", path: "/", bodyType: "form", body: "a=1&b=2" });
    expect(`${requests[0]?.body}`).toBe("a=1&b=2");
  });

  it("takes a part's file name from a stream", async () => {
    const { client, requests } = await serve((response) => response.end());
    const file = fs.createReadStream(folderWith({ 'say "hi".txt': "hello" }).path('say "hi".txt'));
    await client.request({ method: "POST", path: "/", bodyType: "multipart", body: { file, meta: { a: 1 } } });
    const headers = { "content-type": requests[0]?.headers["content-type"] ?? "" };
    const form = await new Response(requests[0]?.body, { headers }).formData();
    expect(form.get("file")).toMatchObject({ name: 'say "hi".txt', size: 5 });
    expect(form.get("meta")).toBe('{"a":1}');
  });

  it("that is a stream is sent once only", async () => {
    const { client, requests } = await serve((response) => response.writeHead(503, { "retry-after": "0" }).end());
    const body = fs.createReadStream(folderWith({ a: "hello" }).path("a"));
    await expect(client.request({ method: "PUT", path: "/", bodyType: "raw", body })).rejects.toThrow(
      InternalServerError,
    );
    expect(requests.map((request) => `${request.body}`)).toEqual(["hello"]);
  });
});

describe("a call's promise", () => {
  it("gives the response with its body still to read", async () => {
    const { client } = await serve((response) => response.end("9007199254740993"));
    expect(await (await client.request({ method: "GET", path: "/" }).asResponse()).text()).toBe("9007199254740993");
  });

  it("keeps a body that is not text, and a status text that is not Latin-1", async () => {
    const raw = Buffer.concat([Buffer.from("HTTP/1.1 200 成功\r\nContent-Length: 1\r\n\r\n"), Buffer.from([255])]);
    const { client } = await serve((response) => response.socket?.end(raw));
    const response = await client.request({ method: "POST", path: "/", responseType: "none" }).asResponse();
    expect([response.statusText, ...new Uint8Array(await response.arrayBuffer())]).toEqual(["成功", 255]);
  });

  it("reports a failure only to whoever asks, and never by throwing at once", async () => {
    const { client, requests } = await serve((response) => response.writeHead(404).end('{"message":"Gone"}'));
    await expect(client.request({ method: "GET", path: "/" }).withResponse()).rejects.toThrow(NotFoundError);
    await expect(client.paginate({ method: "GET", path: "/" }, { style: "link" }).pages().next()).rejects.toThrow(
      "404 Gone",
    );
    await expect(client.request({ method: "GET", path: path`/a/${".."}` })).rejects.toThrow(/path parameter/);
    expect(requests).toHaveLength(2);
  });
});

describe("an integer past 2^53", () => {
  const text =
    '[9007199254740993,-18446744073709551615,9007199254740991,0.90071992547409931,1e30,"\\"9007199254740993"]';
  const exact = [2n ** 53n + 1n, 1n - 2n ** 64n, ...JSON.parse(text).slice(2)];

  it("is a number unless the client asks", async () => {
    const { client } = await serve((response) => response.end(text));
    expect(await client.request({ method: "GET", path: "/" })).toEqual(JSON.parse(text));
  });

  it("is a bigint with exactIntegers, in a result and in a stream", async () => {
    const { client } = await serve((response) => response.end(text), { exactIntegers: true });
    expect(await client.request({ method: "GET", path: "/" })).toEqual(exact);
    const lines = await client.request<Stream<unknown>>({ method: "GET", path: "/", responseType: "lines" });
    expect((await lines[Symbol.asyncIterator]().next()).value).toEqual(exact);
  });
});

describe("a stream", () => {
  it("gives the same events wherever its chunks end", async () => {
    const bytes = Buffer.from(
      ': hi\r\n\r\ndata: {"a":\r\ndata: "é"}\r\n\r\nevent: x\rdata:2\r\rdata: [DONE]\n\ndata: 3\n\n',
    );
    for (let cut = 1; cut < bytes.length; cut++) {
      const body = ReadableStream.from([bytes.subarray(0, cut), bytes.subarray(cut)]);
      const events = [];
      for await (const event of new Stream(new Response(body), "events", undefined)) events.push(event);
      expect(events).toEqual([{ a: "é" }, 2]);
    }
  });

  it("can be closed while a loop waits in the middle of a line", async () => {
    const { client } = await serve((response) => response.write('1\n{"half'));
    const stream = await client.request<Stream<number>>({ method: "GET", path: "/", responseType: "lines" });
    const lines = stream[Symbol.asyncIterator]();
    await lines.next();
    const waiting = lines.next();
    await stream.close();
    expect(await waiting).toMatchObject({ done: true });
  });

  it("is ended by the caller's signal", async () => {
    const { client } = await serve((response) => response.write("data: 1\n\n"));
    const controller = new AbortController();
    const request = { method: "GET", path: "/", responseType: "events" } as const;
    const events = (await client.request<Stream<number>>(request, { signal: controller.signal }))[
      Symbol.asyncIterator
    ]();
    expect(await events.next()).toEqual({ done: false, value: 1 });
    controller.abort();
    await expect(events.next()).rejects.toThrow(APIAbortError);
  });
});
