import type { Role } from "./roles.js";

/** A node's roles. A file has tens of thousands of nodes but few kinds of them, so equal sets are shared. */
export class RoleSet {
  static readonly EMPTY = new RoleSet([]);

  readonly #roles: ReadonlySet<Role>;
  readonly #larger = new Map<Role, RoleSet>();
  /** Bound, so that it can be handed to `some` with no closure made on each call. */
  readonly has: (role: Role) => boolean;

  private constructor(roles: readonly Role[]) {
    this.#roles = new Set(roles);
    this.has = Set.prototype.has.bind(this.#roles);
  }

  with(role: Role): RoleSet {
    let larger = this.#larger.get(role);
    if (!larger) {
      larger = this.has(role) ? this : new RoleSet([...this.#roles, role]);
      this.#larger.set(role, larger);
    }
    return larger;
  }

  without(role: Role): RoleSet {
    return new RoleSet([...this.#roles].filter((own) => own !== role));
  }
}
