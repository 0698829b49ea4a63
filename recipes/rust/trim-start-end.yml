description: Replace the deprecated trim_left and trim_right methods of str with trim_start and trim_end.
steps:
  - rewrite:
      language: rust
      rule:
        pattern: $TEXT.$OLD($$$ARGS)
        # Those of str take a character, a string or a function. With anything else it is some trait's own method.
        has:
          field: arguments
          any:
            - regex: ^\(\s*\)$
            - has:
                any:
                  - { kind: char_literal, regex: ^' }
                  - { kind: string_literal, regex: ^" }
                  - { kind: closure_expression }
                  - { kind: scoped_identifier, regex: "^char::" }
        not:
          inside:
            kind: source_file
            stopBy: end
            has: { kind: function_item, stopBy: end, has: { field: name, regex: ^trim_(left|right) } }
      constraints:
        OLD: { regex: ^trim_(left|right)(_matches)?$ }
      transform:
        LEFT: { replace: { source: $OLD, replace: left, by: start } }
        NEW: { replace: { source: $LEFT, replace: right, by: end } }
      replace: $TEXT.$NEW($$$ARGS)
tests:
  - file: a.rs
    before: |
      fn f(a: &str) -> &str { a.trim_left().trim_right_matches('/') }
    after: |
      fn f(a: &str) -> &str { a.trim_start().trim_end_matches('/') }
  - name: leaves a type's own method
    file: a.rs
    before: |
      impl Span { fn trim_left(&self) {} fn f(&self) { self.trim_left() } }
  - name: leaves a method that takes a byte, or what may be one
    file: a.rs
    before: |
      fn f(a: &OsStr) -> &OsStr { a.trim_left_matches(b'-').trim_right_matches(DASH) }
