; The captures are explained in src/refactor/analysis/roles.ts.

[(comment) (preproc_region) (preproc_endregion) (preproc_pragma) (preproc_nullable)] @comment
(block (_) @statement)
(global_statement (_) @statement)
(switch_section ":" (_) @statement)
(if_statement consequence: (_) @body)
(if_statement alternative: (_) @body)
(attribute_list) @annotation
(modifier) @modifiers
[
  (block) (switch_body) (switch_expression_arm) (for_statement) (foreach_statement) (while_statement) (catch_clause)
  (using_statement) (fixed_statement)
] @scope
(block (preproc_if) @opaque)
(query_expression) @opaque @deferred @expression
(query_expression) @scope
(from_clause name: (_) @declarator)
(join_clause (identifier) @declarator . "in")
(let_clause "let" . (identifier) @declarator)
(join_into_clause (identifier) @declarator)
(query_expression "into" . (identifier) @declarator)

; Expressions

[
  (integer_literal) (real_literal) (boolean_literal) (character_literal) (string_literal) (verbatim_string_literal)
  (raw_string_literal) (null_literal) (typeof_expression) (default_expression) (sizeof_expression)
] @literal
(interpolated_string_expression) @template
(interpolation) @interpolation
[(interpolation_alignment_clause) (constant_pattern) (relational_pattern)] @fixed
[
  (array_creation_expression) (implicit_array_creation_expression) (anonymous_object_creation_expression)
  (collection_expression) (with_expression)
] @allocation
[(is_expression) (is_pattern_expression) (switch_expression) (range_expression) (checked_expression)] @expression
(variable_declarator (initializer_expression) @allocation)
(tuple_expression) @expression @destructuring
(tuple_expression (argument) @destructuring)
[(checked_expression) (checked_statement) (unsafe_statement)] @protected
(parenthesized_expression) @parenthesized
"this" @self
"base" @super
(indexer_declaration "this" @fixed-shape)
(constructor_initializer "this" @fixed-shape)
(initializer_expression (assignment_expression) @fixed-shape)
(binary_expression) @binary
[(prefix_unary_expression) (postfix_unary_expression)] @unary
(binary_expression operator: ["&&" "||" "??"] right: (_) @guarded)
(assignment_expression operator: "??=" right: (_) @guarded)
(conditional_expression condition: (_) @branch.condition consequence: (_) @branch.arm alternative: (_) @branch.otherwise) @branch @expression
(member_access_expression expression: _ @member.object name: (_) @member.name) @member
(conditional_access_expression condition: (_) @member.object "?" @optional) @member
(member_binding_expression name: (_) @member.name)
(element_binding_expression) @guarded
(element_access_expression expression: _ @index.object) @index
(cast_expression type: (_) @cast.type value: (_) @cast.value) @cast
(as_expression left: (_) @cast.value right: (_) @cast.type @type) @cast
(invocation_expression function: (_) @call.callee arguments: (_) @call.arguments) @call
((invocation_expression function: (identifier) @_name arguments: (_) @fixed) (#eq? @_name "nameof"))
(object_creation_expression type: (_) @call.callee) @call @construction
(implicit_object_creation_expression) @call @construction
(object_creation_expression arguments: (_) @call.arguments)
(implicit_object_creation_expression (argument_list) @call.arguments)
(argument) @argument
(argument name: (_) @argument.name)
(argument "out" (_) @assignment .)
(argument "ref" (_) @assignment @update .)
(ref_expression) @address
(await_expression) @await @expression
(throw_expression) @throw

; Names

[(identifier) (implicit_parameter)] @name
[(type_argument_list) (base_list) (qualified_name) (array_type) (nullable_type) (tuple_type) (type_parameter_constraints_clause)] @type
(array_rank_specifier) @value-in-type
(_ type: (_) @type)
(method_declaration returns: (_) @type)
(is_expression right: (_) @type)
(attribute name: (_) @type)
(qualified_name name: (_) @key)
(tuple_element name: (_) @key)
(using_directive) @key
(namespace_declaration name: (_) @key)
(file_scoped_namespace_declaration name: (_) @key)
(subpattern . (identifier) @key)
(with_initializer . (identifier) @key)
(anonymous_object_creation_expression (identifier) @key . "=")
(anonymous_object_creation_expression ["{" ","] . [(identifier) (member_access_expression)] @shorthand . ["," "}"])
(object_creation_expression (initializer_expression (assignment_expression left: (identifier) @key)))
(implicit_object_creation_expression (initializer_expression (assignment_expression left: (identifier) @key)))
(assignment_expression right: (initializer_expression (assignment_expression left: (identifier) @key)))

(variable_declaration type: (_) @declaration.type) @declaration
(variable_declarator . (_) @declarator.target) @declarator
(variable_declarator "=" (_) @declarator.value)
(field_declaration (variable_declaration (variable_declarator) @field))
(event_field_declaration (variable_declaration (variable_declarator) @field))
(property_declaration type: (_) @declarator.type name: (_) @declarator.target) @declarator @field
(property_declaration "=" value: (_) @declarator.value)
(enum_member_declaration name: (_) @declarator.target) @declarator @field @constant
(enum_member_declaration) @fixed
(using_statement (variable_declaration (variable_declarator) @resource))
(local_declaration_statement "using" (variable_declaration (variable_declarator) @resource))
(declaration_expression type: (_) @declarator.type name: (_) @declarator.target) @declarator
(declaration_pattern type: (_) @declarator.type name: (_) @declarator.target) @declarator
(recursive_pattern name: (_) @declarator)
(var_pattern name: (_) @declarator)
(parenthesized_variable_designation name: (_) @declarator)
(catch_declaration type: (_) @declarator.type name: (_) @declarator.target) @declarator
(tuple_pattern) @destructuring
(assignment_expression left: (_) @assignment.target right: (_) @assignment.value) @assignment @expression
((assignment_expression operator: _ @_operator) @update (#not-eq? @_operator "="))
(prefix_unary_expression ["++" "--"] (_) @assignment.target) @assignment @update
(postfix_unary_expression (_) @assignment.target ["++" "--"]) @assignment @update

; Functions and classes

(method_declaration name: (_) @function.name) @function
(local_function_statement name: (_) @function.name) @function @shares-receiver
(constructor_declaration name: (_) @type) @function @constructor
[(accessor_declaration) (operator_declaration) (conversion_operator_declaration) (destructor_declaration)] @function
(indexer_declaration) @scope
(indexer_declaration value: (arrow_expression_clause (_) @function.body) @function)
(property_declaration value: (arrow_expression_clause (_) @function.body) @function @getter)
(accessor_declaration "get" body: (_)) @getter
(method_declaration body: (arrow_expression_clause (_) @function.body))
(local_function_statement body: (arrow_expression_clause (_) @function.body))
(constructor_declaration body: (arrow_expression_clause (_) @function.body))
(accessor_declaration body: (arrow_expression_clause (_) @function.body))
(operator_declaration body: (arrow_expression_clause (_) @function.body))
[(lambda_expression) (anonymous_method_expression)] @function @closure @shares-receiver
(anonymous_method_expression (block) @function.body)
(implicit_parameter) @declarator @parameter
(parameter name: (_) @declarator.target) @declarator @parameter
(parameter type: (_) @declarator.type)
(parameter "=" (_) @declarator.value @fixed)
(parameter_list name: (_) @declarator @parameter @rest)
(record_declaration (parameter_list (parameter) @field))
(type_parameter name: (_) @declarator.target) @declarator @type-parameter
(class_declaration name: (_) @class.name) @class
(struct_declaration name: (_) @class.name) @class
(record_declaration name: (_) @class.name) @class
(enum_declaration name: (_) @class.name body: (_) @class.body) @class
(interface_declaration name: (_) @class.name) @class @interface
(delegate_declaration name: (_) @class.name) @class
(class_declaration body: (_) @class.body)
(struct_declaration body: (_) @class.body)
(record_declaration body: (_) @class.body)
(interface_declaration body: (_) @class.body)
(base_list) @class.base

; Control flow

(if_statement condition: (_) @branch.condition consequence: (_) @branch.arm) @branch
(if_statement alternative: (_) @branch.otherwise)
(switch_statement value: (_) @branch.condition) @branch @breakable
(switch_section) @case @branch.arm @falls-through
(switch_section "default") @branch.otherwise
(switch_section (when_clause) @case.test)
(switch_expression . (_) @branch.condition) @branch @exhaustive
(switch_expression_arm) @case @branch.arm
(while_statement condition: (_) @loop.condition body: (_) @loop.body @body) @loop
(do_statement body: (_) @loop.body @body condition: (_) @loop.condition) @loop @body-first
(for_statement body: (_) @loop.body @body) @loop
(for_statement initializer: (_) @loop.start)
(for_statement condition: (_) @loop.condition)
(for_statement update: (_) @loop.update)
(foreach_statement left: (_) @loop.target @declarator right: (_) @loop.iterable @outer body: (_) @loop.body @body) @loop
(foreach_statement type: (_) @loop.type)
(foreach_statement "await" @await)
(try_statement) @try
(catch_clause) @try.handler
(finally_clause) @try.finally
(using_statement body: (_) @protected @body)
(lock_statement (_) @protected @body .)
(labeled_statement . (identifier) @labeled.name @label) @labeled
(goto_statement . (identifier) @label)
(return_statement) @return
(yield_statement) @yield
(yield_statement "break") @return
(break_statement) @break
(continue_statement) @continue
(goto_statement) @goto
(throw_statement) @throw
