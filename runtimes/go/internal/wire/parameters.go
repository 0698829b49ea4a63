// Package wire writes parameters and bodies in the styles and encodings that OpenAPI defines.
package wire

import (
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"example.com/runtime/internal/codec"
)

// The reserved characters, less those that would end the value.
const (
	reservedInPath  = ":/@!$&'()*+,;="
	reservedInQuery = ":/?@!$'()*,;=[]"
)

var delimiters = map[string]string{"spaceDelimited": " ", "pipeDelimited": "|", "tabDelimited": "\t"}

// parameter is a member as plain data, with its style tag read. A tag is such as "form,explode,allowReserved".
type parameter struct {
	name          string
	data          any
	style         string
	explode       bool
	allowReserved bool
}

func prepare(member codec.Member, defaultStyle string) (parameter, error) {
	data, err := codec.Plain(member.Value)
	if err != nil {
		return parameter{}, fmt.Errorf("parameter %s: %w", member.Name, err)
	}
	if member.Style == "" {
		member.Style = defaultStyle
	}
	words := strings.Split(member.Style, ",")
	if words[0] == "json" && data != nil {
		data = jsonText(data)
	}
	return parameter{member.Name, data, words[0], slices.Contains(words, "explode"), slices.Contains(words, "allowReserved")}, nil
}

// Path fills the placeholders of a path. It refuses a value that would send the request to another endpoint.
func Path(template string, members []codec.Member) (string, error) {
	var replacements []string
	for _, member := range members {
		p, err := prepare(member, "simple")
		if err != nil {
			return "", err
		}
		text := p.inPath()
		segments := strings.Split(text, "/")
		if p.data == nil || p.data == "" || text == "" || slices.Contains(segments, ".") || slices.Contains(segments, "..") {
			return "", fmt.Errorf("the path parameter %s cannot be %s", p.name, jsonText(p.data))
		}
		replacements = append(replacements, "{"+p.name+"}", text)
	}
	return escape(strings.NewReplacer(replacements...).Replace(template), reservedInPath+"?%"), nil
}

// Pairs returns each name=value of a query, a form or a cookie, percent-encoded.
func Pairs(members []codec.Member) ([]string, error) {
	var pairs []string
	for _, member := range members {
		p, err := prepare(member, "form,explode")
		if err != nil {
			return nil, err
		}
		pairs = append(pairs, p.inQuery()...)
	}
	return pairs, nil
}

// Header returns the value of a header, and whether there is one to send.
func Header(member codec.Member) (string, bool, error) {
	p, err := prepare(member, "simple")
	return strings.Join(p.pieces(Text), p.delimiter()), p.data != nil, err
}

func (p parameter) inPath() string {
	pieces := p.pieces(p.escaper(reservedInPath))
	_, isObject := p.data.(map[string]any)
	prefix := ";" + escape(p.name, "") + "="
	switch {
	case p.style == "label" && p.explode:
		return "." + strings.Join(pieces, ".")
	case p.style == "label":
		return "." + strings.Join(pieces, ",")
	case p.style == "matrix" && p.explode && isObject:
		return ";" + strings.Join(pieces, ";")
	case p.style == "matrix" && p.explode:
		return prefix + strings.Join(pieces, prefix)
	case p.style == "matrix":
		return prefix + strings.Join(pieces, ",")
	}
	return strings.Join(pieces, p.urlDelimiter())
}

func (p parameter) inQuery() []string {
	var pairs []string
	encode := p.escaper(reservedInQuery)
	add := func(name string, value any) { pairs = append(pairs, escape(name, "")+"="+encode(value)) }
	entries, isObject := p.data.(map[string]any)
	switch {
	case p.style == "deepObject":
		nest(p.name, p.data, add)
	case p.explode && isObject:
		for _, key := range sortedKeys(entries) {
			explode(key, entries[key], add)
		}
	case p.explode:
		explode(p.name, p.data, add)
	default:
		if pieces := p.pieces(encode); len(pieces) > 0 {
			return []string{escape(p.name, "") + "=" + strings.Join(pieces, p.urlDelimiter())}
		}
	}
	return pairs
}

// pieces are the parts of a value that a style puts delimiters between.
func (p parameter) pieces(encode func(any) string) []string {
	var pieces []string
	if entries, ok := p.data.(map[string]any); ok {
		joint := ","
		if p.explode {
			joint = "="
		}
		for _, key := range sortedKeys(entries) {
			pieces = append(pieces, encode(key)+joint+encode(entries[key]))
		}
		return pieces
	}
	items, ok := p.data.([]any)
	if !ok {
		items = []any{p.data}
	}
	for _, item := range items {
		if item != nil {
			pieces = append(pieces, encode(item))
		}
	}
	return pieces
}

func (p parameter) delimiter() string {
	if delimiter, ok := delimiters[p.style]; ok {
		return delimiter
	}
	return ","
}

func (p parameter) urlDelimiter() string {
	return escape(p.delimiter(), ",")
}

func (p parameter) escaper(reserved string) func(any) string {
	if !p.allowReserved {
		reserved = ""
	}
	return func(data any) string { return escape(Text(data), reserved) }
}

func explode(name string, data any, add func(string, any)) {
	items, ok := data.([]any)
	if !ok || slices.ContainsFunc(items, isStructured) {
		items = []any{data}
	}
	for _, item := range items {
		nest(name, item, add)
	}
}

func nest(name string, data any, add func(string, any)) {
	switch value := data.(type) {
	case nil:
	case map[string]any:
		for _, key := range sortedKeys(value) {
			nest(name+"["+key+"]", value[key], add)
		}
	case []any:
		for index, item := range value {
			nest(name+"["+strconv.Itoa(index)+"]", item, add)
		}
	default:
		add(name, data)
	}
}

// sortedKeys leaves out the keys whose value is null.
func sortedKeys(entries map[string]any) []string {
	return slices.DeleteFunc(slices.Sorted(maps.Keys(entries)), func(key string) bool { return entries[key] == nil })
}
