import { type ApiRequest, route } from "../api/route.js";
import type { Identity } from "../model/bare-git.js";
import { GITHUB_IDENTITY } from "../model/pull.js";
import { identityOf, notFound, Refused } from "../model/records.js";
import type { Repository } from "../model/repository.js";

const MAX_INLINE_BYTES = 2 ** 20;

interface CommitRequest {
  message: string;
  tree: string;
  parents?: string[];
  author?: Identity;
  committer?: Identity;
}

function withCommits(repository: Repository): Repository {
  if (!repository.head() && repository.branches.length === 0) throw new Refused(409, "Git Repository is empty.");
  return repository;
}

function refView({ git }: Repository, ref: string) {
  return { ref, object: { type: "commit", sha: git.ref(ref) ?? notFound() } };
}

function base64Lines(content: Buffer) {
  return content.toString("base64").replace(/.{1,60}/g, "$&\n");
}

function commitView(repository: Repository, name: string) {
  const format = "--format=format:%H%x00%T%x00%P%x00%an%x00%ae%x00%cn%x00%ce%x00%B";
  const fields = (repository.git.attempt(["log", "-1", format, name, "--"]) ?? notFound()).toString().split("\0");
  const [sha = "", tree, parents = "", author, authorEmail, committer, committerEmail, message] = fields;
  const verified = repository.verified.has(sha);
  return {
    sha,
    tree: { sha: tree },
    parents: parents.split(" ").flatMap((parent) => (parent ? [{ sha: parent }] : [])),
    author: { name: author, email: authorEmail },
    committer: { name: committer, email: committerEmail },
    message: message?.trimEnd(),
    verification: { verified, reason: verified ? "valid" : "unsigned" },
  };
}

function treeEntries({ git }: Repository, tree: string) {
  const listing = git.attempt(["ls-tree", "-z", "-l", tree]) ?? notFound();
  return [...listing.toString().matchAll(/(\d+) (\w+) (\w+) +(\S+)\t([^\0]+)\0/g)].map(
    ([, mode, type, sha, size, path]) => ({
      path,
      mode,
      type,
      sha,
      size: Number(size) || undefined,
    }),
  );
}

function moveRef({ repository, actor }: Pick<ApiRequest<unknown>, "repository" | "actor">, ref: string, sha: string) {
  const { git, protectedBranches } = repository();
  if (protectedBranches.has(ref.replace("refs/heads/", ""))) {
    throw new Refused(422, `Protected branch update failed for ${ref}.`);
  }
  if (git.object(sha)?.type !== "commit") throw new Refused(422, "Object does not exist");
  const before = git.ref(ref);
  git.setRef(ref, sha);
  repository().refMoved(ref, before, sha, actor);
  return refView(repository(), ref);
}

function existingRef(repository: Repository, name: string | undefined) {
  const sha = repository.git.ref(`refs/${name}`);
  if (!sha) throw new Refused(422, "Reference does not exist");
  return { ref: `refs/${name}`, sha };
}

export const GIT_ROUTES = [
  route("GET /repos/{owner}/{repo}/git/ref/{ref}", "contents", ({ repository, params }) =>
    refView(withCommits(repository()), `refs/${params.ref}`),
  ),

  route("GET /repos/{owner}/{repo}/git/matching-refs/{ref}", "contents", ({ repository, params }) =>
    withCommits(repository())
      .git.refs(`refs/${params.ref}`)
      .map((ref) => refView(repository(), ref)),
  ),

  route<{ ref: string; sha: string }>("POST /repos/{owner}/{repo}/git/refs", "contents", (request) => {
    if (request.repository().git.ref(request.body.ref)) throw new Refused(422, "Reference already exists");
    return moveRef(request, request.body.ref, request.body.sha);
  }),

  route<{ sha: string; force?: boolean }>("PATCH /repos/{owner}/{repo}/git/refs/{ref}", "contents", (request) => {
    const { repository, params, body } = request;
    const { ref, sha } = existingRef(repository(), params.ref);
    if (!body.force && !repository().git.isAncestor(sha, body.sha)) {
      throw new Refused(422, "Update is not a fast forward");
    }
    return moveRef(request, ref, body.sha);
  }),

  route("GET /repos/{owner}/{repo}/git/commits/{commit_sha}", "contents", ({ repository, params }) =>
    commitView(repository(), params.commit_sha ?? ""),
  ),

  route<CommitRequest>("POST /repos/{owner}/{repo}/git/commits", "contents", ({ repository, actor, body }) => {
    const { git, verified } = repository();
    const { message, tree, parents = [], author = identityOf(actor) } = body;
    if (git.object(tree)?.type !== "tree") throw new Refused(422, "Tree SHA does not exist");
    if (parents.some((parent) => git.object(parent)?.type !== "commit")) {
      throw new Refused(422, "Parent SHA does not exist or is not a commit object");
    }
    const isSigned = actor.type === "Bot" && !body.author && !body.committer;
    const sha = git.commit({ message, tree, parents, author, committer: isSigned ? GITHUB_IDENTITY : body.committer });
    if (isSigned) verified.add(sha);
    return commitView(repository(), sha);
  }),

  route("GET /repos/{owner}/{repo}/git/blobs/{file_sha}", "contents", ({ repository, params }) => {
    const { sha, content } = repository().git.object(params.file_sha ?? "") ?? notFound();
    return { sha, size: content.length, encoding: "base64", content: base64Lines(content) };
  }),

  route("GET /repos/{owner}/{repo}/contents/{path}", "contents", ({ repository, params: { path = "", ref } }) => {
    const { sha, type, content } =
      repository().git.object(`${ref ?? repository().defaultBranch}:${path}`) ?? notFound();
    if (type === "tree") {
      return treeEntries(repository(), sha).map((entry) => ({
        type: entry.type === "tree" ? "dir" : "file",
        name: entry.path,
        path: [path, entry.path].filter(Boolean).join("/"),
        sha: entry.sha,
        size: entry.size ?? 0,
      }));
    }
    const inline =
      content.length > MAX_INLINE_BYTES
        ? { encoding: "none", content: "" }
        : { encoding: "base64", content: base64Lines(content) };
    return { type: "file", name: path.split("/").at(-1), path, sha, size: content.length, ...inline };
  }),
];
