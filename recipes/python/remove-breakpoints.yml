description: Remove breakpoint() and pdb.set_trace() calls that were left behind.
steps:
  - remove:
      language: python
      rule:
        any: [{ pattern: breakpoint() }, { pattern: pdb.set_trace() }, { pattern: ipdb.set_trace() }]
        inside:
          kind: expression_statement
          not:
            any:
              - follows: &excuse { kind: comment, regex: (?i)noqa|pylint|intentional|deliberate|on purpose }
              - precedes: *excuse
              # A comment above the first statement of a block lies outside that block.
              - { nthChild: 1, inside: { follows: *excuse } }
        # A file that defines, hooks or mocks the debugger calls it on purpose.
        not:
          inside:
            kind: module
            stopBy: end
            regex: breakpointhook|def breakpoint\(|["']i?pdb\.set_trace["']
tests:
  - file: a.py
    before: |
      def f():
          breakpoint()
          if a:
              pdb.set_trace()
    after: |
      def f():
          if a:
              pass
  - name: leaves methods and values
    file: a.py
    before: |
      debugger.breakpoint()
      hook = lambda: breakpoint()
  - name: leaves those that a comment excuses
    file: a.py
    before: |
      def f():
          # This call is intentional.
          breakpoint()
          if DEBUG:
              breakpoint()  # noqa: T100
  - name: leaves a test of the debugger
    file: a.py
    before: |
      with patch("pdb.set_trace") as mock:
          breakpoint()
