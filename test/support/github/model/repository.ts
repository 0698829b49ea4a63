import fs from "node:fs";
import path from "node:path";
import { installationView, repositoryView, userView } from "../views.js";
import { BareGit, type FileEdits, NO_COMMIT } from "./bare-git.js";
import { Issue } from "./issue.js";
import { type NewPull, Pull } from "./pull.js";
import { type Account, type CheckRun, type Installation, identityOf, MAINTAINER, type Role } from "./records.js";
import type { World } from "./world.js";

export interface RepositoryOptions {
  /** The first commit, for which no webhook is sent. Without it the repository is empty. */
  files?: FileEdits;
  defaultBranch?: string;
  isPrivate?: boolean;
  topics?: string[];
  language?: string;
  /** True by default. To see the webhook of an installation, give false and call `install`. */
  isInstalled?: boolean;
}

export interface PushOptions {
  /** By default, the default branch. A new branch starts from there. */
  branch?: string;
  message?: string;
  by?: string;
  /** Replaces the last commit, keeping its author and, unless another is given, its message. */
  amend?: boolean;
}

/** A repository, with what a person can do to it and what a test wants to know of it. */
export class Repository {
  readonly id: number;
  readonly git: BareGit;
  /** Issues and pull requests, in order of number. */
  readonly threads: Issue[] = [];
  readonly checkRuns: CheckRun[] = [];
  readonly roles = new Map<string, Role>([[MAINTAINER, "admin"]]);
  /** Only people can push to these. */
  readonly protectedBranches = new Set<string>();
  /** The commits that GitHub signed. */
  readonly verified = new Set<string>();
  defaultBranch: string;
  isPrivate: boolean;
  topics: string[];
  language?: string;
  installation?: Installation;
  isArchived = false;
  hasIssues = true;
  allowsAutoMerge = true;
  /** What the API reports. Set it to have a large repository without its bytes. */
  sizeKb = 1;
  pushedAt = Date.now();

  constructor(
    readonly world: World,
    readonly owner: Account,
    public name: string,
    options: RepositoryOptions,
    readonly parent?: Repository,
  ) {
    this.id = world.nextId();
    this.git = new BareGit(path.join(world.folder, `${this.id}.git`), parent?.git);
    this.defaultBranch = options.defaultBranch ?? "main";
    this.git.setDefaultBranch(this.defaultBranch);
    this.isPrivate = options.isPrivate ?? true;
    this.topics = options.topics ?? [];
    this.language = options.language;
    world.repositories.set(this.id, this);
    world.names.set(this.fullName.toLowerCase(), this);
    if (options.files) this.push(options.files, { message: "Start" });
    if (options.isInstalled ?? true) this.installation = world.installOn(owner);
  }

  get fullName() {
    return `${this.owner.login}/${this.name}`;
  }

  get pulls(): Pull[] {
    return this.threads.filter((thread) => thread instanceof Pull);
  }

  get openPulls(): Pull[] {
    return this.pulls.filter((pull) => pull.state === "open");
  }

  get issues(): Issue[] {
    return this.threads.filter((thread) => !(thread instanceof Pull));
  }

  get branches(): string[] {
    return this.git.refs("refs/heads/").map((ref) => ref.slice("refs/heads/".length));
  }

  head(branch = this.defaultBranch): string | undefined {
    return this.git.ref(`refs/heads/${branch}`);
  }

  read(file: string, ref = this.defaultBranch): string | undefined {
    return this.git.object(`${ref}:${file}`)?.content.toString();
  }

  /** The commits of a branch or a range, newest first. */
  log(range = this.defaultBranch) {
    const entries = this.git.run(["log", "-z", "--format=%H%x01%an%x01%cn%x01%B", range, "--"]).split("\0");
    return entries.filter(Boolean).map((entry) => {
      const [sha = "", author = "", committer = "", message = ""] = entry.split("\x01");
      return { sha, author, committer, message };
    });
  }

  /** Commits `files` and returns the commit. */
  push(files: FileEdits, { branch = this.defaultBranch, message, by = MAINTAINER, amend }: PushOptions = {}) {
    const person = this.world.account(by);
    const base = this.head(branch) ?? this.head();
    const fresh = {
      message: `Edit ${Object.keys(files).join(", ")}`,
      parents: base ? [base] : [],
      author: identityOf(person),
    };
    const commit = amend && base ? this.#contentOf(base) : fresh;
    const sha = this.git.commit({
      ...commit,
      message: message ?? commit.message,
      committer: identityOf(person),
      files,
    });
    this.moveBranch(branch, sha, person);
    return sha;
  }

  /** Replays the branch's commits on the default branch, and force-pushes. */
  rebase(branch: string, by = MAINTAINER) {
    const person = this.world.account(by);
    const { name, email } = identityOf(person);
    const checkout = path.join(this.world.folder, "rebase");
    const inCheckout = ["-c", `user.name=${name}`, "-c", `user.email=${email}`, "-C", checkout, "--git-dir=.git"];
    this.git.run(["worktree", "add", "--detach", checkout, branch]);
    try {
      this.git.run([...inCheckout, "rebase", this.defaultBranch]);
      this.moveBranch(branch, this.git.run([...inCheckout, "rev-parse", "HEAD"]).trim(), person);
    } finally {
      this.git.run(["worktree", "remove", "--force", checkout]);
    }
  }

