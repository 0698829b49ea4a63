; The captures are explained in src/refactor/analysis/roles.ts.

[(line_comment) (block_comment)] @comment
(block (_) @statement)
(constructor_body (_) @statement)
(switch_block_statement_group ":" (_) @statement)
(if_statement consequence: (_) @body)
(if_statement alternative: (_) @body)
(switch_rule (expression_statement) @body)
[(annotation) (marker_annotation)] @annotation
(modifiers) @modifiers
[
  (block) (switch_block) (switch_rule) (for_statement) (enhanced_for_statement) (catch_clause)
  (try_with_resources_statement)
] @scope

; Expressions

[
  (decimal_integer_literal) (hex_integer_literal) (octal_integer_literal) (binary_integer_literal)
  (decimal_floating_point_literal) (hex_floating_point_literal) (character_literal) (string_literal) (true) (false)
  (null_literal) (class_literal)
] @literal
[(array_creation_expression) (array_initializer)] @allocation
[(method_reference) (instanceof_expression) (switch_expression)] @expression
(parenthesized_expression) @parenthesized
(this) @self
(super) @super
(binary_expression) @binary
(unary_expression) @unary
(binary_expression operator: ["&&" "||"] right: (_) @guarded)
(assert_statement (_) @guarded) @assertion
(ternary_expression condition: (_) @branch.condition consequence: (_) @branch.arm alternative: (_) @branch.otherwise) @branch @expression
(field_access object: (_) @member.object field: (_) @member.name) @member
(array_access array: (_) @index.object) @index
(cast_expression type: (_) @cast.type value: (_) @cast.value) @cast
(method_invocation name: (_) @call.name arguments: (_) @call.arguments) @call
(method_invocation object: (_) @call.receiver name: (_) @key)
(object_creation_expression type: (_) @call.callee arguments: (_) @call.arguments) @call @construction
(explicit_constructor_invocation arguments: (_) @call.arguments) @call @first @fixed-shape
(explicit_constructor_invocation constructor: (_) @fixed-shape)
; These fit their types only with the minus sign.
((decimal_integer_literal) @fixed-shape (#any-of? @fixed-shape "2147483648" "9223372036854775808L"))
(switch_label) @fixed @clause

; Names

[(identifier) (type_identifier)] @name
[(type_identifier) (scoped_type_identifier) (generic_type) (array_type) (type_arguments)] @type
(scoped_type_identifier (_) (type_identifier) @key)
((method_reference . (identifier) @fixed-shape) (#match? @fixed-shape "^[A-Z].*[a-z]"))
(method_reference "::" (identifier) @key)
(element_value_pair key: (_) @key)
(annotation name: (_) @type)
(marker_annotation name: (_) @type)
[(package_declaration) (scoped_identifier)] @key
(import_declaration (scoped_identifier name: (_) @declarator @import) .)

(local_variable_declaration type: (_) @declaration.type) @declaration
(field_declaration type: (_) @declaration.type) @declaration
(constant_declaration type: (_) @declaration.type) @declaration
(variable_declarator name: (_) @declarator.target) @declarator
(variable_declarator value: (_) @declarator.value)
(field_declaration (variable_declarator) @field)
(constant_declaration (variable_declarator) @field @constant)
(enum_constant name: (_) @declarator.target) @declarator @field @constant
(resource type: (_) @declarator.type name: (_) @declarator.target value: (_) @declarator.value) @declarator @resource
(catch_formal_parameter (catch_type) @declarator.type name: (_) @declarator.target) @declarator
(instanceof_expression right: (_) @declarator.type name: (_) @declarator.target) @declarator
(type_pattern . (_) @declarator.type (identifier) @declarator.target) @declarator
(record_pattern_component . (_) @declarator.type (identifier) @declarator.target) @declarator
(assignment_expression left: (_) @assignment.target right: (_) @assignment.value) @assignment @expression
((assignment_expression operator: _ @_operator) @update (#not-eq? @_operator "="))
(update_expression (_) @assignment.target) @assignment @update @expression

; Functions and classes

(method_declaration name: (_) @function.name) @function
[(constructor_declaration) (compact_constructor_declaration)] @function @constructor
(constructor_declaration name: (_) @type)
(compact_constructor_declaration name: (_) @type)
(static_initializer (block) @function.body) @function
(lambda_expression) @function @closure @shares-receiver
(lambda_expression parameters: (identifier) @declarator @parameter)
(inferred_parameters (identifier) @declarator @parameter)
(formal_parameter type: (_) @declarator.type name: (_) @declarator.target) @declarator @parameter
(spread_parameter (_) @declaration.type . (variable_declarator) @parameter @rest) @declaration
(record_declaration parameters: (formal_parameters (formal_parameter) @field))
(type_parameter (type_identifier) @declarator.target) @declarator @type-parameter
(class_declaration name: (_) @class.name body: (_) @class.body) @class
(record_declaration name: (_) @class.name body: (_) @class.body) @class
(enum_declaration name: (_) @class.name body: (_) @class.body) @class
(interface_declaration name: (_) @class.name body: (_) @class.body) @class @interface
(annotation_type_declaration name: (_) @class.name body: (_) @class.body) @class @interface
(object_creation_expression (class_body) @class)
(enum_constant body: (_) @class)
[(superclass) (super_interfaces) (extends_interfaces)] @class.base

; Control flow

(if_statement condition: (_) @branch.condition consequence: (_) @branch.arm) @branch
(if_statement alternative: (_) @branch.otherwise)
(switch_expression condition: (_) @branch.condition) @branch @breakable
[(switch_block_statement_group) (switch_rule)] @case @branch.arm
(switch_block_statement_group) @falls-through
(switch_label) @case.test
(switch_block_statement_group (switch_label "default")) @branch.otherwise
(switch_rule (switch_label "default")) @branch.otherwise
(while_statement condition: (_) @loop.condition body: (_) @loop.body @body) @loop
(do_statement body: (_) @loop.body @body condition: (_) @loop.condition) @loop @body-first
(for_statement body: (_) @loop.body @body) @loop
(for_statement init: (_) @loop.start)
(for_statement condition: (_) @loop.condition)
(for_statement update: (_) @loop.update)
(enhanced_for_statement type: (_) @loop.type name: (_) @loop.target @declarator value: (_) @loop.iterable @outer body: (_) @loop.body @body) @loop
[(try_statement) (try_with_resources_statement)] @try
(resource_specification) @protected
(try_with_resources_statement body: (_) @protected)
(catch_clause) @try.handler
(finally_clause) @try.finally
(synchronized_statement body: (_) @protected)
(labeled_statement . (identifier) @labeled.name @label) @labeled
(break_statement (identifier) @label)
(continue_statement (identifier) @label)
(return_statement) @return
[(break_statement) (yield_statement)] @break
(continue_statement) @continue
(throw_statement) @throw
