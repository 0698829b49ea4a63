import { execFile } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { promisify } from "node:util";
import { packagePath } from "../../../src/package-files.js";
import { FakeGitHub } from "../github/fake-github.js";
import { freePort } from "../redis.js";
import { QUICK_SETTINGS, ServeProcess, until } from "./serve-process.js";

// Follows the Dockerfile with no Docker: each stage is a folder, and this machine stands in for the base image.

export interface Image {
  /** The folder that stands for `/`. */
  readonly root: string;
  readonly env: Record<string, string>;
  workdir: string;
  /** The arguments of the instructions that only describe the image, such as USER and CMD. */
  readonly settings: Record<string, string>;
}

/** Carries out a RUN instruction. */
export type Shell = (command: string, cwd: string) => void;

/** It uses a grammar, a built-in recipe and a runtime, so it fails if the image lacks any of their folders. */
const PROJECT = {
  ".github/regraft.yml": `recipes:
  all:
    on: { push: ["**"] }
    steps:
      - uses: javascript/remove-debugger
      - sdk: { spec: openapi.yaml, language: typescript, output: sdk, name: acme }
`,
  "main.js": "debugger;\nrun();\n",
  "openapi.yaml":
    'openapi: 3.0.3\ninfo: { title: A, version: "1" }\npaths: { /a: { get: { responses: { "204": { description: Done } } } } }\n',
};

export function buildImage(folder: string, shell: Shell): Image {
  const text = fs.readFileSync(packagePath("Dockerfile"), "utf8").replaceAll("\\\n", "");
  const stages = new Map<string, Image>();
  for (const stageText of text.split(/^(?=FROM )/m)) {
    const name = / AS (\w+)/.exec(stageText)?.[1] ?? "final";
    const image: Image = { root: path.join(folder, name), env: {}, workdir: "/", settings: {} };
    for (const [, instruction = "", argument = ""] of stageText.matchAll(/^([A-Z]+) (.*)/gm)) {
      if (instruction === "WORKDIR") image.workdir = argument;
      const cwd = path.join(image.root, image.workdir);
      fs.mkdirSync(cwd, { recursive: true });
      if (instruction === "COPY") copy(argument.split(" "), image, stages);
      else if (instruction === "ENV") {
        Object.assign(image.env, Object.fromEntries(argument.split(" ").map((pair) => pair.split("="))));
      } else if (instruction === "RUN" && !argument.startsWith("apt-get")) shell(argument, cwd);
      else image.settings[instruction] = argument;
    }
    stages.set(name, image);
  }
  return stages.get("final") as Image;
}

function copy(words: string[], image: Image, stages: Map<string, Image>) {
  const from = stages.get(words[0]?.replace("--from=", "") ?? "");
  const target = words.at(-1) ?? "";
  const ignored = fs.readFileSync(packagePath(".dockerignore"), "utf8").trim().split("\n");
  const filter = (file: string) => from !== undefined || !ignored.includes(path.relative(packagePath(), file));
  for (const source of words.slice(from ? 1 : 0, -1)) {
    const destination = path.join(
      image.root,
      path.resolve(image.workdir, target),
      target.endsWith("/") ? path.basename(source) : "",
    );
    fs.cpSync(path.join(from?.root ?? packagePath(), source), destination, {
      recursive: true,
      verbatimSymlinks: true,
      filter,
    });
  }
}

/** Starts the image's command and gives it a push. `wrapper` takes the place of tini. */
export async function tryImage({ root, env, workdir, settings }: Image, wrapper: string[] = []) {
  const inImage = (word: string) => (word.startsWith("/") ? path.join(root, word) : word);
  const words = (instruction: string): string[] => JSON.parse(settings[instruction]?.replace(/^CMD /, "") ?? "[]");
  const github = await FakeGitHub.start();
  const environment = {
    ...Object.fromEntries(Object.entries(env).map(([name, value]) => [name, inImage(value)])),
    ...github.environment,
    ...QUICK_SETTINGS,
    PORT: String(await freePort()),
    PATH: process.env.PATH,
  };
  const [checker = "", ...check] = words("HEALTHCHECK");
  const isHealthy = () =>
    promisify(execFile)(checker, check, { env: environment }).then(
      () => true,
      () => false,
    );
  const wasHealthyBefore = await isHealthy();

  const program = [...wrapper, ...words("ENTRYPOINT").slice(2).map(inImage), ...words("CMD")];
  const serve = new ServeProcess({ environment, cwd: inImage(workdir), program });
  try {
    github.webhooks.url = `${await serve.url()}/api/github/webhooks`;
    const repository = github.createRepository("acme/shop");
    repository.push(PROJECT);
    const pull = await until("a pull request", () => repository.pulls[0]).catch((error) => {
      throw new Error(`${error}\n${serve.output}`);
    });
    return {
      health: [wasHealthyBefore, await isHealthy()],
      rewritten: pull.read("main.js"),
      hasSdk: pull.read("sdk/package.json") !== undefined,
      exitStatus: await serve.stop(),
    };
  } finally {
    await serve.stop("SIGKILL");
    await github.stop();
  }
}

/** What `tryImage` gives for a sound image. */
export const SOUND_IMAGE = { health: [false, true], rewritten: "run();\n", hasSdk: true, exitStatus: 0 };
