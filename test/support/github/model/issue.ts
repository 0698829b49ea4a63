import { commentView, issueView } from "../views.js";
import {
  type Account,
  type Comment,
  checkedBody,
  invalid,
  MAINTAINER,
  type ReviewPlace,
  timestamp,
} from "./records.js";
import type { Repository } from "./repository.js";

export class Issue {
  readonly id: number;
  readonly number: number;
  readonly createdAt = timestamp();
  readonly labels = new Set<string>();
  /** Those of the conversation. A pull request keeps its review comments apart. */
  readonly comments: Comment[] = [];
  state: "open" | "closed" = "open";
  updatedAt = this.createdAt;
  closed?: { at: string; by: Account };

  constructor(
    readonly repository: Repository,
    readonly user: Account,
    public title: string,
    public body: string,
  ) {
    checkText({ title, body });
    this.id = repository.world.nextId();
    this.number = repository.threads.push(this);
  }

  announce(): this {
    this.emit("opened", this.user);
    return this;
  }

  comment(body: string, by = MAINTAINER): Comment {
    const comment = this.newComment(body, by);
    this.comments.push(comment);
    this.#emitComment("created", comment, comment.user);
    return comment;
  }

  deleteComment(comment: Comment, by = comment.user.login) {
    this.comments.splice(this.comments.indexOf(comment), 1);
    this.#emitComment("deleted", comment, this.account(by));
  }

  edit({ title = this.title, body = this.body }: { title?: string; body?: string }, by = MAINTAINER) {
    checkText({ title, body });
    const changes = {
      ...(title !== this.title && { title: { from: this.title } }),
      ...(body !== this.body && { body: { from: this.body } }),
    };
    Object.assign(this, { title, body });
    if (Object.keys(changes).length > 0) this.emit("edited", this.account(by), { changes });
  }

  close(by = MAINTAINER) {
    if (this.state === "closed") return;
    this.state = "closed";
    this.closed = { at: timestamp(), by: this.account(by) };
    this.emit("closed", this.account(by));
  }

  reopen(by = MAINTAINER) {
    if (this.state === "open") return;
    this.state = "open";
    this.closed = undefined;
    this.emit("reopened", this.account(by));
  }

  protected account(login: string): Account {
    return this.repository.world.account(login);
  }

  protected newComment(body: string, by: string, review?: ReviewPlace): Comment {
    if (body.trim() === "") invalid("IssueComment", "Body cannot be blank");
    this.updatedAt = timestamp();
    const times = { createdAt: this.updatedAt, updatedAt: this.updatedAt };
    const id = this.repository.world.nextId();
    return { id, user: this.account(by), body: checkedBody("IssueComment", body), ...times, reactions: [], review };
  }

  protected emit(action: string, sender: Account, more: object = {}) {
    this.updatedAt = timestamp();
    this.repository.emit("issues", { action, issue: issueView(this), ...more }, sender);
  }

  #emitComment(action: string, comment: Comment, sender: Account) {
    const payload = { action, issue: issueView(this), comment: commentView(this, comment) };
    this.repository.emit("issue_comment", payload, sender);
  }
}

function checkText({ title, body }: { title: string; body: string }) {
  if (title.trim() === "") invalid("Issue", "title cannot be blank");
  if (Array.from(title).length > 256) invalid("Issue", "title is too long (maximum is 256 characters)");
  checkedBody("Issue", body);
}
