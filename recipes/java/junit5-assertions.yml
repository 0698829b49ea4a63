description: Move from JUnit 4's Assert to JUnit 5's Assertions, with each message last. A file changes whole or not at all.
steps:
  - apply-rules:
      rules:
        imports:
          language: java
          utils: &utils
            assertion:
              kind: method_invocation
              has: { field: name, regex: ^assert(True|False|(Not)?(Null|Same|Equals)|ArrayEquals|Throws)$ }
              any:
                - not: { has: { field: object, regex: "" } }
                - has: { field: object, regex: ^Assert$ }
            text:
              any:
                - kind: string_literal
                - { kind: binary_expression, has: { field: operator, regex: ^\+$ }, all: [{ has: { matches: text } }] }
            starts-with-message:
              matches: assertion
              any:
                - all:
                    - has: { field: name, regex: ^assert(True|False|(Not)?Null)$ }
                    - has: { field: arguments, has: { nthChild: { position: 2, ofRule: { matches: argument } } } }
                - all:
                    - has: { field: name, regex: ^assert((Not)?Same|Throws)$ }
                    - has: { field: arguments, has: { matches: third } }
                - has: { field: arguments, has: { nthChild: { position: 4, ofRule: { matches: argument } } } }
                - has: { field: arguments, all: [{ has: { matches: third } }, { has: { nthChild: 1, matches: text } }] }
            argument:
              not: { any: [{ kind: line_comment }, { kind: block_comment }] }
            third:
              nthChild: { position: 3, ofRule: { matches: argument } }
            # Three arguments are a message and two values, or two values and a tolerance. Only a literal tells which.
            unclear:
              matches: assertion
              not: { matches: starts-with-message }
              has: { field: arguments, has: { matches: third, not: { kind: decimal_floating_point_literal } } }
            in-movable-file:
              inside:
                kind: program
                stopBy: end
                has: { kind: import_declaration, regex: '\borg\.junit\.Assert\b' }
                not:
                  has:
                    stopBy: end
                    any:
                      - matches: unclear
                      - {
                          kind: import_declaration,
                          regex: 'junit\.framework|jupiter\.api\.Assertions|org\.testng|assertj',
                        }
                      - { kind: superclass }
                      - { kind: method_reference, regex: ^Assert\b }
                      - {
                          kind: method_declaration,
                          has:
                            {
                              field: name,
                              regex: ^(assert(True|False|(Not)?(Null|Same|Equals)|ArrayEquals|Throws)|fail)$,
                            },
                        }
                      - { kind: identifier, regex: ^(assertThat|ComparisonFailure)$ }
                      - { kind: field_access, regex: ^org\.junit\.Assert$ }
          rule:
            kind: scoped_identifier
            regex: ^org\.junit\.Assert$
            matches: in-movable-file
          fix: org.junit.jupiter.api.Assertions
        class:
          language: java
          utils: *utils
          rule:
            kind: identifier
            regex: ^Assert$
            inside: { kind: method_invocation, field: object }
            matches: in-movable-file
          fix: Assertions
        messages:
          language: java
          utils: *utils
          rule:
            pattern: { context: "class A { int a = f($MESSAGE, $$$VALUES); }", selector: argument_list }
            inside: { matches: starts-with-message }
            matches: in-movable-file
          fix: ($$$VALUES, $MESSAGE)
tests:
  - file: ATest.java
    before: |
      import static org.junit.Assert.*;

      import org.junit.Assert;

      class ATest {
          void test() {
              assertTrue(reason, done);
              assertEquals("total of " + name, 3, total);
              assertEquals(0.5, ratio, 0.01);
              Assert.assertEquals(reason, 0.5, ratio, 0.01);
              assertEquals("a", name);
              other.assertTrue("a", done);
          }
      }
    after: |
      import static org.junit.jupiter.api.Assertions.*;

      import org.junit.jupiter.api.Assertions;

      class ATest {
          void test() {
              assertTrue(done, reason);
              assertEquals(3, total, "total of " + name);
              assertEquals(0.5, ratio, 0.01);
              Assertions.assertEquals(0.5, ratio, 0.01, reason);
              assertEquals("a", name);
              other.assertTrue("a", done);
          }
      }
  - name: leaves a file where a first argument may or may not be a message
    file: ATest.java
    before: |
      import static org.junit.Assert.assertEquals;

      class ATest {
          void test() {
              assertEquals("reason", 1, 2);
              assertEquals(a, b, c);
          }
      }
  - name: leaves a file that uses assertThat, which JUnit 5 lacks
    file: ATest.java
    before: |
      import static org.junit.Assert.*;

      class ATest {
          void test() {
              assertThat(a, is(1));
          }
      }
  - name: leaves a file that expects JUnit 4's own exception
    file: ATest.java
    before: |
      import static org.junit.Assert.*;

      import org.junit.ComparisonFailure;

      class ATest {
          void test() {
              assertThrows(ComparisonFailure.class, () -> assertEquals("a", "b"));
          }
      }
