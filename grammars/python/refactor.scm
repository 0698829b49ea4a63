; The captures are explained in src/refactor/analysis/roles.ts.

[(comment) (line_continuation)] @comment
(module (_) @statement)
(block (_) @statement)
[(decorator) (type)] @annotation
(case_clause) @clause
(case_pattern) @fixed
(concatenated_string (string) @fixed-shape)

; Expressions

[(integer) (float) (true) (false) (none) (ellipsis)] @literal
[(string) (concatenated_string)] @template
[(interpolation) (format_expression)] @interpolation
[(list) (set) (dictionary)] @allocation
[(tuple) (expression_list)] @expression @destructuring
(parenthesized_expression) @parenthesized
[(binary_operator) (boolean_operator) (comparison_operator)] @binary
[(unary_operator) (not_operator)] @unary
(boolean_operator right: (_) @guarded)
(comparison_operator (_) (_) (_) @guarded)
(assert_statement (_) (_) @guarded)
(assert_statement) @assertion
(conditional_expression . (_) @branch.arm "if" . (_) @branch.condition "else" . (_) @branch.otherwise) @branch @expression
(attribute object: (_) @member.object attribute: (_) @member.name) @member
(subscript value: (_) @index.object) @index
[(list_splat) (dictionary_splat)] @spread
(call function: (_) @call.callee arguments: (_) @call.arguments) @call
(keyword_argument name: (_) @argument.name value: (_) @argument.value) @argument
(await) @await @expression
(yield) @yield @expression

; Names

(identifier) @name
(import_statement name: (dotted_name . (identifier) @declarator @import))
(import_from_statement name: (dotted_name (identifier) @declarator @import))
(import_from_statement module_name: (_) @key)
(future_import_statement) @key
(import_statement name: (dotted_name (identifier) (identifier) @key))
(aliased_import name: (_) @key alias: (_) @declarator @import)
(global_statement (identifier) @global)
(nonlocal_statement (identifier) @nonlocal)

(assignment left: (_) @assignment.target) @assignment
(assignment right: (_) @assignment.value)
(assignment type: (_) @assignment.type)
(augmented_assignment left: (_) @assignment.target right: (_) @assignment.value) @assignment @update
(named_expression name: (_) @assignment.target value: (_) @assignment.value) @assignment @hoisted @expression
(type_alias_statement left: (type [(identifier) @declarator (generic_type . (identifier) @declarator)]))
(delete_statement (_) @assignment.target) @assignment @update
(as_pattern_target) @assignment @destructuring
(with_item (as_pattern (as_pattern_target) @resource))
[(pattern_list) (tuple_pattern) (list_pattern) (list_splat_pattern) (dictionary_splat_pattern) (list)] @destructuring
(case_pattern (dotted_name . (identifier) @assignment .))
(keyword_pattern . (identifier) @key)
(keyword_pattern (dotted_name . (identifier) @assignment .))
(splat_pattern (identifier) @assignment)
(as_pattern (case_pattern) (identifier) @assignment)

; Functions and classes

(function_definition name: (_) @function.name) @function
(function_definition name: (_) @_name (#eq? @_name "__init__")) @constructor
(function_definition return_type: (_) @outer)
(decorated_definition (decorator) @_decorator definition: (_) @getter (#match? @_decorator "property$"))
(lambda) @function @closure @shares-receiver
(parameters (_) @declarator @parameter)
(lambda_parameters (_) @declarator @parameter)
(default_parameter name: (_) @declarator.target value: (_) @declarator.value @outer)
(typed_default_parameter name: (_) @declarator.target type: (_) @declarator.type @outer value: (_) @declarator.value @outer)
(typed_parameter . (_) @declarator.target type: (_) @declarator.type @outer)
(parameters [(list_splat_pattern) (dictionary_splat_pattern)] @rest)
(typed_parameter [(list_splat_pattern) (dictionary_splat_pattern)]) @rest
(class_definition name: (_) @class.name body: (_) @class.body) @class
(class_definition superclasses: (_) @class.base @outer)

; Control flow

(if_statement condition: (_) @branch.condition consequence: (_) @branch.arm) @branch
(elif_clause condition: (_) @case.test) @case @branch.arm
(if_statement alternative: (else_clause) @branch.otherwise)
(match_statement subject: (_) @branch.condition) @branch
(case_clause (case_pattern) @case.test) @case @branch.arm
(case_clause guard: (_) @case.test)
(while_statement condition: (_) @loop.condition body: (_) @loop.body) @loop
(for_statement left: (_) @loop.target @assignment right: (_) @loop.iterable body: (_) @loop.body) @loop
(while_statement alternative: (_) @loop.otherwise)
(for_statement alternative: (_) @loop.otherwise)
(for_statement "async" @await)
(with_statement "async" @await)
(for_in_clause "async" @await)
[(list_comprehension) (set_comprehension) (dictionary_comprehension) (generator_expression)] @loop @scope @allocation
(generator_expression) @deferred
(list_comprehension body: (_) @loop.body . (for_in_clause right: (_) @loop.iterable @outer))
(set_comprehension body: (_) @loop.body . (for_in_clause right: (_) @loop.iterable @outer))
(dictionary_comprehension body: (_) @loop.body . (for_in_clause right: (_) @loop.iterable @outer))
(generator_expression body: (_) @loop.body . (for_in_clause right: (_) @loop.iterable @outer))
(for_in_clause left: (_) @declarator) @loop.condition
(for_in_clause left: (_) @loop.target)
(if_clause) @loop.filter
(try_statement) @try
(except_clause) @try.handler
(try_statement (else_clause) @try.otherwise)
(finally_clause) @try.finally
(with_statement body: (_) @protected)
(return_statement) @return
(break_statement) @break
(continue_statement) @continue
(raise_statement) @throw
