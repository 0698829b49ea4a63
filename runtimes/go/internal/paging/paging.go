// Package paging has the ways in which an API says how to ask for the next page.
package paging

import (
	"maps"
	"strconv"

	"example.com/runtime/internal/codec"
	"example.com/runtime/internal/request"
	"example.com/runtime/internal/wire"
)

// Keys lead into JSON, one inside the other. Nil leads nowhere, and an empty list to the whole.
type Keys []string

// Rule says where a page has its items, and how to get to the next.
type Rule struct {
	Items   Keys
	HasMore Keys
	Turn    Turn
}

// Turn works out the call for the next page. It returns nil after the last.
type Turn interface {
	next(page Fetched) (*request.Call, error)
}

// Fetched is one page as plain data.
type Fetched struct {
	Items    []any
	call     request.Call
	response *request.Response
	data     any
}

// Read finds the items in an answer.
func (r Rule) Read(call request.Call, response *request.Response) (Fetched, error) {
	page := Fetched{call: call, response: response}
	err := response.Decode(&page.data)
	page.Items, _ = r.Items.follow(page.data).([]any)
	return page, err
}

// Next returns the call for the page after this one, or nil.
func (r Rule) Next(page Fetched) (*request.Call, error) {
	if r.HasMore.follow(page.data) == false {
		return nil, nil
	}
	return r.Turn.next(page)
}

func (k Keys) follow(data any) any {
	if k == nil {
		return nil
	}
	for _, key := range k {
		entries, _ := data.(map[string]any)
		data = entries[key]
	}
	return data
}

// Argument is a query parameter, or a field of the body.
type Argument struct {
	Name   string
	InBody bool
}

// get returns the value with which a page was asked for.
func (a Argument) get(page Fetched) any {
	call, config := page.call, page.response.Config
	members := codec.Members(call.Params, codec.InQuery)
	overrides := []request.Values{config.Query, call.Query}
	if a.InBody {
		members = codec.Members(codec.Content(call.Body.Value), codec.InBody)
		overrides = []request.Values{config.BodyFields, call.BodyFields}
	}
	for _, values := range overrides {
		members = codec.Merge(members, codec.Members(values, codec.InBody))
	}
	for _, member := range members {
		if member.Name == a.Name {
			// It has been sent, so it can be written.
			plain, _ := codec.Plain(member.Value)
			return plain
		}
	}
	return nil
}

func (a Argument) set(call request.Call, value any) *request.Call {
	target := &call.Query
	if a.InBody {
		target = &call.BodyFields
	}
	values := request.Values{}
	maps.Copy(values, *target)
	values[a.Name] = value
	*target = values
	return &call
}

// Cursor sends a value from the answer, or from its last item, to get the next page.
type Cursor struct {
	Argument     Argument
	Next         Keys
	FromLastItem bool
	// Backward names an argument that pages the other way, from the first item of each page, when it is given alone.
	Backward string
}

func (c Cursor) next(page Fetched) (*request.Call, error) {
	source, argument := page.data, c.Argument
	if c.FromLastItem {
		if len(page.Items) == 0 {
			return nil, nil
		}
		source = page.Items[len(page.Items)-1]
		reverse := Argument{Name: c.Backward, InBody: argument.InBody}
		if c.Backward != "" && argument.get(page) == nil && reverse.get(page) != nil {
			source, argument = page.Items[0], reverse
		}
	}
	cursor := c.Next.follow(source)
	if cursor == nil || cursor == "" || wire.Text(cursor) == wire.Text(argument.get(page)) {
		return nil, nil
	}
	return argument.set(page.call, cursor), nil
}

// Number counts pages.
type Number struct {
	Argument   Argument
	First      int64
	TotalPages Keys
}

func (n Number) next(page Fetched) (*request.Call, error) {
	number, ok := integer(n.Argument.get(page))
	if !ok {
		number = n.First
	}
	if len(page.Items) == 0 || hasReached(number-n.First+1, n.TotalPages.follow(page.data)) {
		return nil, nil
	}
	return n.Argument.set(page.call, number+1), nil
}

// Offset counts items.
type Offset struct {
	Argument Argument
	Total    Keys
}

func (o Offset) next(page Fetched) (*request.Call, error) {
	offset, _ := integer(o.Argument.get(page))
	offset += int64(len(page.Items))
	if len(page.Items) == 0 || hasReached(offset, o.Total.follow(page.data)) {
		return nil, nil
	}
	return o.Argument.set(page.call, offset), nil
}

func integer(data any) (int64, bool) {
	number, err := strconv.ParseInt(wire.Text(data), 10, 64)
	return number, err == nil
}

// hasReached allows for servers that do not know the total, and write -1 or anything else.
func hasReached(count int64, total any) bool {
	limit, ok := integer(total)
	return ok && limit >= 0 && count >= limit
}
