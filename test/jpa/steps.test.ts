import { describe, expect, it } from "vitest";
import { type Files, folderWith } from "../support/folder.js";
import { run } from "./commands.js";

const at = (name: string) => `src/main/java/shop/${name}.java`;
const entity = (name: string, body = "", header = "") =>
  `package shop;\n\nimport jakarta.persistence.*;\n\n@Entity\npublic class ${name} ${header}{\n${body}}\n`;
const project = (files: Files = {}) => folderWith({ "pom.xml": "<project/>", ...files });

describe("where a file goes", () => {
  it.each<[string, Files, string]>([
    [
      "Maven's own root",
      {
        "pom.xml":
          "<build><!-- <sourceDirectory>x</sourceDirectory> --><sourceDirectory>${basedir}/src</sourceDirectory></build>",
      },
      "src/shop/A.java",
    ],
    [
      "Gradle's own root",
      { "build.gradle.kts": 'sourceSets { main { java { setSrcDirs(listOf("code")) } } }' },
      "code/shop/A.java",
    ],
    [
      "the module with the package",
      { "pom.xml": "", "a/pom.xml": "", "b/pom.xml": "", "a/src/main/java/x/X.java": "", [`b/${at("B")}`]: "" },
      `b/${at("A")}`,
    ],
    ["the only module under a parent", { "pom.xml": "", "app/pom.xml": "" }, `app/${at("A")}`],
  ])("in %s", async (_title, files, path) => {
    const folder = folderWith(files);
    await run(folder, "java-file A --package shop");
    expect(folder.read(path)).toBe("package shop;\n\npublic class A {\n}\n");
  });

  it("asks which of several modules", async () => {
    const folder = folderWith({ "a/build.gradle": "", "b/build.gradle": "" });
    await expect(run(folder, "java-file A --package shop")).rejects.toThrow(/--module: a, b/);
    await run(folder, "java-file A --package shop --module b");
    expect(folder.exists(`b/${at("A")}`)).toBe(true);
  });
});

describe("the project's habits", () => {
  it("adds no import that would change what a name in the file means", async () => {
    const source = entity("Item", "    private Date day;\n").replace("import", "import java.sql.*;\nimport");
    const folder = project({ [at("Item")]: source });
    await run(folder, "jpa-field seen --entity Item --type java.util.Date");
    expect(folder.read(at("Item"))).toContain("private java.util.Date seen;");
    expect(folder.read(at("Item"))).not.toContain("import java.util.Date");
  });

  it("follows javax, tabs, braces and CRLF", async () => {
    const old = "package shop;\n\nimport javax.persistence.Entity;\n\n@Entity\nclass Old\n{\n\tint a;\n}\n";
    const folder = project({ [at("Old")]: old.replaceAll("\n", "\r\n") });
    await run(folder, "jpa-entity Item --package shop\njpa-id id --entity Item --type UUID --generation uuid");
    const expected = `package shop;

import java.util.UUID;
import javax.persistence.Entity;
import javax.persistence.GeneratedValue;
import javax.persistence.GenerationType;
import javax.persistence.Id;

@Entity
public class Item
{
\t@Id
\t@GeneratedValue(strategy = GenerationType.AUTO)
\tprivate UUID id;

\tpublic UUID getId()
\t{
\t\treturn id;
\t}

\tpublic void setId(UUID id)
\t{
\t\tthis.id = id;
\t}
}
`;
    expect(folder.read(at("Item"))).toBe(expected.replaceAll("\n", "\r\n"));
  });

  it("takes javax from the build where no code shows it", async () => {
    const folder = folderWith({ "build.gradle": "plugins { id 'org.springframework.boot' version '2.7.18' }" });
    await run(folder, "jpa-entity Item --package shop");
    expect(folder.read(at("Item"))).toContain("import javax.persistence.Entity;");
  });

  it("puts a field after the fields, and leaves accessors to Lombok", async () => {
    const lombok = (body: string) => entity("Item", body).replace("@Entity", "@Data\n@Entity");
    const folder = project({
      [at("Item")]: lombok("  @Id\n  private Long id;\n\n  /** Docs. */\n  void f() {\n  }\n"),
    });
    await run(folder, "jpa-field name --entity Item --type String\njpa-field code --entity Item --type int --unique");
    expect(folder.read(at("Item"))).toBe(
      lombok(
        "  @Id\n  private Long id;\n\n  private String name;\n\n  @Column(unique = true)\n  private int code;\n\n  /** Docs. */\n  void f() {\n  }\n",
      ),
    );
  });

  it("marks the getter where the id is marked on its getter", async () => {
    const folder = project({ [at("Item")]: entity("Item", "  @Id\n  public Long getId() {\n    return 1L;\n  }\n") });
    await run(folder, "jpa-field name --entity Item --type String --length 5");
    expect(folder.read(at("Item"))).toContain("  @Column(length = 5)\n  public String getName()");
  });

  it("writes a type in full where its name is taken", async () => {
    const folder = project({ [at("Item")]: entity("Item").replace("import", "import java.sql.Date;\nimport") });
    await run(folder, "jpa-field born --entity Item --type java.util.Date --no-accessors");
    expect(folder.read(at("Item"))).toContain("private java.util.Date born;");
  });
});

