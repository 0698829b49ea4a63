; The captures are explained in src/refactor/analysis/roles.ts.

(comment) @comment
(program (_) @statement)
(body_statement (_) @statement)
(block_body (_) @statement)
(then (_) @statement)
(else (_) @statement)
(do (_) @statement)
(begin (_) @statement)
(ensure (_) @statement)
[(rescue) (else) (ensure) (heredoc_body) (uninterpreted)] @clause

; Expressions

[(integer) (float) (rational) (complex) (true) (false) (nil) (simple_symbol) (character)] @literal
[(string) (chained_string) (delimited_symbol) (regex)] @template
(interpolation) @interpolation
(chained_string (string) @fixed-shape)
(pair key: (string) @fixed-shape ":")
[(string) (array) (hash) (string_array) (symbol_array)] @allocation
[(range) (scope_resolution) (if) (unless) (case)] @expression
(heredoc_beginning) @expression @fixed
(subshell) @expression @effect
(parenthesized_statements) @parenthesized
(self) @self
(super) @super @effect
[(instance_variable) (class_variable) (global_variable)] @state
(binary) @binary
(binary operator: ["<<" "=~"]) @effect
(unary) @unary
; `-2.abs` is 2, and `-two.abs` is not.
(call receiver: (unary operand: [(integer) (float)] @fixed-shape))
(unary operator: "defined?" operand: (_) @fixed)
(binary operator: ["&&" "||" "and" "or"] right: (_) @guarded)
(operator_assignment operator: ["||=" "&&="] right: (_) @guarded)
(conditional condition: (_) @branch.condition consequence: (_) @branch.arm alternative: (_) @branch.otherwise) @branch @expression
(element_reference object: (_) @index.object) @index
[(splat_argument) (hash_splat_argument) (block_argument) (forward_argument)] @spread
(call) @call
(call method: (_) @call.name)
(call receiver: (_) @call.receiver)
(call receiver: (_) method: (_) @key)
(call arguments: (_) @call.arguments)
(call operator: "&." @optional)
(call block: (_) @call.block)
(argument_list (pair key: (hash_key_symbol) @argument.name) @argument)
(yield) @yield @expression

; Names

[(identifier) (constant)] @name
(constant) @capitalized
(scope_resolution name: (_) @key)
(pair key: (hash_key_symbol) @name @shorthand !value)
[(alias) (undef) (setter)] @key

(assignment left: (_) @assignment.target right: (_) @assignment.value) @assignment @expression
(operator_assignment left: (_) @assignment.target right: (_) @assignment.value) @assignment @update @expression
[
  (left_assignment_list) (destructured_left_assignment) (rest_assignment) (destructured_parameter) (array_pattern)
  (find_pattern) (hash_pattern) (keyword_pattern) (as_pattern) (alternative_pattern) (splat_parameter)
  (hash_splat_parameter) (block_parameter)
] @destructuring
(exception_variable (_) @assignment)
(in_clause pattern: (_) @assignment @fixed)
(match_pattern pattern: (_) @assignment @fixed)
(test_pattern pattern: (_) @assignment @fixed @guarded)
(keyword_pattern key: (hash_key_symbol) @name @shorthand !value)

; Functions and classes

(method name: (_) @function.name) @function @sealed
(singleton_method name: (_) @function.name) @function @sealed
(method name: (_) @_name (#eq? @_name "initialize")) @constructor
(lambda) @function @closure @shares-receiver
((call method: (identifier) @_name block: (_) @function @closure @shares-receiver) (#any-of? @_name "lambda" "define_method"))
(call block: (_) @loop @scope @callback)
(method_parameters (_) @declarator @parameter)
(lambda_parameters (_) @declarator @parameter)
(block_parameters (_) @declarator @parameter)
(call block: (_ parameters: (_) @loop.target))
(call block: (_ body: (_) @loop.body))
(optional_parameter name: (_) @declarator.target value: (_) @declarator.value)
(keyword_parameter name: (_) @declarator.target)
(keyword_parameter value: (_) @declarator.value)
[(splat_parameter) (hash_splat_parameter) (block_parameter) (forward_parameter)] @rest
[(class) (module) (singleton_class)] @class @sealed
(class name: (_) @class.name)
(module name: (_) @class.name)
(class body: (_) @class.body)
(module body: (_) @class.body)
(singleton_class body: (_) @class.body)
(superclass) @class.base @outer

; Control flow

[(if) (unless) (elsif) (if_modifier) (unless_modifier) (case) (case_match)] @branch
(if condition: (_) @branch.condition)
(unless condition: (_) @branch.condition)
(elsif condition: (_) @branch.condition)
(if consequence: (_) @branch.arm)
(unless consequence: (_) @branch.arm)
(elsif consequence: (_) @branch.arm)
(if alternative: (_) @branch.otherwise)
(unless alternative: (_) @branch.otherwise)
(elsif alternative: (_) @branch.otherwise)
(if_modifier body: (_) @branch.arm condition: (_) @branch.condition)
(unless_modifier body: (_) @branch.arm condition: (_) @branch.condition)
(case value: (_) @branch.condition)
(case_match value: (_) @branch.condition)
[(when) (in_clause)] @case @branch.arm
(when pattern: (_) @case.test)
(in_clause pattern: (_) @case.test)
(in_clause guard: (_) @case.test)
(case (else) @branch.otherwise)
(case_match (else) @branch.otherwise)
(while condition: (_) @loop.condition body: (_) @loop.body) @loop
(until condition: (_) @loop.condition body: (_) @loop.body) @loop
(while_modifier body: (_) @loop.body condition: (_) @loop.condition) @loop
(until_modifier body: (_) @loop.body condition: (_) @loop.condition) @loop
(while_modifier body: (begin)) @body-first
(until_modifier body: (begin)) @body-first
(for pattern: (_) @loop.target @assignment value: (_) @loop.iterable body: (_) @loop.body) @loop
(begin [(rescue) (ensure)]) @try
(body_statement [(rescue) (ensure)]) @try
(rescue_modifier handler: (_) @try.handler) @try
(rescue) @try.handler
(begin (else) @try.otherwise)
(body_statement (else) @try.otherwise)
(ensure) @try.finally
(return) @return
(break) @break
(next) @continue
[(redo) (retry)] @goto
((call !receiver method: (identifier) @_name) @throw (#any-of? @_name "raise" "fail"))
