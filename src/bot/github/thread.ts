import * as z from "zod";
import type { JobContext } from "../context.js";
import { paragraphs } from "./markdown.js";
import { marker, readMarker } from "./markers.js";
import { unlessStatus } from "./responses.js";

const saidFormat = z.object({ about: z.string() });

/** The comments on an issue or pull request, or one review thread. The bot says a thing there only once. */
export class Thread {
  constructor(
    private readonly context: JobContext,
    private readonly number: number,
    /** The first comment of the review thread. */
    private readonly root?: number,
  ) {}

  async hasSaid(about: string): Promise<boolean> {
    return (await this.#commentsAbout(about)).length > 0;
  }

  async sayOnce(about: string, text: string): Promise<void> {
    if (await this.hasSaid(about)) return;
    const own = await this.#post(paragraphs(text, marker({ about })));
    // No queue keeps two runs of `regraft ci` apart. If both spoke at once, the later one takes its words back.
    if ((await this.#commentsAbout(about)).some((id) => id < own)) await this.#delete(own);
  }

  async #commentsAbout(about: string): Promise<number[]> {
    const { session, identity } = this.context;
    const { api, at } = session;
    const comments = this.root
      ? await api.paginate(api.pulls.listReviewComments, { ...at, pull_number: this.number, per_page: 100 })
      : await api.paginate(api.issues.listComments, { ...at, issue_number: this.number, per_page: 100 });
    return comments
      .filter(({ user, body }) => user?.login === identity.login && readMarker(saidFormat, body ?? "")?.about === about)
      .map(({ id }) => Number(id));
  }

  async #post(body: string): Promise<number> {
    const { api, at } = this.context.session;
    const { data } = this.root
      ? await api.pulls.createReplyForReviewComment({ ...at, pull_number: this.number, comment_id: this.root, body })
      : await api.issues.createComment({ ...at, issue_number: this.number, body });
    return Number(data.id);
  }

  async #delete(id: number): Promise<void> {
    const { api, at } = this.context.session;
    const remove = this.root ? api.pulls.deleteReviewComment : api.issues.deleteComment;
    await unlessStatus([404], remove({ ...at, comment_id: id }));
  }
}
