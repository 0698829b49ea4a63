package wire

import (
	"cmp"
	"errors"
	"io"
	"strings"

	"example.com/runtime/internal/codec"
)

// Encoding is how a body is written.
type Encoding int

const (
	JSON Encoding = iota
	Form
	Multipart
	// Raw is text or a file, sent as it is.
	Raw
)

// Body is a value to send, and how to write it.
type Body struct {
	Value       any
	Encoding    Encoding
	ContentType string
	// Optional says to send no body at all if there is nothing in it.
	Optional bool
	// Fields has the style tag of a form's field or the content type of a part, where that is not the default.
	Fields map[string]string
}

// Payload writes the body with some more fields. It returns nil if there is nothing to send.
func (b Body) Payload(more []codec.Member) (*Payload, error) {
	content := codec.Content(b.Value)
	hasMembers := codec.HasMembers(content)
	members := codec.Merge(codec.Members(content, codec.InBody), more)
	switch {
	case b.Optional && len(members) == 0 && (content == nil || (hasMembers && b.Encoding != Raw)):
		return nil, nil
	case len(more) > 0 && (b.Encoding == Raw || (content != nil && !hasMembers)):
		return nil, errors.New("fields can be added only to a body that is an object")
	case b.Encoding == Multipart:
		return b.multipart(members)
	case b.Encoding == Form && (hasMembers || content == nil):
		return b.form(members)
	case b.Encoding != JSON:
		return b.raw()
	case len(more) > 0:
		return b.json(codec.MarshalMembers(members))
	}
	return b.json(codec.Marshal(codec.EmptyIfNil(b.Value)))
}

func (b Body) json(data []byte, err error) (*Payload, error) {
	return b.text(string(data)), err
}

func (b Body) text(text string) *Payload {
	defaults := map[Encoding]string{JSON: "application/json", Form: "application/x-www-form-urlencoded", Raw: "text/plain"}
	payload := &Payload{ContentType: cmp.Or(b.ContentType, defaults[b.Encoding])}
	payload.addText(text)
	return payload
}

func (b Body) raw() (*Payload, error) {
	if reader, ok := b.Value.(io.Reader); ok {
		payload := &Payload{ContentType: cmp.Or(b.ContentType, "application/octet-stream")}
		payload.addReader(reader)
		return payload, nil
	}
	data, err := codec.Plain(b.Value)
	if data == nil && err == nil {
		err = errors.New("the body is nil")
	}
	return b.text(Text(data)), err
}

func (b Body) form(members []codec.Member) (*Payload, error) {
	for index, member := range members {
		data, err := codec.Plain(member.Value)
		if err != nil {
			return nil, err
		}
		style := b.Fields[member.Name]
		if _, isObject := data.(map[string]any); isObject && style == "" {
			style = "deepObject"
		}
		members[index] = codec.Member{Name: member.Name, Value: data, Style: style}
	}
	pairs, err := Pairs(members)
	return b.text(strings.Join(pairs, "&")), err
}
