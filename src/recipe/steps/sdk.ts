import * as z from "zod";
import { SDK_LANGUAGES } from "../../sdk/languages.js";
import type { Report } from "../../workspace/report.js";
import { regenerationOptions } from "../options/regeneration.js";
import { textList } from "../options/types.js";
import { defineStep } from "../step.js";

const WORD = "[A-Za-z][\\w-]*";

const paginationSetting = z.strictObject({
  style: z.enum(["cursor", "page", "offset", "link"]).describe("How the next page is asked for."),
  parameter: z
    .string()
    .optional()
    .describe("The query parameter or body field that asks. By default the style's name."),
  items: z
    .string()
    .optional()
    .describe("Where the list is in the response, such as `result.rows`, if that is not plain."),
  next: z
    .string()
    .optional()
    .describe("Where the next cursor or URL is in the response. A URL defaults to the `Link` header."),
  "item-cursor": z.string().optional().describe("The property of the last item that is the next cursor, such as `id`."),
  "has-more": z.string().optional().describe("Where the response has a flag that is false on the last page."),
  total: z
    .string()
    .optional()
    .describe("Where the response has the number of pages, or for offsets the number of items."),
  first: z.int().optional().describe("The number of the first page, if it is not 1."),
});

export const step = defineStep({
  name: "sdk",
  summary: "Generate an SDK from an OpenAPI spec, or bring one up to date, keeping the code that people added to it.",
  options: z.strictObject({
    spec: z
      .string()
      .min(1)
      .describe("The OpenAPI 2.0, 3.0 or 3.1 file: a path, a URL, or in the bot `owner/repository:path`."),
    language: z.enum(SDK_LANGUAGES).describe("The language of the SDK."),
    name: z
      .string()
      .regex(/^[A-Za-z][\w .-]{0,63}$/, "Start with a letter, and use up to 64 letters, digits, dashes and underscores")
      .describe(
        "The API's short name, such as `acme`. The package, the client and its environment variables are named after it.",
      ),
    ...regenerationOptions,
    package: z
      .string()
      .regex(/^[@\w][\w./~-]*$/, "Use letters, digits and `@ . / _ -`")
      .optional()
      .describe("The name to publish under, such as `@acme/sdk`, or in Go the module path."),
    methods: z
      .record(z.string(), z.string().regex(new RegExp(`^${WORD}(\\.${WORD})*$`), "Write a name such as `emails.send`"))
      .optional()
      .describe("Names for operations, each given by its id or route: `POST /emails: emails.send`."),
    types: z
      .record(z.string(), z.string().regex(new RegExp(`^${WORD}$`), "Write a name such as `Email`"))
      .optional()
      .describe("Names for schemas: `EmailResponseV2: Email`."),
    skip: textList().optional().describe("Operations to leave out, each given by its id or route."),
    pagination: z
      .record(z.string(), z.union([z.literal("none"), paginationSetting]))
      .optional()
      .describe(
        "How to page through operations, each given by its id or route, where that is not detected; or `none`.",
      ),
  }),
  async watches({ spec }, { workspace, host }): Promise<string[]> {
    const { specFiles } = await import("../../sdk/update.js");
    const paths = await specFiles(spec, workspace, host);
    return paths.map((path) => path.replace(/[\\*?[\]{}()!+@|]/g, "\\$&"));
  },
  async run({ "on-conflict": onConflict, ...options }, context): Promise<Report> {
    const { updateSdk } = await import("../../sdk/update.js");
    return updateSdk({ ...options, onConflict }, context);
  },
});
