import { capitalized } from "../../wording.js";
import type { Naming } from "../emitter.js";
import type { Api } from "../model/api.js";
import { identifierWords, kebabCase, singular } from "../naming/words.js";

const words = (text: string): string[] => text.split(/\s+/);

const INITIALISMS = new Set(
  words(`acl api arn ascii cpu css csv dns eof gpg guid html http https id ip json jwt pdf ram rpc sdk sha sku sla sms smtp
  sql ssh ssl sso tcp tls ttl udp ui uid uri url utc utf8 uuid vm xml`),
);

const KEYWORDS = words(`break case chan const continue default defer else fallthrough for func go goto if import
  interface map package range return select struct switch type var`);

/** What the body of a method refers to, and an argument must not hide. */
const USED_IN_METHODS = words(`any bool call codec context ctx error false float64 http int32 int64 io nil option opts
  pagination paging param params request rule s streaming string time true uint64`);

/** What the root package declares whatever the API. */
const OWN_NAMES =
  words(`APIError Bool Client Deref ErrAuthentication ErrBadRequest ErrConflict ErrConnection ErrInternalServer
  ErrNotFound ErrPermissionDenied ErrRateLimit ErrTimeout ErrUnprocessableEntity Float Int NewClient Ptr String Version`);

/** `go vet` wants methods of these names to have the signatures of the standard interfaces. */
const STANDARD_METHODS = words(`GobDecode GobEncode MarshalJSON MarshalXML ReadByte ReadRune UnmarshalJSON UnmarshalXML
  UnreadByte UnreadRune WriteByte`);

/** Those of the `option` package, less their `With`. */
const OWN_OPTIONS = words("BaseURL BodyField Header HTTPClient MaxRetries Query ResponseInto Timeout");

function spellWord(word: string): string {
  if (word === "oauth") return "OAuth";
  if (INITIALISMS.has(word) || INITIALISMS.has(word.replace(/\d+$/, ""))) return word.toUpperCase();
  const isPlural = word.endsWith("s") && INITIALISMS.has(word.slice(0, -1));
  return isPlural ? `${word.slice(0, -1).toUpperCase()}s` : capitalized(word);
}

function exported(text: string): string {
  return identifierWords(text).map(spellWord).join("");
}

export function variable(text: string): string {
  const [first, ...rest] = identifierWords(text);
  const name = first + rest.map(spellWord).join("");
  return KEYWORDS.includes(name) || USED_IN_METHODS.includes(name) ? `${name}Arg` : name;
}

/** `emails` is `EmailService`. */
function service(text: string): string {
  const all = identifierWords(text);
  const name = all.map((word, index) => spellWord(index === all.length - 1 ? singular(word) : word)).join("");
  return /.Service\d*$/.test(name) ? name : `${name}Service`;
}

export function packageName(name: string): string {
  const plain = identifierWords(name).join("");
  return [...KEYWORDS, "main", "init", "documentation"].includes(plain) ? `${plain}sdk` : plain;
}

/** What users import. */
export function modulePath(api: Api): string {
  return api.packageName ?? `example.com/${kebabCase(api.name)}`;
}

export function optionName(credentialName: string): string {
  return `With${credentialName}`;
}

export function naming(): Naming {
  const field = { spell: exported, reserved: ["ExtraFields", "MarshalJSON", "UnmarshalJSON"] };
  return {
    type: { spell: exported, reserved: OWN_NAMES },
    resourceType: { spell: service },
    constant: { spell: exported },
    resource: { spell: exported },
    method: { spell: exported, reserved: STANDARD_METHODS },
    property: field,
    pathParameter: { spell: variable },
    parameter: field,
    credential: { spell: exported, reserved: OWN_OPTIONS },
    inlinesChoices: false,
  };
}