  deleteBranch(branch: string, by = MAINTAINER) {
    this.moveBranch(branch, undefined, this.world.account(by));
  }

  /** The branch must exist, here or in the fork `from`. */
  openPull({ by = MAINTAINER, ...pull }: Partial<NewPull> & { branch: string; by?: string }): Pull {
    return Pull.open(this, this.world.account(by), { title: pull.branch, base: this.defaultBranch, ...pull });
  }

  openIssue(title: string, body = "", by = MAINTAINER): Issue {
    return new Issue(this, this.world.account(by), title, body).announce();
  }

  /** The App is not installed on the fork. */
  fork(login: string): Repository {
    const options = { defaultBranch: this.defaultBranch, isPrivate: this.isPrivate, isInstalled: false };
    const fork = new Repository(this.world, this.world.account(login), this.name, options, this);
    fork.git.setRef(`refs/heads/${this.defaultBranch}`, this.head());
    return fork;
  }

  rename(name: string) {
    const changes = { repository: { name: { from: this.name } } };
    this.name = name;
    this.world.names.set(this.fullName.toLowerCase(), this);
    this.emit("repository", { action: "renamed", changes });
  }

  archive(isArchived = true) {
    this.isArchived = isArchived;
    this.emit("repository", { action: isArchived ? "archived" : "unarchived" });
  }

  /** Makes the branch if there is none. */
  changeDefaultBranch(branch: string) {
    const changes = { default_branch: { from: this.defaultBranch } };
    this.git.setRef(`refs/heads/${branch}`, this.head(branch) ?? this.head());
    this.defaultBranch = branch;
    this.git.setDefaultBranch(branch);
    this.emit("repository", { action: "edited", changes });
  }

  delete() {
    this.emit("repository", { action: "deleted" });
    this.world.repositories.delete(this.id);
    for (const [name, repository] of this.world.names) if (repository === this) this.world.names.delete(name);
    fs.rmSync(this.git.folder, { recursive: true });
  }

  /** Adds the repository to its owner's installation, or installs the App with it. */
  install() {
    const isNew = !this.world.installations.has(this.owner);
    this.installation = this.world.installOn(this.owner);
    if (isNew) this.#emitInstallation("installation", { action: "created", repositories: [this.summary] });
    else this.#emitSelection("added", [this.summary], []);
  }

  uninstall() {
    this.#emitSelection("removed", [], [this.summary]);
    this.installation = undefined;
  }

  /** As installation webhooks name it. */
  get summary() {
    return { id: this.id, name: this.name, full_name: this.fullName, private: this.isPrivate };
  }

  moveBranch(branch: string, sha: string | undefined, by: Account) {
    const before = this.head(branch);
    this.git.setRef(`refs/heads/${branch}`, sha);
    this.refMoved(`refs/heads/${branch}`, before, sha, by);
  }

  /** All that follows a push. The payload lists no commits, as a long push's lists too few. */
  refMoved(ref: string, before: string | undefined, after: string | undefined, by: Account) {
    if (before === after || !/^refs\/(heads|tags)\//.test(ref)) return;
    this.pushedAt = Date.now();
    const push = { ref, before: before ?? NO_COMMIT, after: after ?? NO_COMMIT, created: !before, deleted: !after };
    const forced = Boolean(before && after && !this.git.isAncestor(before, after));
    this.emit("push", { ...push, forced, commits: [], pusher: identityOf(by) }, by);
    for (const pull of [...this.openPulls, ...(this.parent?.openPulls ?? [])]) {
      if (pull.from === this && `refs/heads/${pull.branch}` === ref) pull.follow(after, by);
    }
  }

  emit(event: string, payload: object, sender = this.world.account(MAINTAINER)) {
    if (!this.installation || this.installation.isSuspended) return;
    const installation = { id: this.installation.id };
    this.world.webhooks.emit(event, {
      ...payload,
      repository: repositoryView(this),
      installation,
      sender: userView(sender),
    });
  }

  #emitSelection(action: string, added: object[], removed: object[]) {
    const selection = { action, repositories_added: added, repositories_removed: removed };
    this.#emitInstallation("installation_repositories", selection);
  }

  #emitInstallation(event: string, payload: object) {
    const installation = this.installation && installationView(this.installation);
    this.world.webhooks.emit(event, { ...payload, installation, sender: userView(this.world.account(MAINTAINER)) });
  }

  #contentOf(commit: string) {
    const fields = this.git.run(["log", "-1", "--format=format:%T%x00%P%x00%an%x00%ae%x00%B", commit]).split("\0");
    const [tree, parents = "", name = "", email = "", message = ""] = fields;
    return { tree, parents: parents.split(" ").filter(Boolean), author: { name, email }, message };
  }
}
