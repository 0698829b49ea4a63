import { commentView, pullView, reviewCommentView } from "../views.js";
import type { Identity } from "./bare-git.js";
import { Issue } from "./issue.js";
import { type Account, type Comment, identityOf, invalid, MAINTAINER, type ReviewPlace } from "./records.js";
import type { Repository } from "./repository.js";

export const GITHUB_IDENTITY: Identity = { name: "GitHub", email: "noreply@github.com" };

export interface NewPull {
  branch: string;
  base: string;
  title: string;
  body?: string;
  isDraft?: boolean;
  /** The fork that has the branch. */
  from?: Repository;
}

export class Pull extends Issue {
  readonly reviewComments: Comment[] = [];
  readonly reviews: { readonly summary: Comment; readonly comments: Comment[] }[] = [];
  readonly reviewers = new Set<string>();
  readonly teamReviewers = new Set<string>();
  readonly from: Repository;
  readonly branch: string;
  base: string;
  isDraft: boolean;
  /** It stops following the branch when the pull request closes. */
  head = "";
  /** The method, while auto-merge is on. */
  autoMerge?: "merge" | "squash" | "rebase";
  mergeCommit?: string;

  private constructor(repository: Repository, user: Account, pull: NewPull) {
    super(repository, user, pull.title, pull.body ?? "");
    this.from = pull.from ?? repository;
    this.branch = pull.branch;
    this.base = pull.base;
    this.isDraft = pull.isDraft ?? false;
  }

  static open(repository: Repository, user: Account, pull: NewPull): Pull {
    const { from = repository, branch, base } = pull;
    const head = from.head(branch) ?? invalid("PullRequest", "head is invalid");
    const baseHead = repository.head(base) ?? invalid("PullRequest", "base is invalid");
    assertNoneOpen(repository, from, pull);
    if (repository.git.isAncestor(head, baseHead)) invalid("PullRequest", `No commits between ${base} and ${branch}`);
    const opened = new Pull(repository, user, pull);
    opened.#setHead(head);
    return opened.announce();
  }

  get isMergeable(): boolean {
    return this.repository.git.mergedTree(this.base, this.head) !== undefined;
  }

  /** A file at the head. */
  read(file: string): string | undefined {
    return this.repository.read(file, this.head);
  }

  diff(...options: string[]): string {
    return this.repository.git.run(["diff", ...options, `${this.base}...${this.head}`]);
  }

  /** A comment on lines of the head, unless another `commit` is given. */
  reviewComment(body: string, place: Partial<ReviewPlace> & { path: string }, by = MAINTAINER): Comment {
    const comment = this.newComment(body, by, { commit: this.head, side: "RIGHT", ...place });
    this.reviewComments.push(comment);
    const payload = { action: "created", comment: reviewCommentView(this, comment), pull_request: pullView(this) };
    this.repository.emit("pull_request_review_comment", payload, comment.user);
    return comment;
  }

  /** Submits a review. Its comments get no webhooks of their own, as has happened on GitHub. */
  review(body: string, places: (Partial<ReviewPlace> & { path: string; body: string })[] = [], by = MAINTAINER) {
    const comments = places.map(({ body, ...place }) =>
      this.newComment(body, by, { commit: this.head, side: "RIGHT", ...place }),
    );
    const summary = this.newComment(body, by);
    this.reviewComments.push(...comments);
    this.reviews.push({ summary, comments });
    const payload = { action: "submitted", review: commentView(this, summary), pull_request: pullView(this) };
    this.repository.emit("pull_request_review", payload, summary.user);
    return comments;
  }

  /** A reply in the thread of a review comment. */
  reply({ id, review }: Comment, body: string, by = MAINTAINER): Comment {
    if (!review) throw new Error("Only a review comment has a thread.");
    return this.reviewComment(body, { ...review, inReplyTo: review.inReplyTo ?? id }, by);
  }

  merge({
    method = "squash",
    by = MAINTAINER,
    deleteBranch = false,
  }: {
    method?: "squash" | "merge";
    by?: string;
    deleteBranch?: boolean;
  } = {}) {
    const { git } = this.repository;
    const baseHead = this.repository.head(this.base);
    const tree = git.mergedTree(this.base, this.head);
    if (!baseHead || !tree || this.isDraft || this.state !== "open") throw new Error("Pull Request is not mergeable");
    this.mergeCommit = git.commit({
      message: `${this.title} (#${this.number})`,
      parents: method === "squash" ? [baseHead] : [baseHead, this.head],
      author: identityOf(method === "squash" ? this.user : this.account(by)),
      committer: GITHUB_IDENTITY,
      tree,
    });
    this.repository.moveBranch(this.base, this.mergeCommit, this.account(by));
    this.close(by);
    if (deleteBranch) this.from.deleteBranch(this.branch, by);
  }

  override close(by = MAINTAINER) {
    this.autoMerge = undefined;
    super.close(by);
  }

  override reopen(by = MAINTAINER) {
    if (this.state === "open") return;
    const refuse = (why: string) => invalid("PullRequest", `state cannot be changed. ${why}`);
    if (this.mergeCommit) refuse("The pull request has been merged.");
    const head = this.from.head(this.branch) ?? refuse(`The ${this.branch} branch has been deleted.`);
    if (!this.repository.git.isAncestor(this.head, head)) {
      refuse(`The ${this.branch} branch was force-pushed or recreated.`);
    }
    assertNoneOpen(this.repository, this.from, this);
    this.#setHead(head);
    super.reopen(by);
  }

  setDraft(isDraft: boolean, by = MAINTAINER) {
    if (this.isDraft === isDraft) return;
    this.isDraft = isDraft;
    if (isDraft) this.autoMerge = undefined;
    this.emit(isDraft ? "converted_to_draft" : "ready_for_review", this.account(by));
  }

  /** GitHub closes a pull request whose branch is deleted, or reset to its base. */
  follow(head: string | undefined, by: Account) {
    const before = this.head;
    if (head) this.#setHead(head);
    if (!head || head === this.repository.head(this.base)) this.close(by.login);
    else this.emit("synchronize", by, { before, after: head });
  }

  protected override emit(action: string, sender: Account, more: object = {}) {
    this.repository.emit(
      "pull_request",
      { action, number: this.number, pull_request: pullView(this), ...more },
      sender,
    );
  }

  #setHead(head: string) {
    this.head = head;
    this.repository.git.setRef(`refs/pull/${this.number}/head`, head);
  }
}

function assertNoneOpen(repository: Repository, from: Repository, { branch, base }: Pick<NewPull, "branch" | "base">) {
  if (repository.openPulls.some((open) => open.from === from && open.branch === branch && open.base === base)) {
    invalid("PullRequest", `A pull request already exists for ${from.owner.login}:${branch}.`);
  }
}