it("finds a repository's id type through generic superclasses, and its package from the others", async () => {
  const folder = project({
    [at("Root")]: "package shop;\n@MappedSuperclass class Root<A, K extends Comparable<K>> { @Id K id; }",
    [at("Middle")]: "package shop;\n@MappedSuperclass class Middle<T> extends Root<String, T> {}",
    [at("Item")]: entity("Item", "", "extends Middle<UUID> ").replace("import", "import java.util.*;\nimport"),
    [at("repo/OldRepository")]: "package shop.repo;\ninterface OldRepository extends CrudRepository<Old, Long> {}",
  });
  await run(folder, "jpa-repository Item");
  expect(folder.read(at("repo/ItemRepository"))).toBe(`package shop.repo;

import java.util.UUID;
import org.springframework.data.jpa.repository.JpaRepository;
import shop.Item;

public interface ItemRepository extends JpaRepository<Item, UUID> {
}
`);
});

it.each([
  ["java-file class --package shop", /reserved word/],
  ["java-file A --package 1shop", /name of a Java package/],
  ["java-file Item --package shop --kind enum", /exists, and is not the enum/],
  ["java-file item --package shop", /exists/],
  ["jpa-entity A --package shop --extends Itm", /Did you mean "Item"/],
  ["jpa-field a --entity Itm --type int", /Did you mean "Item"/],
  ["jpa-field a --entity Plain --type int", /not a class marked @Entity/],
  ["jpa-field a --entity Item --type Strng", /Did you mean "String"/],
  ["jpa-field a --entity Item --type Box", /Use jpa-relation/],
  ["jpa-field a --entity Item --type int --length 3", /`length` does not apply/],
  ["jpa-field taken --entity Item --type int", /already has a field `taken`/],
  ["jpa-id key --entity Item --type Long --generation none", /already has an id/],
  ["jpa-id id --entity Box --type String --generation identity", /cannot give a String/],
  ["jpa-repository Box", /No id was found/],
  ["jpa-relation item --entity Box --target Item --kind many-to-one --inverse taken", /already has a field `taken`/],
  ["jpa-relation item --entity Box --target Item --kind many-to-one --orphan-removal", /Name that side/],
])("refuses %s, and writes nothing", async (line, message) => {
  const folder = project({
    [at("Item")]: entity("Item", "  @Id Long id;\n  String taken;\n"),
    [at("Box")]: entity("Box"),
    [at("Plain")]: "package shop;\nclass Plain {}\n",
  });
  const before = folder.snapshot();
  await expect(run(folder, line)).rejects.toThrow(message);
  expect(folder.snapshot()).toEqual(before);
});
