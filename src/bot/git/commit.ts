import { digest } from "../digest.js";
import type { Session } from "../github/access.js";
import { unlessStatus } from "../github/responses.js";
import type { Clone } from "./clone.js";
import { writeCommit } from "./drafts.js";
import { type CommitContent, type Stamp, stamped } from "./stamp.js";

/** The API is documented for branches and tags. Where it does not know another kind of ref, a branch stands in. */
const UNKNOWN_REF = [404, 422];
const REF_EXISTS = [422];

interface NewCommit extends CommitContent {
  readonly stamp: Stamp;
  readonly isVerified: boolean;
}

/** Makes a commit that is ready to push, and gives its id. */
export async function makeCommit(clone: Clone, session: Session, commit: NewCommit): Promise<string> {
  const { stamp, isVerified, ...unstamped } = commit;
  const content = stamped(unstamped, stamp);
  const local = await writeCommit(clone, content);
  return isVerified ? signedCopy(clone, session, { ...content, local, branch: stamp.branch }) : local;
}

/**
 * GitHub signs a commit that an App makes through the API. Git uploads the tree, so modes and binary files arrive
 * as they are, and git moves the branch afterwards, since the API cannot do that with a lease.
 */
async function signedCopy(
  clone: Clone,
  { api, at }: Session,
  { tree, parents, message, local, branch }: CommitContent & { local: string; branch: string },
): Promise<string> {
  // One name a branch: what a killed worker leaves behind, the next one reuses and removes.
  const name = digest(branch);
  const hiddenRef = `regraft/${name}`;
  await clone.upload(local, `refs/${hiddenRef}`);
  const { sha } = (await api.git.createCommit({ ...at, tree, parents: [...parents], message })).data;
  // A commit can be fetched only while a ref leads to it.
  const pointAtCommit = (ref: string): Promise<unknown> => api.git.updateRef({ ...at, ref, sha, force: true });
  const refs = [hiddenRef];
  if (!(await unlessStatus(UNKNOWN_REF, pointAtCommit(hiddenRef)))) {
    const passingBranch = `heads/regraft-signing-${name}`;
    const created = await unlessStatus(REF_EXISTS, api.git.createRef({ ...at, ref: `refs/${passingBranch}`, sha }));
    if (!created) await pointAtCommit(passingBranch);
    refs.push(passingBranch);
  }
  await clone.fetchHistory([sha]);
  await clone.deleteRefs(refs.map((ref) => `refs/${ref}`));
  return sha;
}
