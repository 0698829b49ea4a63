import { failure, NOTE, OK, type WireCase } from "../case.js";
import type { Reply } from "../server.js";

const ONE = { x: 1, y: 1 };
const TWO = { x: 2, y: 2 };
const event = (data: unknown) => `data: ${JSON.stringify(data)}\n\n`;
const byteByByte = (text: string) => [...Buffer.from(text)].flatMap((byte) => [Buffer.from([byte]), 2]);
const AWKWARD = "\ufeffdata: é€\r\n\r\n: comment\nevent: x\nid: 1\n\ndata:a\rdata:  b\r\rdata: \u2028\n\ndata: cut off";

const reads = (title: string, call: string, reply: Reply, value: unknown[], kind?: string): WireCase => ({
  title,
  call,
  replies: [reply],
  requests: 1,
  outcome: { value, ...(kind && { error: { kind } }) },
});

export const STREAMS: WireCase[] = [
  {
    title: "the streaming method asks for a stream",
    call: "chatStream",
    replies: [failure(429), { chunks: [event(ONE), event(TWO)] }],
    requests: [{}, { json: { prompt: "p", stream: true }, headers: { accept: "text/event-stream" } }],
    outcome: { value: [ONE, TWO] },
  },
  {
    title: "its twin does not",
    call: "chat",
    replies: [{ json: ONE }],
    requests: [{ text: '{"prompt":"p"}' }],
    outcome: { value: ONE },
  },
  reads("events as the standard allows them", "log", { chunks: [AWKWARD] }, ["é€", "a\n b", "\u2028"]),
  reads("events, a byte at a time", "log", { chunks: byteByByte(AWKWARD) }, ["é€", "a\n b", "\u2028"]),
  reads("a long event", "log", { chunks: [`data: ${"x".repeat(70_000)}\n\n`] }, ["x".repeat(70_000)]),
  reads("[DONE] ends it", "chatStream", { chunks: [event(ONE), "data: [DONE]\n\n", event(TWO)], ending: "hang" }, [
    ONE,
  ]),
  reads(
    "an error event is raised",
    "chatStream",
    { chunks: [`${event(ONE)}event: error\n${event({ message: "No" })}`] },
    [ONE],
    "API",
  ),
  reads("events without data are passed over", "chatStream", { chunks: [`event: error\n\ndata:  \n\n${event(ONE)}`] }, [
    ONE,
  ]),
  reads("a broken connection is raised", "chatStream", { chunks: [event(ONE)], ending: "drop" }, [ONE], "Connection"),
  reads("JSON Lines", "lines", { chunks: ['{"x":1,"y":1}\r\n\n{"x":2,', 5, '"y":2}'] }, [ONE, TWO]),
  {
    title: "a failure is raised before the stream",
    call: "log",
    replies: [failure(404)],
    requests: 1,
    outcome: { error: { kind: "NotFound", body: { message: "No" } } },
  },
  {
    title: "an event comes before the stream ends, and leaving the loop closes the connection",
    call: "firstOfLog",
    replies: [
      { chunks: ["data: one\n\n"], ending: "hang" },
      { ...OK, afterClose: true },
    ],
    requests: 2,
    outcome: { value: ["one", NOTE] },
  },
];
