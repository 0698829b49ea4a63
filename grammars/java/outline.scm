(package_declaration [(identifier) (scoped_identifier)] @name) @package @package.file
(class_declaration name: (_) @name superclass: (superclass (_) @extends)?) @class
(interface_declaration name: (_) @name) @interface
(enum_declaration name: (_) @name) @enum
(record_declaration name: (_) @name) @record
(annotation_type_declaration name: (_) @name) @annotation
(enum_constant name: (_) @name) @constant
(field_declaration type: (_) @type declarator: (variable_declarator name: (_) @name)) @field
(constant_declaration type: (_) @type declarator: (variable_declarator name: (_) @name)) @field
(record_declaration parameters: (formal_parameters (formal_parameter type: (_) @type name: (_) @name) @field))
(method_declaration type: (_) @type name: (_) @name) @method
(annotation_type_element_declaration type: (_) @type name: (_) @name) @method
(constructor_declaration name: (_) @name) @constructor

(modifiers [(marker_annotation name: (_) @name) (annotation name: (_) @name)] @mark.inside)
